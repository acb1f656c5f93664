# A long packet under a temperature gradient. Its ends are off the Bragg condition, so they reflect out of
# phase with its middle: see "Dephasing" in the link budget. The paper's limit here is 415 cycles, and the
# best packet is three times that. Compare with --set 'atmosphere.temperatureGradient=0 K/km'.
name: A long packet under a temperature gradient
sound:
  cycles: 1500
atmosphere:
  temperatureGradient: -6.5 K/km
heights: { from: 400 m, to: 2 km, step: 100 m }

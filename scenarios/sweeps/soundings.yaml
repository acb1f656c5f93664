# One radar on several days. Both soundings are synthetic; list your own ascents in their place.
name: Peak power on two days
heights: { from: 100 m, to: 1 km, step: 50 m }
sweep:
  atmosphere.sounding: [../soundings/synthetic-inversion.csv, ../soundings/synthetic-convective.csv]
  radar.peakPower: { from: 20 dBm, to: 40 dBm, step: 5 dB }

# The rf engine makes every real sample of the carrier: 15 million for each dwell at 50 MHz. It assumes
# none of the paper's equations. Compare with --set simulation.engine=baseband.
name: VHF RASS on real carrier samples
radar:
  frequency: 50 MHz
  peakPower: 1 W
sound:
  power: 5 W
  cycles: 20
heights: [1 km, 2 km, 3 km]
simulation:
  engine: rf
  samplesPerCycle: 4
  trials: 16

name: A stored sweep
heights: [400 m, 800 m, 1200 m, 1600 m]
simulation: { trials: 16 }
sweep:
  radar.duty: { from: 0.5, to: 0.7, step: 0.2 }
  atmosphere.sounding: [air.csv, null]

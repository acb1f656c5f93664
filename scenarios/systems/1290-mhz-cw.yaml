# The class of the continuous-wave RASS with two dishes. Values marked "assumed" are ours, not a maker's.
name: 1290 MHz continuous-wave RASS
radar:
  frequency: 1290 MHz
  peakPower: 20 W
  beamwidth: 9 deg            # 70 deg · λ/D for a 1.8 m dish
  mode: cw
sound:
  power: 10 W                 # assumed
  beamwidth: 12 deg           # assumed
  cycles: 200                 # assumed
receiver:
  noiseFigure: 2 dB           # assumed
  leakage: { isolation: 90 dB, phaseNoise: -110 dBc/Hz }   # assumed
atmosphere:
  cn2: 1e-7                   # assumed
heights: { from: 100 m, to: 1.2 km, step: 50 m }

# The class of the boundary-layer wind profiler. Real ones reach about 1.5 km, but with long sound trains,
# so this is a check of plausibility only. Values marked "assumed" are ours, not a maker's.
name: 915 MHz boundary-layer profiler with RASS
radar:
  frequency: 915 MHz
  peakPower: 500 W            # assumed
  beamwidth: 9 deg            # assumed
  period: 25 µs               # assumed
  duty: 0.028                 # assumed: pulses of 700 ns
sound:
  power: 30 W                 # assumed
  beamwidth: 15 deg           # assumed
  cycles: 600                 # assumed: a packet as long as the range cell
receiver:
  noiseFigure: 2 dB           # assumed
  gate: tracking
  bandwidth: 5 Hz             # assumed
atmosphere:
  cn2: 1e-7                   # assumed
  wind: 3 m/s                 # assumed
heights: { from: 300 m, to: 2.5 km, step: 200 m }

# The class of the tropospheric wind profiler. Real ones near 400 MHz reach 3.5 to 5 km, but with long sound
# trains, so this is a check of plausibility only. Values marked "assumed" are ours, not a maker's.
name: 449 MHz tropospheric profiler with RASS
radar:
  frequency: 449 MHz
  peakPower: 6 kW             # assumed
  beamwidth: 5 deg            # assumed
  period: 60 µs               # assumed
  duty: 0.028                 # assumed: pulses of 1.7 µs
sound:
  power: 50 W                 # assumed
  beamwidth: 20 deg           # assumed
  cycles: 500                 # assumed
receiver:
  noiseFigure: 2 dB           # assumed
  gate: tracking
  bandwidth: 5 Hz             # assumed
atmosphere:
  cn2: 1e-7                   # assumed
  wind: 3 m/s                 # assumed
heights: { from: 1 km, to: 7 km, step: 500 m }

# A quasi-continuous RASS: the radar transmits for 80 % of the time and listens in the gaps.
# Every key is shown with its default. A bare number is SI; angles, temperatures, the gradient,
# pressure, humidity and decibels need a unit.
name: Quasi-continuous RASS at 915 MHz
seed: 1                     # fixes all noise

radar:
  frequency: 915 MHz
  peakPower: 10 W           # or dBm, dBW
  beamwidth: 10 deg         # one-way half-power full width
  mode: pulsed              # or cw, which ignores duty, period and gate
  duty: 0.8                 # pulse length over period
  period: matched           # cycles over frequency, so that the pulses' echoes join; or a time

sound:
  power: 5 W                # radiated
  beamwidth: 15 deg
  cycles: 100               # the packet's length
  frequency: bragg          # tuned to each height; or a frequency, or a list that is fired in turn
  offset: [0 m, 0 m]        # of the loudspeaker, east and north of the radar

receiver:
  noiseFigure: 3 dB
  temperature: 290 K
  gate: complement          # open between pulses; or tracking; or { delay: 90 ns, width: 15 ns }
  bandwidth: 20 Hz          # of the Doppler filter
  threshold: 10 dB          # the SNR that defines the maximum height H_m
  # leakage: { isolation: 70 dB, phaseNoise: -100 dBc/Hz, blanking: 80 dB }

atmosphere:
  temperature: 15 °C        # at the ground
  pressure: 101325 Pa
  humidity: 50 %
  temperatureGradient: -6.5 K/km
  verticalWind: 0 m/s
  verticalWindShear: 0      # 1/s
  wind: 0 m/s               # toward the east
  windShear: 0              # 1/s
  cn2: 1e-7                 # acoustic, m^(-2/3); 0 is still air
  absorption: true
  # sounding: ascent.csv    # relative to this file; replaces temperature, pressure, humidity and wind

heights: { from: 200 m, to: 2 km, step: 100 m }   # or a list; above the ground

simulation:
  engine: baseband          # or rf, which works on real carrier samples
  trials: 400               # dwells for each height
  samplesPerCycle: 4        # rf only
  turbulence: mean          # or screens, which draws a phase screen for each shot

# The grid of the sweep command:
# sweep: { radar.duty: { from: 0.1, to: 0.9, step: 0.1 }, sound.cycles: [50, 100] }

# Wind in both directions. The horizontal wind carries the echo's spot off the antenna, and the run says
# which sound.offset brings it back. The vertical wind adds to the packet's speed, which biases the
# temperature by 1.7 K for each m/s, and its shear dephases the packet as a gradient does.
name: Wind and wind shear
atmosphere:
  wind: 4 m/s                 # toward the east, at the ground
  windShear: 0.005            # 5 m/s more with each kilometre
  verticalWind: -1 m/s
  verticalWindShear: 0.002
heights: { from: 100 m, to: 800 m, step: 50 m }

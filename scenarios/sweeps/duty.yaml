# H_m against the duty, for two packets. The echo's line grows as d², and the gate is open for 1 − d of the
# time, so at a fixed peak power the best duty is 2/3.
name: Duty and packet length
sweep:
  sound.cycles: [50, 100]
  radar.duty: { from: 0.1, to: 0.9, step: 0.1 }

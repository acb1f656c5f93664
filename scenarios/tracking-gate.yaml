# Short, strong pulses far apart. The echo fills a small part of each period, so a gate that follows the
# packet passes all of it and little of the noise. Compare with --set receiver.gate=complement.
name: A gate that tracks the packet
radar:
  peakPower: 1 kW
  period: 10 µs               # unambiguous to 1.5 km
  duty: 0.02
receiver:
  gate: tracking
heights: { from: 200 m, to: 1.4 km, step: 100 m }

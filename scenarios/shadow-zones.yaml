# A period of ten times the matched one. The pattern of pulse and gate repeats every 164 m of height, and
# the 16 m packet is heard only where its echo meets the open gate. In between lie shadow zones.
name: Shadow zones of a long period
radar:
  period: 1.093 µs            # the matched period is 109.3 ns
  duty: 0.3
receiver:
  gate: { delay: 600 ns, width: 100 ns }
heights: { from: 200 m, to: 900 m, step: 20 m }

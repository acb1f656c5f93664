# Why the radar is pulsed. The transmitter leaks into the receiver, and its phase noise covers the echo.
# The gate shuts the leakage out. Run it again with --set radar.mode=cw: H_m falls to a third.
name: Pulsed RASS with transmitter leakage
receiver:
  leakage:
    isolation: 70 dB          # from transmitter to receiver
    phaseNoise: -100 dBc/Hz   # at the Doppler offset
    blanking: 80 dB           # of the closed gate; leave it out for a perfect gate
heights: { from: 200 m, to: 1.2 km, step: 50 m }

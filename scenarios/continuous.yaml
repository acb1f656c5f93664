# The same radar as quasi-continuous.yaml, never switched off, and with no leakage: the ideal that
# pulsing is compared with. Its SNR is 1/(d²(1 − d)) = 8.9 dB higher. Keys left out have their defaults.
name: Continuous-wave RASS at 915 MHz
radar:
  mode: cw

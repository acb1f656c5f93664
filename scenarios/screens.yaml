# Turbulence shot by shot. Each dwell's echo is focused through a phase screen of its own, so the echo
# fades: the mean SNR is that of quasi-continuous.yaml, but dwells are missed far below H_m.
name: Turbulence shot by shot
heights: { from: 200 m, to: 1.2 km, step: 100 m }
simulation:
  turbulence: screens
  trials: 800

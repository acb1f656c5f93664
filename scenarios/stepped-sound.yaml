# An instrument does not know the temperature beforehand, so it fires several frequencies in turn, and each
# height is measured from the shot that came back strongest. The column "off Bragg" is the error that is
# left. With --set 'sound.frequency=2100 Hz' a side line outgrows the true one.
name: Stepped sound frequencies
sound:
  frequency: [2056 Hz, 2064 Hz, 2072 Hz, 2080 Hz]
heights: { from: 200 m, to: 1 km, step: 100 m }

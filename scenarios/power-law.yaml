# The air that the paper assumes: strong turbulence, and no absorption, gradient or wind. The SNR falls as
# z^(−26/5), and H_m comes close to equation 4 taken literally. What is left is the thinning of the air.
name: The paper's power law
atmosphere:
  temperatureGradient: 0 K/km
  cn2: 1e-6
  absorption: false
heights: { from: 200 m, to: 1.2 km, step: 100 m }

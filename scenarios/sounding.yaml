# The air comes from a radiosonde file. This one is synthetic: a winter morning with an inversion.
# Put your own ascent in its place; `rass-sim sounding FILE` shows how a file is read.
name: RASS under an inversion
atmosphere:
  sounding: soundings/synthetic-inversion.csv
heights: { from: 100 m, to: 1 km, step: 50 m }

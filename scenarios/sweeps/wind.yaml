# Wind carries the echo's spot off the antenna, and a loudspeaker placed upwind brings it back.
name: Loudspeaker offset against wind
sweep:
  atmosphere.wind: [0 m/s, 1 m/s, 2 m/s]
  sound.offset.east: { from: -12 m, to: 0 m, step: 2 m }

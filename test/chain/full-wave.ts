/**
 * A one-dimensional solution of Maxwell's equations by transfer matrices: the amplitude reflection of a
 * stack of thin layers, with every multiple reflection. It shares no code with the product.
 */
export function fullWaveReflection(index, [bottom, top], wavenumber, layersPerWavelength = 400) {
  const layers = Math.ceil(((top - bottom) * wavenumber * layersPerWavelength) / (2 * Math.PI));
  const thickness = (top - bottom) / layers;
  // A layer's matrix is [[cos, i sin/n], [i n sin, cos]], so a product is [[a, ib], [ic, d]] with real a to d.
  let [a, b, c, d] = [1, 0, 0, 1];
  for (let layer = 0; layer < layers; layer++) {
    const n = index(bottom + (layer + 0.5) * thickness);
    const [cos, sin] = [Math.cos(wavenumber * n * thickness), Math.sin(wavenumber * n * thickness)];
    [a, b, c, d] = [
      a * cos - b * n * sin,
      (a * sin) / n + b * cos,
      c * cos + d * n * sin,
      d * cos - (c * sin) / n,
    ];
  }
  return Math.hypot(a - d, b - c) / Math.hypot(a + d, b + c);
}

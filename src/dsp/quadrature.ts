const GAUSS_NODE = Math.sqrt(3 / 5);

/**
 * Adds ∫ amplitude(x) e^(i phase(x)) dx to `sum`, as its real and imaginary part, by three-point
 * Gauss-Legendre rules on steps no longer than `longestStep`.
 */
export function addPhasorIntegral(
  sum: Float64Array,
  amplitude: (x: number) => number,
  phase: (x: number) => number,
  from: number,
  to: number,
  longestStep: number,
): void {
  const steps = Math.ceil((to - from) / longestStep);
  const half = (to - from) / (2 * steps);
  for (let step = 0; step < steps; step++) {
    for (let node = -1; node <= 1; node++) {
      const x = from + half * (2 * step + 1 + node * GAUSS_NODE);
      const size = half * (node === 0 ? 8 / 9 : 5 / 9) * amplitude(x);
      const angle = phase(x);
      sum[0]! += size * Math.cos(angle);
      sum[1]! += size * Math.sin(angle);
    }
  }
}

/** The polynomial through a smooth function's values at `count` Chebyshev points between two bounds. */
export function chebyshevFit(
  smooth: (x: number) => number,
  from: number,
  to: number,
  count: number,
): (x: number) => number {
  const [middle, half] = [(from + to) / 2, (to - from) / 2];
  const angles = Array.from({ length: count }, (_, index) => (Math.PI * (index + 0.5)) / count);
  const values = angles.map((angle) => smooth(middle + half * Math.cos(angle)));
  const coefficients = Float64Array.from(angles, (_, order) =>
    angles.reduce((sum, angle, index) => sum + (2 / count) * values[index]! * Math.cos(order * angle), 0),
  );
  return (x) => {
    const twice = (2 * (x - middle)) / half;
    let current = 0;
    let previous = 0;
    for (let order = count - 1; order > 0; order--) {
      const next = twice * current - previous + coefficients[order]!;
      previous = current;
      current = next;
    }
    return (twice / 2) * current - previous + coefficients[0]! / 2;
  };
}

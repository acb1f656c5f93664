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

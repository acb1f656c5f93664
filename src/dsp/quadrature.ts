const TWO_POINTS = { nodes: [-Math.sqrt(1 / 3), Math.sqrt(1 / 3)], weights: [1, 1] };
const THREE_POINTS = { nodes: [-Math.sqrt(3 / 5), 0, Math.sqrt(3 / 5)], weights: [5 / 9, 8 / 9, 5 / 9] };

/** Over this share of a radian two points err by 4·10⁻⁹, a hundredth of what three do over all of it. */
const SHORT_STEP = 1 / 16;

/**
 * Adds ∫ amplitude(x) e^(i phase(x)) dx to `sum`, as its real and imaginary part, by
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
  const { nodes, weights } = to - from < SHORT_STEP * longestStep ? TWO_POINTS : THREE_POINTS;
  for (let step = 0; step < steps; step++) {
    for (let node = 0; node < nodes.length; node++) {
      const x = from + half * (2 * step + 1 + nodes[node]!);
      const size = half * weights[node]! * amplitude(x);
      const angle = phase(x);
      sum[0]! += size * Math.cos(angle);
      sum[1]! += size * Math.sin(angle);
    }
  }
}

/** Chebyshev points on a piece. Over one radian the polynomial through them is good to 10⁻⁹. */
const NODES = Array.from({ length: 8 }, (_, index) => Math.cos((Math.PI * (index + 0.5)) / 8));

/** For each node, the integral from 0 of its Lagrange polynomial: the coefficients of x, x² and so on. */
const PRIMITIVES = NODES.map((node) =>
  NODES.filter((other) => other !== node)
    .reduce(
      (product, other) =>
        product.concat(0).map((value, power) => ((product[power - 1] ?? 0) - other * value) / (node - other)),
      [1],
    )
    .map((value, power) => value / (power + 1)),
);

const MOST_KEPT = 4096;

/** Adds sign · Σ c[k] x^(k+1) to `sum`, where the parts of the complex c alternate from `start` on. */
function addSeries(sum: Float64Array, series: Float64Array, start: number, x: number, sign: number): void {
  let re = 0;
  let im = 0;
  for (let at = start + 2 * NODES.length - 2; at >= start; at -= 2) {
    re = (re + series[at]!) * x;
    im = (im + series[at + 1]!) * x;
  }
  sum[0]! += sign * re;
  sum[1]! += sign * im;
}

/**
 * For many integrals of one amplitude(x) e^(i phase(x)). The range is cut into pieces no longer than
 * `longestPiece`, and the integrand is sampled only to fit a polynomial to each. The function adds the
 * integral between two places, as far as it lies in the range, to `sum` as its real and imaginary part.
 */
export function phasorIntegrator(
  amplitude: (x: number) => number,
  phase: (x: number) => number,
  [start, end]: readonly [number, number],
  longestPiece: number,
): (sum: Float64Array, from: number, to: number) => void {
  const pieces = Math.ceil((end - start) / longestPiece);
  const length = (end - start) / pieces;
  const kept = new Float64Array(Math.min(pieces, MOST_KEPT)).fill(-1);
  const series = new Float64Array(2 * NODES.length * kept.length);

  const fitPiece = (piece: number, at: number): void => {
    series.fill(0, at, at + 2 * NODES.length);
    for (let index = 0; index < NODES.length; index++) {
      const x = start + length * (piece + (1 + NODES[index]!) / 2);
      const size = (length / 2) * amplitude(x);
      const angle = phase(x);
      const re = size * Math.cos(angle);
      const im = size * Math.sin(angle);
      const weights = PRIMITIVES[index]!;
      for (let power = 0; power < weights.length; power++) {
        series[at + 2 * power]! += weights[power]! * re;
        series[at + 2 * power + 1]! += weights[power]! * im;
      }
    }
  };

  return (sum, from, to) => {
    const low = Math.max(0, (from - start) / length);
    const high = Math.min(pieces, (to - start) / length);
    if (low >= high) return;
    for (let piece = Math.floor(low); piece < high; piece++) {
      const slot = piece % kept.length;
      const at = 2 * NODES.length * slot;
      if (kept[slot] !== piece) fitPiece(piece, at);
      kept[slot] = piece;
      addSeries(sum, series, at, 2 * Math.min(1, high - piece) - 1, 1);
      addSeries(sum, series, at, 2 * Math.max(0, low - piece) - 1, -1);
    }
  };
}

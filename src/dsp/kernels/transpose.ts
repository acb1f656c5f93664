// Moves eight hops of a real signal into the lanes of a batch, and back. They are the real and imaginary
// parts of lane 0, then of lane 1, and so on. The transform's outermost pass, which needs no twiddle
// factors, is done on the way.
import { PART, POINT } from "./points";
import { add, DOUBLE, SAMPLE, subtract, VECTOR } from "./vector";

/** Stores the transpose of as many vectors as a vector has lanes. */
// @inline
function storeTile(to: usize, stride: usize, first: v128, second: v128, third: v128, fourth: v128): void {
  if (DOUBLE) {
    // Here the four vectors are two tiles, one above the other.
    v128.store(to, v128.shuffle<f64>(first, second, 0, 2));
    v128.store(to + stride, v128.shuffle<f64>(first, second, 1, 3));
    v128.store(to, v128.shuffle<f64>(third, fourth, 0, 2), VECTOR);
    v128.store(to + stride, v128.shuffle<f64>(third, fourth, 1, 3), VECTOR);
    return;
  }
  const upperLeft = v128.shuffle<f32>(first, second, 0, 4, 1, 5);
  const lowerLeft = v128.shuffle<f32>(third, fourth, 0, 4, 1, 5);
  const upperRight = v128.shuffle<f32>(first, second, 2, 6, 3, 7);
  const lowerRight = v128.shuffle<f32>(third, fourth, 2, 6, 3, 7);
  v128.store(to, v128.shuffle<f64>(upperLeft, lowerLeft, 0, 2));
  v128.store(to + stride, v128.shuffle<f64>(upperLeft, lowerLeft, 1, 3));
  v128.store(to + 2 * stride, v128.shuffle<f64>(upperRight, lowerRight, 0, 2));
  v128.store(to + 3 * stride, v128.shuffle<f64>(upperRight, lowerRight, 1, 3));
}

/** The sum or the difference of the vectors at `at` and `apart` further on. */
// @inline
function combine(difference: bool, at: usize, apart: usize): v128 {
  return difference
    ? subtract(v128.load(at), v128.load(at + apart))
    : add(v128.load(at), v128.load(at + apart));
}

// biome-ignore format: two vectors to a line
// @inline
function combineTile(difference: bool, from: usize, stride: usize, apart: usize, to: usize, toStride: usize): void {
  storeTile(
    to, toStride,
    combine(difference, from, apart), combine(difference, from + stride, apart),
    combine(difference, from + 2 * stride, apart), combine(difference, from + 3 * stride, apart),
  );
}

/** Fills the two halves of a batch with the sum and the difference of the halves of each lane's signal. */
export function signalToHalves(signal: usize, points: usize, size: usize, hop: usize): void {
  const half = (size / 2) * SAMPLE;
  const segment = hop * SAMPLE * 2;
  for (let imaginary: usize = 0; imaginary < 2; imaginary++) {
    let from = signal + imaginary * hop * SAMPLE;
    let to = points + imaginary * PART;
    const end = from + half;
    do {
      combineTile(false, from, segment, half, to, POINT);
      combineTile(true, from, segment, half, to + (size / 2) * POINT, POINT);
      from += VECTOR;
      to += (VECTOR / SAMPLE) * POINT;
    } while (from < end);
  }
}

/** Writes four samples of each hop at a time, until `count` are written. */
// @inline
function combineToSignal(
  difference: bool,
  signal: usize,
  points: usize,
  count: usize,
  half: usize,
  hop: usize,
): void {
  const segment = hop * SAMPLE * 2;
  for (const end = points + count * POINT; points < end; points += 4 * POINT, signal += PART) {
    for (let lanes: usize = 0; lanes < PART; lanes += VECTOR) {
      const to = signal + (lanes / SAMPLE) * segment;
      combineTile(difference, points + lanes, POINT, half, to, segment);
      combineTile(difference, points + lanes + PART, POINT, half, to + hop * SAMPLE, segment);
    }
  }
}

/** Joins the two halves of a batch, and writes `hop` samples from `first` on. Both are multiples of four. */
export function halvesToSignal(signal: usize, points: usize, size: usize, first: usize, hop: usize): void {
  const half = size / 2;
  const sums = first < half ? min(hop, half - first) : 0;
  combineToSignal(false, signal, points + first * POINT, sums, half * POINT, hop);
  combineToSignal(
    true,
    signal + sums * SAMPLE,
    points + (first + sums - half) * POINT,
    hop - sums,
    half * POINT,
    hop,
  );
}

// Moves four stretches of a real signal into the lanes of a batch, and back.
import { PART, POINT } from "./points";
import { DOUBLE, SAMPLE, VECTOR } from "./vector";

/** Transposes as many vectors as a vector has lanes. */
// @inline
function transposeTile(from: usize, fromStride: usize, to: usize, toStride: usize): void {
  const first = v128.load(from);
  const second = v128.load(from + fromStride);
  if (DOUBLE) {
    v128.store(to, v128.shuffle<f64>(first, second, 0, 2));
    v128.store(to + toStride, v128.shuffle<f64>(first, second, 1, 3));
    return;
  }
  const third = v128.load(from + 2 * fromStride);
  const fourth = v128.load(from + 3 * fromStride);
  const upperLeft = v128.shuffle<f32>(first, second, 0, 4, 1, 5);
  const lowerLeft = v128.shuffle<f32>(third, fourth, 0, 4, 1, 5);
  const upperRight = v128.shuffle<f32>(first, second, 2, 6, 3, 7);
  const lowerRight = v128.shuffle<f32>(third, fourth, 2, 6, 3, 7);
  v128.store(to, v128.shuffle<f64>(upperLeft, lowerLeft, 0, 2));
  v128.store(to + toStride, v128.shuffle<f64>(upperLeft, lowerLeft, 1, 3));
  v128.store(to + 2 * toStride, v128.shuffle<f64>(upperRight, lowerRight, 0, 2));
  v128.store(to + 3 * toStride, v128.shuffle<f64>(upperRight, lowerRight, 1, 3));
}

/** Eight hops of the signal are the real and imaginary parts of lane 0, then of lane 1, and so on. */
// @inline
function transpose(intoLanes: bool, signal: usize, points: usize, count: usize, hop: usize): void {
  const segment = hop * SAMPLE * 2;
  const end = signal + count * SAMPLE;
  do {
    exchange(intoLanes, signal, segment, points);
    exchange(intoLanes, signal + hop * SAMPLE, segment, points + PART);
    signal += VECTOR;
    points += (VECTOR / SAMPLE) * POINT;
  } while (signal < end);
}

// @inline
function exchange(intoLanes: bool, signal: usize, segment: usize, part: usize): void {
  if (intoLanes) {
    transposeTile(signal, segment, part, POINT);
    if (DOUBLE) transposeTile(signal + 2 * segment, segment, part + VECTOR, POINT);
  } else {
    transposeTile(part, POINT, signal, segment);
    if (DOUBLE) transposeTile(part + VECTOR, POINT, signal + 2 * segment, segment);
  }
}

/** Fills `count` points, rounded up to whole vectors. */
export function signalToLanes(signal: usize, points: usize, count: usize, hop: usize): void {
  transpose(true, signal, points, count, hop);
}

export function lanesToSignal(signal: usize, points: usize, hop: usize): void {
  transpose(false, signal, points, hop, hop);
}

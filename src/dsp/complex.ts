import { type ComplexArray, type FrameBatch, LANES } from "./backend.ts";

/** A complex sequence of zeros. */
export function complexArray(length: number): ComplexArray {
  return { re: new Float64Array(length), im: new Float64Array(length) };
}

/** The least power of two that is not below `value`. */
export function nextPowerOfTwo(value: number): number {
  return 2 ** Math.max(0, Math.ceil(Math.log2(value)));
}

/** Copies a frame, times `scale`, into one lane of a batch. */
export function writeLane(batch: FrameBatch, lane: number, frame: ComplexArray, scale = 1): void {
  const { data, size } = batch;
  for (let n = 0; n < size; n++) {
    data[2 * LANES * n + lane] = scale * frame.re[n]!;
    data[2 * LANES * n + LANES + lane] = scale * frame.im[n]!;
  }
}

/** One lane of a batch, times `scale`. */
export function readLane(batch: FrameBatch, lane: number, scale = 1): ComplexArray {
  const { data, size } = batch;
  const frame = complexArray(size);
  for (let n = 0; n < size; n++) {
    frame.re[n] = scale * data[2 * LANES * n + lane]!;
    frame.im[n] = scale * data[2 * LANES * n + LANES + lane]!;
  }
  return frame;
}

import type { Backend, ComplexArray, FrameBatch, Precision } from "./backend.ts";
import { readLane, writeLane } from "./complex.ts";

/**
 * A supply of batches for one use. It keeps the last few, since making one costs more than a small
 * transform. A batch is the caller's only until the next call.
 */
export function batchSupply(kept = 2): (backend: Backend, size: number, precision: Precision) => FrameBatch {
  const batches = new Map<string, FrameBatch>();
  return (backend, size, precision) => {
    const key = `${backend.name} ${size} ${precision}`;
    const batch = batches.get(key) ?? backend.frames(size, precision);
    batches.delete(key);
    batches.set(key, batch);
    if (batches.size > kept) batches.delete(batches.keys().next().value!);
    return batch;
  };
}

const batchFor = batchSupply(4);

/** The discrete Fourier transform of one frame, in double precision. Its inverse divides by the size. */
export function transform(
  backend: Backend,
  frame: ComplexArray,
  direction: "forward" | "inverse" = "forward",
): ComplexArray {
  const batch = batchFor(backend, frame.re.length, "f64");
  batch.data.fill(0);
  writeLane(batch, 0, frame);
  batch[direction]();
  return readLane(batch, 0, direction === "inverse" ? 1 / batch.size : 1);
}

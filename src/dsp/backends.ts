import type { Backend } from "./backend.ts";
import { nextPowerOfTwo } from "./complex.ts";
import { ReferenceFrames } from "./reference/frames.ts";
import { ReferencePassband } from "./reference/passband.ts";
import { ReferenceSquares } from "./reference/squares.ts";
import { SimdFrames } from "./simd/frames.ts";
import { supportsSimd } from "./simd/kernels.ts";
import { SimdPassband } from "./simd/passband.ts";
import { SimdSquares } from "./simd/squares.ts";

const SMALLEST_SIMD_FRAME = 16;

function frameSize(size: number): number {
  if (size >= 2 && size === nextPowerOfTwo(size)) return size;
  throw new RangeError(`A frame's size must be a power of two from 2 up, not ${size}`);
}

/** The core on fft.js. It always works in double precision. */
export const referenceBackend: Backend = {
  name: "fft.js",
  frames: (size) => new ReferenceFrames(frameSize(size)),
  squares: (side) => new ReferenceSquares(frameSize(side)),
  passband: (plan) => new ReferencePassband(plan),
};

/** The core on WebAssembly SIMD. It leaves to fft.js the frames that are too short for its kernels. */
export const simdBackend: Backend = {
  name: "simd",
  frames: (size, precision) =>
    frameSize(size) < SMALLEST_SIMD_FRAME ? new ReferenceFrames(size) : new SimdFrames(size, precision),
  squares: (side, precision) =>
    frameSize(side) < SMALLEST_SIMD_FRAME ? new ReferenceSquares(side) : new SimdSquares(side, precision),
  passband: (plan, precision) => new SimdPassband(plan, precision),
};

let fastest: Backend | undefined;

/** The fastest core that this machine can run. */
export function defaultBackend(): Backend {
  fastest ??= supportsSimd() ? simdBackend : referenceBackend;
  return fastest;
}

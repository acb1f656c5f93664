import type { PassbandPlan } from "./backend.ts";
import { nextPowerOfTwo } from "./complex.ts";

/**
 * How overlap-save convolution cuts a block. A segment is two hops, which ride through one complex
 * transform as its real and imaginary parts.
 */
export function overlapSave({ taps, longestSegment }: PassbandPlan): { size: number; hop: number } {
  const size = nextPowerOfTwo(Math.max(256, taps + Math.min(3 * taps, longestSegment / 2)));
  return { size, hop: 8 * Math.floor(Math.min(size - taps + 1, longestSegment / 2) / 8) };
}

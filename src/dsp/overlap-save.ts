import type { PassbandPlan } from "./backend.ts";
import { nextPowerOfTwo } from "./complex.ts";

/** Below this the work between blocks outweighs what a shorter transform saves. */
const SHORTEST_HOP = 1024;

/**
 * How overlap-save convolution cuts a block. A segment is two hops, which ride through one complex
 * transform as its real and imaginary parts. Each follows its history, rounded up to whole vectors.
 */
export function overlapSave({ taps, longestSegment }: PassbandPlan): {
  size: number;
  hop: number;
  history: number;
} {
  const history = 4 * Math.ceil((taps - 1) / 4);
  const size = nextPowerOfTwo(
    Math.max(256, history + Math.min(Math.max(3 * taps, SHORTEST_HOP), longestSegment / 2)),
  );
  return { size, hop: 8 * Math.floor(Math.min(size - history, longestSegment / 2) / 8), history };
}

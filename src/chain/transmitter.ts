import type { Interval, Timing } from "../scenario/timing.ts";

/**
 * The share of each of a period's equal cells that some intervals cover. An edge that falls inside a
 * cell is weighted, not rounded.
 */
export function coverage(intervals: readonly Interval[], period: number, cells: number): Float64Array {
  const shares = new Float64Array(cells);
  for (const interval of intervals) {
    const [from, to] = [(interval[0] / period) * cells, (interval[1] / period) * cells];
    for (let cell = Math.floor(from); cell < Math.min(to, cells); cell++) {
      shares[cell]! += Math.min(to, cell + 1) - Math.max(from, cell);
    }
  }
  return shares;
}

/** One period of the transmitter's envelope: 1 during the pulse, and 0 after it. */
export function pulseEnvelope({ pulse, period }: Timing, cells: number): Float64Array {
  return coverage([[0, pulse]], period, cells);
}

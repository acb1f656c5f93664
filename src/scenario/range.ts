import { InputError } from "../input/error.ts";

export interface Range {
  readonly from: number;
  readonly to: number;
  readonly step: number;
}

/** How many values a range holds. */
export function rangeLength({ from, to, step }: Range): number {
  const steps = from === to ? 0 : (to - from) / step;
  if (!(steps >= 0 && Number.isFinite(steps))) {
    throw new InputError(`steps of ${step} never lead from ${from} to ${to}. Check the order and the units.`);
  }
  return Math.floor(steps + 1e-9) + 1;
}

/** from, from + step, … as far as `to`, without the dust of floating point. */
export function expandRange(range: Range, most: number): number[] {
  const { from, step } = range;
  const count = rangeLength(range);
  if (count > most) {
    throw new InputError(`that makes ${count} values, and the limit is ${most}. Take a longer step.`);
  }
  return Array.from({ length: count }, (_, index) => {
    const value = from + index * step;
    return Math.abs(value) < 1e-9 * Math.abs(step) ? 0 : Number(value.toPrecision(13));
  });
}

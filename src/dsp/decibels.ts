/** A power ratio in decibels. */
export function toDb(ratio: number): number {
  return 10 * Math.log10(ratio);
}

/** The power ratio of a level in decibels. */
export function fromDb(levelDb: number): number {
  return 10 ** (levelDb / 10);
}

/** The standard error of a power ratio, in decibels. */
export function errorInDb({ value, error }: { readonly value: number; readonly error: number }): number {
  return ((10 / Math.LN10) * error) / value;
}

/** RMS of the difference over RMS of what is expected. */
export function relativeError(actual: ArrayLike<number>, expected: ArrayLike<number>): number {
  let difference = 0;
  let energy = 0;
  for (let n = 0; n < expected.length; n++) {
    difference += (actual[n]! - expected[n]!) ** 2;
    energy += expected[n]! ** 2;
  }
  return Math.sqrt(difference / energy);
}

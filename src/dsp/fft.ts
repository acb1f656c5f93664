import type { ComplexArray } from "./backend.ts";
import { defaultBackend } from "./backends.ts";
import { transform } from "./transform.ts";

/** A complex sequence in any two arrays of numbers. */
interface Sequence {
  readonly re: ArrayLike<number>;
  readonly im: ArrayLike<number>;
}

function frameOf({ re, im }: Sequence): ComplexArray {
  if (re.length !== im.length) {
    throw new RangeError(`re and im must have one length, not ${re.length} and ${im.length}`);
  }
  const doubles = (part: ArrayLike<number>): Float64Array =>
    part instanceof Float64Array ? part : Float64Array.from(part);
  return { re: doubles(re), im: doubles(im) };
}

/** X[k] = Σ x[n] e^(−2πi kn/N), in double precision. N is a power of two from 2 up. */
export function fft(signal: Sequence): ComplexArray {
  return transform(defaultBackend(), frameOf(signal));
}

/** The inverse of `fft`, so it divides by N. */
export function inverseFft(spectrum: Sequence): ComplexArray {
  return transform(defaultBackend(), frameOf(spectrum), "inverse");
}

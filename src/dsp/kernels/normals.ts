// Gaussian noise in single precision, as `drawNormals` in ../noise.ts defines it. Each step is a
// loop of its own, short enough for the processor to overlap many turns of it.
import { VECTOR } from "./vector";

/** Bytes of one draw: two values for each of four lanes. */
const DRAW: usize = 2 * VECTOR;
/** The most draws that the scratch buffer holds. */
export const MOST_DRAWS: usize = 128;
/** The buffer has a second half, this many bytes on, for values on their way. */
const ASIDE: usize = MOST_DRAWS * DRAW;

/** Fills the buffer from four xoshiro128+ generators. */
function fillWords(state: usize, at: usize, end: usize): void {
  let first = v128.load(state);
  let second = v128.load(state, VECTOR);
  let third = v128.load(state, 2 * VECTOR);
  let fourth = v128.load(state, 3 * VECTOR);
  do {
    v128.store(at, i32x4.add(first, fourth));
    const shifted = i32x4.shl(second, 9);
    third = v128.xor(third, first);
    fourth = v128.xor(fourth, second);
    second = v128.xor(second, third);
    first = v128.xor(first, fourth);
    third = v128.xor(third, shifted);
    fourth = v128.or(i32x4.shl(fourth, 11), i32x4.shr_u(fourth, 21));
    at += VECTOR;
  } while (at < end);
  v128.store(state, first);
  v128.store(state, second, VECTOR);
  v128.store(state, third, 2 * VECTOR);
  v128.store(state, fourth, 3 * VECTOR);
}

/** One step of Horner's rule. */
// @inline
function horner(sum: v128, argument: v128, coefficient: f32): v128 {
  return f32x4.add(f32x4.mul(sum, argument), f32x4.splat(coefficient));
}

/** Writes the first word of each draw as 2ⁿ·m, with m from √½ to √2. Keeps (m − 1)/(m + 1) and n·2²³ aside. */
function splitWords(at: usize, end: usize): void {
  const one = f32x4.splat(2147483648);
  const leastMantissa = f32x4.splat(<f32>(Math.SQRT1_2 * 2147483648));
  do {
    const signed = f32x4.convert_i32x4_s(v128.or(v128.load(at), i32x4.splat(1)));
    const value = v128.and(signed, i32x4.splat(i32.MAX_VALUE));
    const exponent = v128.and(i32x4.sub(value, leastMantissa), i32x4.splat(-1 << 23));
    const mantissa = i32x4.sub(value, exponent);
    v128.store(at, f32x4.div(f32x4.sub(mantissa, one), f32x4.add(mantissa, one)), ASIDE);
    v128.store(at, exponent, ASIDE + VECTOR);
    at += DRAW;
  } while (at < end);
}

/** Turns what is aside into the squared radius, −2 ln(2ⁿ·m), by a minimax series. */
function takeLogarithms(at: usize, end: usize): void {
  do {
    const ratio = v128.load(at, ASIDE);
    const square = f32x4.mul(ratio, ratio);
    const series = horner(horner(f32x4.splat(-0.825927537), square, -1.33304447), square, -4.00000047);
    const exponent = f32x4.convert_i32x4_s(v128.load(at, ASIDE + VECTOR));
    const octaves = f32x4.mul(exponent, f32x4.splat(<f32>((-2 * Math.LN2) / 8388608)));
    v128.store(at, f32x4.add(f32x4.mul(series, ratio), octaves), ASIDE);
    at += DRAW;
  } while (at < end);
}

/** Replaces the first word by the radius with the word's sign, and the second by √2 · sin(angle / 2). */
function takeRadiiAndChords(at: usize, end: usize): void {
  do {
    const word = f32x4.convert_i32x4_s(v128.load(at, VECTOR));
    const fraction = f32x4.mul(word, f32x4.splat(1 / <f32>2147483648));
    const square = f32x4.mul(fraction, fraction);
    const highTerms = horner(f32x4.splat(-5.08416152e-5), square, 0.00352139322);
    const series = horner(horner(highTerms, square, -0.114191286), square, 1.11072073);
    v128.store(at, f32x4.mul(series, fraction), VECTOR);
    const sign = v128.and(v128.load(at), i32x4.splat(1 << 31));
    v128.store(at, v128.xor(f32x4.sqrt(v128.load(at, ASIDE)), sign));
    at += DRAW;
  } while (at < end);
}

/** Turns each radius through its angle. */
function turnRadii(at: usize, end: usize): void {
  do {
    const radius = v128.load(at);
    const chord = v128.load(at, VECTOR);
    const versine = f32x4.mul(chord, chord);
    const otherChord = f32x4.sqrt(f32x4.sub(f32x4.splat(2), versine));
    v128.store(at, f32x4.mul(radius, f32x4.sub(f32x4.splat(1), versine)));
    v128.store(at, f32x4.mul(f32x4.mul(radius, chord), otherChord), VECTOR);
    at += DRAW;
  } while (at < end);
}

/** Writes `draws` times eight standard normal values. */
export function fillNormals(state: usize, at: usize, draws: usize): void {
  const end = at + draws * DRAW;
  fillWords(state, at, end);
  splitWords(at, end);
  takeLogarithms(at, end);
  takeRadiiAndChords(at, end);
  turnRadii(at, end);
}

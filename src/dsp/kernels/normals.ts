// Gaussian noise in single precision, as `drawNormals` in ../noise.ts defines it. Each step is a
// loop of its own, short enough for the processor to overlap many turns of it.
import { VECTOR } from "./vector";

/** Bytes of one draw: two values for each of four lanes. */
export const DRAW: usize = 2 * VECTOR;
/** The most draws that the scratch buffer holds. */
export const MOST_DRAWS: usize = 128;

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

/** −2 ln(value / 2³¹), from a minimax series in (m − 1) / (m + 1) of the mantissa m, √½ to √2. */
// @inline
function squaredRadius(value: v128): v128 {
  const one = f32x4.splat(2147483648);
  const leastMantissa = f32x4.splat(<f32>(Math.SQRT1_2 * 2147483648));
  const exponent = v128.and(i32x4.sub(value, leastMantissa), i32x4.splat(-1 << 23));
  const mantissa = i32x4.sub(value, exponent);
  const ratio = f32x4.div(f32x4.sub(mantissa, one), f32x4.add(mantissa, one));
  const square = f32x4.mul(ratio, ratio);
  const series = horner(horner(f32x4.splat(-0.825927537), square, -1.33304447), square, -4.00000047);
  const octaves = f32x4.mul(f32x4.convert_i32x4_s(exponent), f32x4.splat(<f32>((-2 * Math.LN2) / 8388608)));
  return f32x4.add(f32x4.mul(series, ratio), octaves);
}

/** Turns the first word of each draw into a radius with the word's sign. */
function wordsToRadii(at: usize, end: usize): void {
  do {
    const value = f32x4.convert_i32x4_s(v128.or(v128.load(at), i32x4.splat(1)));
    const sign = v128.and(value, i32x4.splat(1 << 31));
    v128.store(at, v128.xor(f32x4.sqrt(squaredRadius(v128.xor(value, sign))), sign));
    at += DRAW;
  } while (at < end);
}

/** Turns each radius through the angle of its second word, by way of √2 · sin(angle / 2). */
function turnRadii(at: usize, end: usize): void {
  do {
    const fraction = f32x4.mul(
      f32x4.convert_i32x4_s(v128.load(at, VECTOR)),
      f32x4.splat(1 / <f32>2147483648),
    );
    const square = f32x4.mul(fraction, fraction);
    const series = horner(
      horner(horner(f32x4.splat(-5.08416152e-5), square, 0.00352139322), square, -0.114191286),
      square,
      1.11072073,
    );
    const chord = f32x4.mul(series, fraction);
    const versine = f32x4.mul(chord, chord);
    const radius = v128.load(at);
    v128.store(at, f32x4.mul(radius, f32x4.sub(f32x4.splat(1), versine)));
    v128.store(
      at,
      f32x4.mul(f32x4.mul(radius, chord), f32x4.sqrt(f32x4.sub(f32x4.splat(2), versine))),
      VECTOR,
    );
    at += DRAW;
  } while (at < end);
}

/** Writes `draws` times eight standard normal values. */
export function fillNormals(state: usize, at: usize, draws: usize): void {
  const end = at + draws * DRAW;
  fillWords(state, at, end);
  wordsToRadii(at, end);
  turnRadii(at, end);
}

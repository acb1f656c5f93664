// The radix-4 butterfly of the forward transform, and the forms in which it can leave its results.
import { loadIm, loadRe, storeColumn, storeConjugateProduct } from "./points";
import { add, productIm, productRe, SAMPLE, subtract, times } from "./vector";

/** Bytes of one block's twiddle factors: w, w² and w³, each as real and imaginary part. */
export const TWIDDLES: usize = 6 * SAMPLE;

export const AS_COMPLEX: i32 = 0;
/** Real and imaginary parts change places. */
export const AS_SWAPPED: i32 = 1;
/** The squared magnitude alone. */
export const AS_POWER: i32 = 2;

// @inline
export function emit(form: i32, at: usize, re: v128, im: v128): void {
  if (form === AS_POWER) v128.store(at, add(times(re, re), times(im, im)));
  else if (form === AS_SWAPPED) storeColumn(at, im, re);
  else storeColumn(at, re, im);
}

/** The transform of the four values a, b, c and d. Bin k goes to the address `bin<k>`. */
// biome-ignore format: a complex value to a pair of arguments
// @inline
export function fourPoint(
  form: i32, bin0: usize, bin1: usize, bin2: usize, bin3: usize,
  aRe: v128, aIm: v128, bRe: v128, bIm: v128, cRe: v128, cIm: v128, dRe: v128, dIm: v128,
): void {
  const evenSumRe = add(aRe, cRe);
  const evenSumIm = add(aIm, cIm);
  const oddSumRe = add(bRe, dRe);
  const oddSumIm = add(bIm, dIm);
  emit(form, bin0, add(evenSumRe, oddSumRe), add(evenSumIm, oddSumIm));
  emit(form, bin2, subtract(evenSumRe, oddSumRe), subtract(evenSumIm, oddSumIm));
  const evenGapRe = subtract(aRe, cRe);
  const evenGapIm = subtract(aIm, cIm);
  const oddGapRe = subtract(bRe, dRe);
  const oddGapIm = subtract(bIm, dIm);
  emit(form, bin1, add(evenGapRe, oddGapIm), subtract(evenGapIm, oddGapRe));
  emit(form, bin3, subtract(evenGapRe, oddGapIm), add(evenGapIm, oddGapRe));
}

/** `fourPoint` of the four columns `stride` apart, after multiplying them by 1, w, w² and w³. */
// biome-ignore format: a complex value to a pair of arguments
// @inline
export function butterfly(
  form: i32, bin0: usize, bin1: usize, bin2: usize, bin3: usize,
  from: usize, stride: usize,
  onceRe: v128, onceIm: v128, twiceRe: v128, twiceIm: v128, thriceRe: v128, thriceIm: v128,
): void {
  const bRe = loadRe(from + stride);
  const bIm = loadIm(from + stride);
  const cRe = loadRe(from + 2 * stride);
  const cIm = loadIm(from + 2 * stride);
  const dRe = loadRe(from + 3 * stride);
  const dIm = loadIm(from + 3 * stride);
  fourPoint(
    form, bin0, bin1, bin2, bin3,
    loadRe(from), loadIm(from),
    productRe(bRe, bIm, onceRe, onceIm), productIm(bRe, bIm, onceRe, onceIm),
    productRe(cRe, cIm, twiceRe, twiceIm), productIm(cRe, cIm, twiceRe, twiceIm),
    productRe(dRe, dIm, thriceRe, thriceIm), productIm(dRe, dIm, thriceRe, thriceIm),
  );
}

/** The inverse of `butterfly` in place, times four, where that left its bins in the order 0, 2, 1, 3. */
// biome-ignore format: a complex value to a pair of arguments
// @inline
export function inverseButterfly(
  at: usize, stride: usize,
  onceRe: v128, onceIm: v128, twiceRe: v128, twiceIm: v128, thriceRe: v128, thriceIm: v128,
): void {
  const bin2 = at + stride;
  const bin1 = at + 2 * stride;
  const bin3 = at + 3 * stride;
  const aRe = loadRe(at);
  const aIm = loadIm(at);
  const cRe = loadRe(bin2);
  const cIm = loadIm(bin2);
  const bRe = loadRe(bin1);
  const bIm = loadIm(bin1);
  const dRe = loadRe(bin3);
  const dIm = loadIm(bin3);
  const evenSumRe = add(aRe, cRe);
  const evenSumIm = add(aIm, cIm);
  const oddSumRe = add(bRe, dRe);
  const oddSumIm = add(bIm, dIm);
  storeColumn(at, add(evenSumRe, oddSumRe), add(evenSumIm, oddSumIm));
  storeConjugateProduct(bin1, subtract(evenSumRe, oddSumRe), subtract(evenSumIm, oddSumIm), twiceRe, twiceIm);
  const evenGapRe = subtract(aRe, cRe);
  const evenGapIm = subtract(aIm, cIm);
  const oddGapRe = subtract(bRe, dRe);
  const oddGapIm = subtract(bIm, dIm);
  storeConjugateProduct(bin2, subtract(evenGapRe, oddGapIm), add(evenGapIm, oddGapRe), onceRe, onceIm);
  storeConjugateProduct(bin3, add(evenGapRe, oddGapIm), subtract(evenGapIm, oddGapRe), thriceRe, thriceIm);
}

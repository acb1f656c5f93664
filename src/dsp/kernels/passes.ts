// The FFT in place, as a tree of blocks. Block b of n points holds the frame's polynomial modulo
// zⁿ − exp(−2πi·φ(b)), where φ mirrors the bits of b about the binary point. It splits into the
// blocks 2b and 2b + 1, or 4b to 4b + 3, and blocks of one point are the bins in bit-reversed order.
// A block needs only one set of twiddle factors, which stay in registers.
import { AS_COMPLEX, butterfly, inverseButterfly, TWIDDLES } from "./butterfly";
import {
  isPowerOfFour,
  loadIm,
  loadRe,
  nextColumn,
  POINT,
  storeColumn,
  storeConjugateProduct,
} from "./points";
import { add, loadSplat, productIm, productRe, subtract } from "./vector";

/** Blocks of up to this many points fit the first-level cache, and are finished one at a time. */
const CACHED_POINTS: usize = 32768 / POINT;

// @inline
function radix2(inverse: bool, at: usize, size: usize, twiddles: usize): void {
  const half = (size / 2) * POINT;
  const turnRe = loadSplat(twiddles, 2);
  const turnIm = loadSplat(twiddles, 3);
  let column = at;
  do {
    const aRe = loadRe(column);
    const aIm = loadIm(column);
    const re = loadRe(column + half);
    const im = loadIm(column + half);
    const bRe = inverse ? re : productRe(re, im, turnRe, turnIm);
    const bIm = inverse ? im : productIm(re, im, turnRe, turnIm);
    storeColumn(column, add(aRe, bRe), add(aIm, bIm));
    if (inverse) storeConjugateProduct(column + half, subtract(aRe, bRe), subtract(aIm, bIm), turnRe, turnIm);
    else storeColumn(column + half, subtract(aRe, bRe), subtract(aIm, bIm));
    column = nextColumn(column);
  } while (column < at + half);
}

// biome-ignore format: a complex value to a pair of arguments
// @inline
function radix4(inverse: bool, at: usize, size: usize, count: usize, twiddles: usize): void {
  const quarter = (size / 4) * POINT;
  const end = at + count * size * POINT;
  let column = at;
  do {
    const onceRe = loadSplat(twiddles, 0);
    const onceIm = loadSplat(twiddles, 1);
    const twiceRe = loadSplat(twiddles, 2);
    const twiceIm = loadSplat(twiddles, 3);
    const thriceRe = loadSplat(twiddles, 4);
    const thriceIm = loadSplat(twiddles, 5);
    const quarterEnd = column + quarter;
    do {
      if (inverse) inverseButterfly(column, quarter, onceRe, onceIm, twiceRe, twiceIm, thriceRe, thriceIm);
      else butterfly(
        AS_COMPLEX, column, column + 2 * quarter, column + quarter, column + 3 * quarter,
        column, quarter, onceRe, onceIm, twiceRe, twiceIm, thriceRe, thriceIm,
      );
      column = nextColumn(column);
    } while (column < quarterEnd);
    column += 3 * quarter;
    twiddles += TWIDDLES;
  } while (column < end);
}

/** Splits `count` neighbouring blocks in four. */
function splitInFour(at: usize, size: usize, count: usize, twiddles: usize): void {
  radix4(false, at, size, count, twiddles);
}

function mergeFours(at: usize, size: usize, count: usize, twiddles: usize): void {
  radix4(true, at, size, count, twiddles);
}

/** Splits a block once, into parts whose size is a power of four. Returns their number. */
export function splitOnce(at: usize, size: usize, block: usize, table: usize): usize {
  if (isPowerOfFour(size)) {
    splitInFour(at, size, 1, table + block * TWIDDLES);
    return 4;
  }
  radix2(false, at, size, table + block * TWIDDLES);
  return 2;
}

/** Splits a block down to blocks of `leaf` points, a power of four. */
export function split(at: usize, size: usize, block: usize, leaf: usize, table: usize): void {
  if (size > CACHED_POINTS || !isPowerOfFour(size)) {
    const parts = splitOnce(at, size, block, table);
    const part = size / parts;
    for (let n: usize = 0; n < parts; n++) split(at + n * part * POINT, part, parts * block + n, leaf, table);
    return;
  }
  for (let count: usize = 1; size > leaf; count *= 4, size /= 4) {
    splitInFour(at, size, count, table + count * block * TWIDDLES);
  }
}

/** The inverse of a `split` down to single points, times the size. */
export function merge(at: usize, size: usize, block: usize, table: usize): void {
  if (size > CACHED_POINTS || !isPowerOfFour(size)) {
    const parts: usize = isPowerOfFour(size) ? 4 : 2;
    const part = size / parts;
    for (let n: usize = 0; n < parts; n++) merge(at + n * part * POINT, part, parts * block + n, table);
    if (parts === 4) mergeFours(at, size, 1, table + block * TWIDDLES);
    else radix2(true, at, size, table + block * TWIDDLES);
    return;
  }
  for (let count = size / 4, merged: usize = 4; count > 0; count /= 4, merged *= 4) {
    mergeFours(at, merged, count, table + count * block * TWIDDLES);
  }
}

// Single passes of the FFT over the blocks that passes.ts describes.
import { AS_COMPLEX, butterfly, fourPoint, inverseButterfly, TWIDDLES } from "./butterfly";
import { loadIm, loadRe, nextColumn, POINT, storeColumn, storeConjugateProduct } from "./points";
import { add, loadSplat, productIm, productRe, subtract } from "./vector";

// @inline
export function radix2(inverse: bool, at: usize, size: usize, twiddles: usize): void {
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

/** `radix4` of block 0, whose twiddle factors are all 1. */
// biome-ignore format: a complex value to a pair of arguments
// @inline
function plainRadix4(inverse: bool, at: usize, size: usize): void {
  const quarter = (size / 4) * POINT;
  let a = at;
  do {
    const b = a + (inverse ? 2 * quarter : quarter);
    const c = a + (inverse ? quarter : 2 * quarter);
    const d = a + 3 * quarter;
    fourPoint(
      AS_COMPLEX, a, inverse ? d : c, b, inverse ? c : d,
      loadRe(a), loadIm(a), loadRe(b), loadIm(b), loadRe(c), loadIm(c), loadRe(d), loadIm(d),
    );
    a = nextColumn(a);
  } while (a < at + quarter);
}

/** One pass over `count` neighbouring blocks, from number `block` on. */
// @inline
function pass(inverse: bool, at: usize, size: usize, count: usize, block: usize, table: usize): void {
  const plain: usize = block === 0 ? 1 : 0;
  if (plain) plainRadix4(inverse, at, size);
  if (count === plain) return;
  radix4(inverse, at + plain * size * POINT, size, count - plain, table + (block + plain) * TWIDDLES);
}

export function splitInFour(at: usize, size: usize, count: usize, block: usize, table: usize): void {
  pass(false, at, size, count, block, table);
}

export function mergeFours(at: usize, size: usize, count: usize, block: usize, table: usize): void {
  pass(true, at, size, count, block, table);
}

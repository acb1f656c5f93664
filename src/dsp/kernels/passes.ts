// The FFT in place, as a tree of blocks. Block b of n points holds the frame's polynomial modulo
// zⁿ − exp(−2πi·φ(b)), where φ mirrors the bits of b about the binary point. It splits into the
// blocks 2b and 2b + 1, or 4b to 4b + 3, and blocks of one point are the bins in bit-reversed order.
// A block needs only one set of twiddle factors, which stay in registers.
import { TWIDDLES } from "./butterfly";
import { isPowerOfFour, POINT } from "./points";
import { mergeFours, radix2, splitInFour } from "./radix";

/** Blocks of up to this many points fit the first-level cache, and are finished one at a time. */
const CACHED_POINTS: usize = 32768 / POINT;

/** Splits a block once, into parts whose size is a power of four. Returns their number. */
export function splitOnce(at: usize, size: usize, block: usize, table: usize): usize {
  if (isPowerOfFour(size)) {
    splitInFour(at, size, 1, block, table);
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
    splitInFour(at, size, count, count * block, table);
  }
}

/** The inverse of a `split` down to single points, times the size. */
export function merge(at: usize, size: usize, block: usize, table: usize): void {
  if (size > CACHED_POINTS || !isPowerOfFour(size)) {
    const parts: usize = isPowerOfFour(size) ? 4 : 2;
    const part = size / parts;
    for (let n: usize = 0; n < parts; n++) merge(at + n * part * POINT, part, parts * block + n, table);
    if (parts === 4) mergeFours(at, size, 1, block, table);
    else radix2(true, at, size, table + block * TWIDDLES);
    return;
  }
  for (let count = size / 4, merged: usize = 4; count > 0; count /= 4, merged *= 4) {
    mergeFours(at, merged, count, count * block, table);
  }
}

// Overlap-save convolution with real impulse responses. The spectra stay in bit-reversed order,
// where positions 2ᵏ to 2ᵏ⁺¹ − 1 form an octave. In the spectrum of a real sequence the second half
// of each octave is the conjugate mirror image of the first, and is not computed.
import { merge, split, splitOnce } from "./passes";
import {
  loadIm,
  loadRe,
  nextColumn,
  PART,
  POINT,
  storeColumn,
  storeConjugateProduct,
  storeProduct,
} from "./points";
import { halvesToSignal, signalToHalves } from "./transpose";
import { DOUBLE, loadSplat, SAMPLE, splat, times, VECTOR } from "./vector";

// @inline
function isMirrorImage(block: usize): bool {
  return block >= 2 && block >> (30 - clz(block)) === 3;
}

/** `split`, leaving out the blocks that are mirror images. */
function splitReal(at: usize, size: usize, block: usize, table: usize): void {
  if (block >= 2 || size <= 4) {
    split(at, size, block, 1, table);
    return;
  }
  const parts = splitOnce(at, size, block, table);
  const part = size / parts;
  for (let n: usize = 0; n < parts; n++) {
    if (!isMirrorImage(parts * block + n)) splitReal(at + n * part * POINT, part, parts * block + n, table);
  }
}

/** The responses' spectra over the size. A block that is no shorter than they are starts as their copy. */
export function transformResponses(
  responses: usize,
  taps: usize,
  filter: usize,
  size: usize,
  table: usize,
): void {
  const span = (<usize>1) << (32 - clz(max(taps, 4) - 1));
  const scale = splat(1 / <f64>size);
  for (let block: usize = 0; block < size / span; block++) {
    if (isMirrorImage(block)) continue;
    const at = filter + block * span * POINT;
    let column = at;
    let tap = responses;
    do {
      storeColumn(column, times(v128.load(tap), scale), splat(0));
      column = nextColumn(column);
      tap += VECTOR;
    } while (tap < responses + taps * PART);
    memory.fill(column, 0, (span - taps) * POINT);
    splitReal(at, span, block, table);
  }
}

/** Filters the column at `offset`, and its mirror image unless it is its own. */
// @inline
function filterPair(
  shared: bool,
  signal: usize,
  filter: usize,
  offset: usize,
  mirror: usize,
  paired: bool,
): void {
  const point = filter + (DOUBLE ? offset & ~VECTOR : offset);
  const re = shared ? loadSplat(point, 0) : loadRe(filter + offset);
  const im = shared ? loadSplat(point, PART / SAMPLE) : loadIm(filter + offset);
  storeProduct(signal + offset, loadRe(signal + offset), loadIm(signal + offset), re, im);
  if (paired)
    storeConjugateProduct(signal + mirror, loadRe(signal + mirror), loadIm(signal + mirror), re, im);
}

/** Filters positions `from` to `to` − 1, whole octaves. If shared, `filter` points at the lane that all take. */
// @inline
function filterOctaves(shared: bool, signal: usize, filter: usize, from: usize, to: usize): void {
  for (let offset = from * POINT; offset < 2 * POINT; offset = nextColumn(offset)) {
    filterPair(shared, signal, filter, offset, offset, false);
  }
  for (let octave = max(from, 2) * POINT; octave < to * POINT; octave *= 2) {
    let offset = octave;
    let mirror = octave * 2 - POINT;
    do {
      filterPair(shared, signal, filter, offset, mirror, true);
      if (DOUBLE) filterPair(shared, signal, filter, offset + VECTOR, mirror + VECTOR, true);
      offset += POINT;
      mirror -= POINT;
    } while (offset < mirror);
  }
}

/**
 * Filters eight hops of `input`, whose first `history` samples give no output. All take the spectrum in
 * lane `response` of `filter`, or if that is negative two take each lane's. `signal` is a scratch batch.
 */
// biome-ignore format: one line for the signal, one for the transform
export function convolve(
  input: usize, output: usize, history: usize, hop: usize, response: i32,
  signal: usize, filter: usize, size: usize, table: usize,
): void {
  const half = size / 2;
  signalToHalves(input, signal, size, hop);
  // Each half is finished while it is in the cache.
  for (let block: usize = 0; block < 2; block++) {
    const from = block * half;
    split(signal + from * POINT, half, block, 1, table);
    if (response < 0) filterOctaves(false, signal, filter, from, from + half);
    else filterOctaves(true, signal, filter + <usize>response * SAMPLE, from, from + half);
    merge(signal + from * POINT, half, block, table);
  }
  halvesToSignal(output, signal, size, history, hop);
}

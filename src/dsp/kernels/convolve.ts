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
import { lanesToSignal, signalToLanes } from "./transpose";
import { DOUBLE, splat, times, VECTOR } from "./vector";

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
function transformResponses(responses: usize, taps: usize, filter: usize, size: usize, table: usize): void {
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

/** Filters the column at `offset` and its mirror image. */
// @inline
function filterPair(signal: usize, filter: usize, offset: usize, mirror: usize): void {
  const re = loadRe(filter + offset);
  const im = loadIm(filter + offset);
  storeProduct(signal + offset, loadRe(signal + offset), loadIm(signal + offset), re, im);
  storeConjugateProduct(signal + mirror, loadRe(signal + mirror), loadIm(signal + mirror), re, im);
}

function applyFilter(signal: usize, filter: usize, size: usize): void {
  for (let offset: usize = 0; offset < 2 * POINT; offset = nextColumn(offset)) {
    const column = signal + offset;
    storeProduct(column, loadRe(column), loadIm(column), loadRe(filter + offset), loadIm(filter + offset));
  }
  for (let octave = POINT * 2; octave < size * POINT; octave *= 2) {
    let offset = octave;
    let mirror = octave * 2 - POINT;
    do {
      filterPair(signal, filter, offset, mirror);
      if (DOUBLE) filterPair(signal, filter, offset + VECTOR, mirror + VECTOR);
      offset += POINT;
      mirror -= POINT;
    } while (offset < mirror);
  }
}

/** Filters eight hops of `input`, two with each lane's response. `signal` and `filter` are scratch batches. */
// biome-ignore format: one line for the signal, one for the transform
export function convolve(
  input: usize, output: usize, responses: usize, taps: usize, hop: usize,
  signal: usize, filter: usize, size: usize, table: usize,
): void {
  const filled = taps - 1 + hop;
  transformResponses(responses, taps, filter, size, table);
  signalToLanes(input, signal, filled, hop);
  memory.fill(signal + filled * POINT, 0, (size - filled) * POINT);
  split(signal, size, 0, 1, table);
  applyFilter(signal, filter, size);
  merge(signal, size, 0, table);
  lanesToSignal(output, signal + (taps - 1) * POINT, hop);
}

/** Values for each block of the FFT: w, w² and w³, each as real and imaginary part. */
const PER_BLOCK = 6;

/** The longest table so far. That of a smaller transform is its beginning. */
let table = new Float64Array(0);

/** The numbers below `count`, a power of two, each with its bits reversed. */
export function bitReversal(count: number): Uint32Array {
  const order = new Uint32Array(count);
  for (let n = 1; n < count; n++) order[n] = (order[n >> 1]! >> 1) | (n & 1 ? count >> 1 : 0);
  return order;
}

/** The twiddle factors of a transform of `size` points, in the order of ../kernels/passes.ts. */
export function twiddleTable(size: number): Float64Array {
  const blocks = size / 4;
  if (table.length < PER_BLOCK * blocks) {
    table = new Float64Array(PER_BLOCK * blocks);
    bitReversal(blocks).forEach((bin, block) => {
      for (let power = 1; power <= 3; power++) {
        const angle = (-2 * Math.PI * power * bin) / size;
        table[PER_BLOCK * block + 2 * power - 2] = Math.cos(angle);
        table[PER_BLOCK * block + 2 * power - 1] = Math.sin(angle);
      }
    });
  }
  return table.subarray(0, PER_BLOCK * blocks);
}

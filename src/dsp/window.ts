/** Noise bandwidth of the Hann window, in bins. */
export const HANN_NOISE_BANDWIDTH = 1.5;

/** The periodic Hann window. A constant falls on bins 0 and ±1 and on no other. */
export function hannWindow(size: number): Float64Array {
  return Float64Array.from({ length: size }, (_, n) => Math.sin((Math.PI * n) / size) ** 2);
}

import seedrandom from "seedrandom";

/** Four xoshiro128+ generators, one to a lane: word w of a lane is at `4 * w + lane`. */
export type NoiseStream = Uint32Array;

/** The stream of one piece of work. It depends on the seed and the labels alone. */
export function noiseStream(seed: number, ...labels: readonly (string | number)[]): NoiseStream {
  const random = seedrandom(JSON.stringify([seed, ...labels]));
  return Uint32Array.from({ length: 16 }, () => random.int32());
}

function rotateLeft(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

function nextWord(stream: NoiseStream, lane: number): number {
  const first = stream[lane]!;
  const second = stream[4 + lane]!;
  const third = stream[8 + lane]! ^ first;
  const fourth = stream[12 + lane]! ^ second;
  const word = (first + stream[12 + lane]!) | 0;
  stream[lane] = first ^ fourth;
  stream[4 + lane] = second ^ third;
  stream[8 + lane] = third ^ (second << 9);
  stream[12 + lane] = rotateLeft(fourth, 11);
  return word;
}

/**
 * Writes eight standard normal values from `at` on: the two of Box and Muller for each lane. The
 * radius has a random sign, so the angle need only span half a turn. Its uniform value is rounded to
 * single precision, as in the SIMD kernels, and is at least 2⁻³¹: the tails end at 6.56 σ.
 */
export function drawNormals(stream: NoiseStream, into: Float64Array, at: number): void {
  for (let lane = 0; lane < 4; lane++) {
    const uniform = Math.fround(nextWord(stream, lane) | 1) / 2 ** 31;
    const radius = Math.sign(uniform) * Math.sqrt(-2 * Math.log(Math.abs(uniform)));
    const angle = (Math.PI * nextWord(stream, lane)) / 2 ** 32;
    into[at + lane] = radius * Math.cos(angle);
    into[at + 4 + lane] = radius * Math.sin(angle);
  }
}

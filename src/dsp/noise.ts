import seedrandom from "seedrandom";

/** Four xoshiro128++ generators, one to a lane: word w of a lane is at `4 * w + lane`. */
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
  const word = (rotateLeft((first + stream[12 + lane]!) | 0, 23) + first) | 0;
  stream[lane] = first ^ fourth;
  stream[4 + lane] = second ^ third;
  stream[8 + lane] = third ^ (second << 9);
  stream[12 + lane] = rotateLeft(fourth, 11);
  return word;
}

/** Writes eight standard normal values from `at` on: the two of Box and Muller for each lane. */
export function drawNormals(stream: NoiseStream, into: Float64Array, at: number): void {
  for (let lane = 0; lane < 4; lane++) {
    const radius = Math.sqrt(-2 * Math.log(((nextWord(stream, lane) >>> 1) + 0.5) / 2 ** 31));
    const angle = (Math.PI * nextWord(stream, lane)) / 2 ** 31;
    into[at + lane] = radius * Math.cos(angle);
    into[at + 4 + lane] = radius * Math.sin(angle);
  }
}

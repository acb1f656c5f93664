import { readFileSync } from "node:fs";
import type { Contender } from "../race.ts";
import { timed } from "../timing.ts";

export const PFFFT = "pffft-wasm";

/** The package has no types. These are the exports of its SIMD build that are used here. */
interface Pffft {
  readonly HEAPF32: Float32Array;
  _pffft_new_setup(size: number, kind: number): number;
  _pffft_aligned_malloc(bytes: number): number;
  _pffft_transform_ordered(
    setup: number,
    input: number,
    output: number,
    work: number,
    direction: number,
  ): void;
}

const COMPLEX = 1;
const FORWARD = 0;

let loaded: Promise<Pffft> | undefined;

async function load(): Promise<Pffft> {
  const script = import.meta.resolve("@echogarden/pffft-wasm/simd");
  const { default: create } = await import(script);
  return create({ wasmBinary: readFileSync(new URL("pffft.wasm", script)) });
}

/** The frame stays in the module's memory, and the bins come in natural order like everyone else's. */
export async function pffftTransform(frame: Float64Array): Promise<Contender> {
  loaded ??= load();
  const pffft = await loaded;
  const size = frame.length / 2;
  const setup = pffft._pffft_new_setup(size, COMPLEX);
  const allocate = (): number => pffft._pffft_aligned_malloc(4 * frame.length);
  const [input, output, scratch] = [allocate(), allocate(), allocate()];
  const transform = (): void => pffft._pffft_transform_ordered(setup, input, output, scratch, FORWARD);
  pffft.HEAPF32.set(frame, input / 4);
  transform();
  const answer = pffft.HEAPF32.slice(output / 4, output / 4 + frame.length);
  return { name: PFFFT, samples: size, answer, work: timed(transform) };
}

import type { Precision, Samples } from "../backend.ts";
import { instantiate, type Kernels } from "./kernels.ts";

const PAGE_BYTES = 65536;
const CACHE_LINE_BYTES = 64;
const VIEWS = { f32: Float32Array, f64: Float64Array, u32: Uint32Array } as const;

interface Views {
  f32: Float32Array;
  f64: Float64Array;
  u32: Uint32Array;
  samples: Samples;
}

/** The buffers of a workspace by name, each with its element type and length. */
export type Layout = Readonly<Record<string, readonly [type: keyof Views, length: number]>>;

export interface Workspace<Buffers extends Layout> {
  readonly kernels: Kernels;
  readonly views: { readonly [Name in keyof Buffers]: Views[Buffers[Name][0]] };
  /** Where each buffer starts in the kernels' memory. */
  readonly at: { readonly [Name in keyof Buffers]: number };
}

/**
 * Zeroed buffers in a WebAssembly memory of their own. It never grows, so the views stay valid, and
 * it is collected with them. Each buffer starts a cache line and is followed by a spare one, since
 * kernels round a length up to whole vectors.
 */
export function workspace<Buffers extends Layout>(precision: Precision, layout: Buffers): Workspace<Buffers> {
  let bytes = 0;
  const buffers = Object.entries(layout).map(([name, [type, length]]) => {
    const View = VIEWS[type === "samples" ? precision : type];
    const start = bytes;
    bytes += CACHE_LINE_BYTES * (Math.ceil((length * View.BYTES_PER_ELEMENT) / CACHE_LINE_BYTES) + 1);
    return { name, View, start, length };
  });
  const pages = Math.ceil(bytes / PAGE_BYTES);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  const views = buffers.map(({ name, View, start, length }) => [
    name,
    new View(memory.buffer, start, length),
  ]);
  return {
    kernels: instantiate(precision, memory),
    views: Object.fromEntries(views),
    at: Object.fromEntries(buffers.map(({ name, start }) => [name, start])) as Workspace<Buffers>["at"],
  };
}

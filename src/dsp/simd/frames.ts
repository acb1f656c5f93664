import {
  type ComplexArray,
  type FrameBatch,
  type FrameSource,
  LANES,
  type Precision,
  type Samples,
} from "../backend.ts";
import type { NoiseStream } from "../noise.ts";
import { PIECE } from "./kernels.ts";
import { bitReversal, twiddleTable } from "./twiddles.ts";
import { type Workspace, workspace } from "./workspace.ts";

function layout(size: number) {
  return {
    data: ["samples", 2 * LANES * size],
    power: ["samples", LANES * size],
    powerSum: ["f64", size],
    window: ["samples", size],
    source: ["samples", 4 * size],
    gains: ["samples", 2 * LANES],
    sum: ["samples", 2 * LANES],
    state: ["u32", 4 * LANES],
    noise: ["f32", 2 * PIECE],
    twiddles: ["samples", twiddleTable(size).length],
    order: ["u32", size / 4],
    multiplier: ["samples", 2 * size],
    work: ["samples", 2 * LANES * size],
  } as const;
}

/** Writes the sequences into `table` in turns: sample 0 of each, then sample 1, and so on. */
function interleave(table: Samples, sequences: readonly Float64Array[]): void {
  const count = sequences.length;
  sequences.forEach((sequence, first) => {
    for (let n = 0, at = first; at < table.length; n++, at += count) table[at] = sequence[n]!;
  });
}

/** A batch of frames on the SIMD kernels, one frame to a lane. The size is at least 16. */
export class SimdFrames implements FrameBatch {
  readonly size: number;
  readonly data: Samples;
  readonly power: Samples;
  readonly powerSum: Float64Array;
  protected readonly space: Workspace<ReturnType<typeof layout>>;
  private offset = 0;

  constructor(size: number, precision: Precision) {
    this.size = size;
    this.space = workspace(precision, layout(size));
    const { data, power, powerSum, twiddles, order } = this.space.views;
    this.data = data;
    this.power = power;
    this.powerSum = powerSum;
    twiddles.set(twiddleTable(size));
    order.set(bitReversal(size / 4));
  }

  forward(): void {
    const { kernels, at } = this.space;
    kernels.forward(at.data, at.work, this.size, at.twiddles, at.order);
  }

  inverse(): void {
    const { kernels, at } = this.space;
    kernels.inverse(at.data, at.work, this.size, at.twiddles, at.order);
  }

  setMultiplier({ re, im }: ComplexArray): void {
    interleave(this.space.views.multiplier, [re, im]);
  }

  multiply(): void {
    const { kernels, at } = this.space;
    kernels.multiply(at.data, this.size, at.multiplier);
  }

  weightedSum(weights: Float64Array): Samples {
    const { kernels, at, views } = this.space;
    views.work.set(weights);
    kernels.weightedSum(at.data, this.size, at.work, at.sum);
    return views.sum;
  }

  setSource({ signal, offset, deviation }: FrameSource): void {
    interleave(this.space.views.source, [signal.re, signal.im, deviation.re, deviation.im]);
    this.offset = offset;
  }

  draw(stream: NoiseStream, gains: ComplexArray): void {
    const { kernels, at, views } = this.space;
    for (let lane = 0; lane < LANES; lane++) {
      views.gains[lane] = gains.re[lane]!;
      views.gains[LANES + lane] = gains.im[lane]!;
    }
    views.state.set(stream);
    kernels.draw(at.data, this.size, at.source, this.offset, at.gains, at.state, at.noise);
    stream.set(views.state);
  }

  setWindow(window: Float64Array): void {
    this.space.views.window.set(window);
    this.powerSum.fill(0);
  }

  periodogram(count: number): void {
    const { kernels, at } = this.space;
    kernels.periodogram(at.data, at.power, this.size, at.twiddles, at.order, at.window);
    kernels.addPower(at.power, at.powerSum, this.size, count);
  }
}

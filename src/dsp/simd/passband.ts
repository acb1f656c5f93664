import { LANES, type PassbandBlock, type PassbandPlan, type Precision, type Samples } from "../backend.ts";
import type { NoiseStream } from "../noise.ts";
import { overlapSave } from "../overlap-save.ts";
import { PIECE } from "./kernels.ts";
import { twiddleTable } from "./twiddles.ts";
import { type Workspace, workspace } from "./workspace.ts";

function layout({ taps, period }: PassbandPlan, size: number, segment: number, history: number) {
  const inputLength = taps - 1 + LANES * segment;
  const table = ["samples", period + PIECE] as const;
  return {
    envelope: table,
    signalGain: table,
    toneGain: table,
    noiseGain: table,
    responses: ["samples", LANES * taps],
    // The input, between margins that no output depends on.
    padded: ["samples", Math.max(history, size - segment / 2) + LANES * segment],
    output: ["samples", LANES * segment],
    cosine: ["samples", inputLength],
    sine: ["samples", inputLength],
    signal: ["samples", 2 * LANES * size],
    filter: ["samples", 2 * LANES * size],
    twiddles: ["samples", twiddleTable(size).length],
    state: ["u32", 4 * LANES],
    noise: ["f32", 2 * PIECE],
    sum: ["f64", 2],
  } as const;
}

/** A block of a real signal on the SIMD kernels. */
export class SimdPassband implements PassbandBlock {
  readonly segment: number;
  readonly envelope: Samples;
  readonly signalGain: Samples;
  readonly toneGain: Samples;
  readonly noiseGain: Samples;
  readonly responses: Samples;
  readonly input: Samples;
  readonly output: Samples;
  private readonly plan: PassbandPlan;
  private readonly size: number;
  private readonly history: number;
  private readonly space: Workspace<ReturnType<typeof layout>>;

  constructor(plan: PassbandPlan, precision: Precision) {
    const { size, hop, history } = overlapSave(plan);
    this.plan = plan;
    this.history = history;
    this.size = size;
    this.segment = 2 * hop;
    this.space = workspace(precision, layout(plan, size, this.segment, history));
    const { views } = this.space;
    this.envelope = views.envelope;
    this.signalGain = views.signalGain;
    this.toneGain = views.toneGain;
    this.noiseGain = views.noiseGain;
    this.responses = views.responses;
    this.input = views.padded.subarray(history - (plan.taps - 1), history + views.output.length);
    this.output = views.output;
    views.twiddles.set(twiddleTable(size));
    for (let j = 0; j < this.input.length; j++) {
      views.cosine[j] = Math.cos(plan.radiansPerSample * j);
      views.sine[j] = Math.sin(plan.radiansPerSample * j);
    }
  }

  modulate(offset: number, phase: number): void {
    const { kernels, at } = this.space;
    // biome-ignore format: one line for the signal, one for the carrier
    kernels.modulate(
      this.input.byteOffset, this.input.length, at.envelope, offset, this.plan.period,
      at.cosine, at.sine, Math.cos(phase), Math.sin(phase),
    );
  }

  loadResponses(): void {
    const { kernels, at } = this.space;
    kernels.transformResponses(at.responses, this.plan.taps, at.filter, this.size, at.twiddles);
  }

  convolve(response = -1): void {
    const { kernels, at } = this.space;
    // biome-ignore format: one line for the signal, one for the transform
    kernels.convolve(
      at.padded, at.output, this.history, this.segment / 2, response,
      at.signal, at.filter, this.size, at.twiddles,
    );
  }

  corrupt(segment: number, offset: number, toneRe: number, toneIm: number, stream: NoiseStream): void {
    const { kernels, at, views } = this.space;
    const first = segment * this.segment;
    const start = first * this.output.BYTES_PER_ELEMENT;
    views.state.set(stream);
    // biome-ignore format: one line each for the signal, the tone and the noise
    kernels.corrupt(
      at.output + start, this.segment, at.signalGain, offset + first, this.plan.period,
      at.toneGain, at.cosine + start, at.sine + start, toneRe, toneIm,
      at.noiseGain, at.state, at.noise,
    );
    stream.set(views.state);
  }

  mix(from: number, to: number, sum: Float64Array): void {
    const { kernels, at, views } = this.space;
    kernels.mix(at.output, at.cosine, at.sine, from, Math.max(from, to), at.sum);
    sum[0] = views.sum[0]!;
    sum[1] = views.sum[1]!;
  }
}

import { LANES, type PassbandBlock, type PassbandPlan, type Precision, type Samples } from "../backend.ts";
import type { NoiseStream } from "../noise.ts";
import { overlapSave } from "../overlap-save.ts";
import { NOISE_SCRATCH } from "./kernels.ts";
import { twiddleTable } from "./twiddles.ts";
import { type Workspace, workspace } from "./workspace.ts";

function layout({ taps, period }: PassbandPlan, size: number, segment: number) {
  const inputLength = taps - 1 + LANES * segment;
  const table = ["samples", period + inputLength] as const;
  return {
    envelope: table,
    signalGain: table,
    toneGain: table,
    noiseGain: table,
    responses: ["samples", LANES * taps],
    input: ["samples", inputLength],
    output: ["samples", LANES * segment],
    cosine: ["samples", inputLength],
    sine: ["samples", inputLength],
    signal: ["samples", 2 * LANES * size],
    filter: ["samples", 2 * LANES * size],
    twiddles: ["samples", twiddleTable(size).length],
    state: ["u32", 4 * LANES],
    noise: ["f32", NOISE_SCRATCH],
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
  private readonly taps: number;
  private readonly size: number;
  private readonly sampleBytes: number;
  private readonly space: Workspace<ReturnType<typeof layout>>;

  constructor(plan: PassbandPlan, precision: Precision) {
    const { size, hop } = overlapSave(plan);
    this.taps = plan.taps;
    this.size = size;
    this.segment = 2 * hop;
    this.space = workspace(precision, layout(plan, size, this.segment));
    const { views } = this.space;
    this.envelope = views.envelope;
    this.signalGain = views.signalGain;
    this.toneGain = views.toneGain;
    this.noiseGain = views.noiseGain;
    this.responses = views.responses;
    this.input = views.input;
    this.output = views.output;
    this.sampleBytes = views.output.BYTES_PER_ELEMENT;
    views.twiddles.set(twiddleTable(size));
    for (let j = 0; j < views.input.length; j++) {
      views.cosine[j] = Math.cos(plan.radiansPerSample * j);
      views.sine[j] = Math.sin(plan.radiansPerSample * j);
    }
  }

  modulate(offset: number, phase: number): void {
    const { kernels, at } = this.space;
    const envelope = at.envelope + offset * this.sampleBytes;
    kernels.modulate(
      at.input,
      this.input.length,
      envelope,
      at.cosine,
      at.sine,
      Math.cos(phase),
      Math.sin(phase),
    );
  }

  convolve(): void {
    const { kernels, at } = this.space;
    const { taps, segment, size } = this;
    kernels.convolve(
      at.input,
      at.output,
      at.responses,
      taps,
      segment / 2,
      at.signal,
      at.filter,
      size,
      at.twiddles,
    );
  }

  corrupt(segment: number, offset: number, toneRe: number, toneIm: number, stream: NoiseStream): void {
    const { kernels, at, views } = this.space;
    const start = segment * this.segment * this.sampleBytes;
    const entry = start + offset * this.sampleBytes;
    views.state.set(stream);
    // biome-ignore format: one line each for the signal, the tone and the noise
    kernels.corrupt(
      at.output + start, this.segment, at.signalGain + entry,
      at.toneGain + entry, at.cosine + start, at.sine + start, toneRe, toneIm,
      at.noiseGain + entry, at.state, at.noise,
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

import { LANES, type PassbandBlock, type PassbandPlan } from "../backend.ts";
import { drawNormals, type NoiseStream } from "../noise.ts";
import { overlapSave } from "../overlap-save.ts";
import { ReferenceFrames } from "./frames.ts";

const STRIDE = 2 * LANES;

/** A block of a real signal on fft.js, in double precision. */
export class ReferencePassband implements PassbandBlock {
  readonly segment: number;
  readonly envelope: Float64Array;
  readonly signalGain: Float64Array;
  readonly toneGain: Float64Array;
  readonly noiseGain: Float64Array;
  readonly responses: Float64Array;
  readonly input: Float64Array;
  readonly output: Float64Array;
  private readonly taps: number;
  private readonly cosine: Float64Array;
  private readonly sine: Float64Array;
  private readonly noise: Float64Array;
  private readonly signal: ReferenceFrames;
  private readonly filter: ReferenceFrames;

  constructor(plan: PassbandPlan) {
    const { size, hop } = overlapSave(plan);
    this.taps = plan.taps;
    this.segment = 2 * hop;
    this.output = new Float64Array(LANES * this.segment);
    this.input = new Float64Array(plan.taps - 1 + this.output.length);
    this.envelope = new Float64Array(plan.period);
    this.signalGain = this.envelope.slice();
    this.toneGain = this.envelope.slice();
    this.noiseGain = this.envelope.slice();
    this.responses = new Float64Array(LANES * plan.taps);
    this.cosine = this.input.map((_, j) => Math.cos(plan.radiansPerSample * j));
    this.sine = this.input.map((_, j) => Math.sin(plan.radiansPerSample * j));
    this.noise = new Float64Array(this.segment);
    this.signal = new ReferenceFrames(size);
    this.filter = new ReferenceFrames(size);
  }

  modulate(offset: number, phase: number): void {
    const { input, envelope, cosine, sine } = this;
    const [re, im] = [Math.cos(phase), Math.sin(phase)];
    for (let j = 0; j < input.length; j++) {
      input[j] = envelope[(offset + j) % envelope.length]! * (re * cosine[j]! - im * sine[j]!);
    }
  }

  loadResponses(): void {
    const { data, size } = this.filter;
    data.fill(0);
    for (let lane = 0; lane < LANES; lane++) {
      for (let m = 0; m < this.taps; m++) data[STRIDE * m + lane] = this.responses[LANES * m + lane]! / size;
    }
    this.filter.forward();
  }

  convolve(response?: number): void {
    const { input, output, segment, taps } = this;
    const { data: signal, size } = this.signal;
    const filter = this.filter.data;
    const hop = segment / 2;
    signal.fill(0);
    for (let lane = 0; lane < LANES; lane++) {
      for (let n = 0; n < taps - 1 + hop; n++) {
        signal[STRIDE * n + lane] = input[lane * segment + n]!;
        signal[STRIDE * n + LANES + lane] = input[lane * segment + hop + n]!;
      }
    }
    this.signal.forward();
    for (let k = 0; k < size; k++) {
      for (let at = STRIDE * k; at < STRIDE * k + LANES; at++) {
        const re = signal[at]!;
        const im = signal[at + LANES]!;
        const bin = response === undefined ? at : STRIDE * k + response;
        signal[at] = re * filter[bin]! - im * filter[bin + LANES]!;
        signal[at + LANES] = re * filter[bin + LANES]! + im * filter[bin]!;
      }
    }
    this.signal.inverse();
    for (let lane = 0; lane < LANES; lane++) {
      for (let n = 0; n < hop; n++) {
        output[lane * segment + n] = signal[STRIDE * (taps - 1 + n) + lane]!;
        output[lane * segment + hop + n] = signal[STRIDE * (taps - 1 + n) + LANES + lane]!;
      }
    }
  }

  corrupt(segment: number, offset: number, toneRe: number, toneIm: number, stream: NoiseStream): void {
    const { output, signalGain, toneGain, noiseGain, cosine, sine, noise } = this;
    for (let n = 0; n < noise.length; n += STRIDE) drawNormals(stream, noise, n);
    for (let n = 0, j = segment * this.segment; n < noise.length; n++, j++) {
      const entry = (offset + j) % signalGain.length;
      output[j] =
        signalGain[entry]! * output[j]! +
        toneGain[entry]! * (toneRe * cosine[j]! - toneIm * sine[j]!) +
        noiseGain[entry]! * noise[n]!;
    }
  }

  mix(from: number, to: number, sum: Float64Array): void {
    const { output, cosine, sine } = this;
    let re = 0;
    let im = 0;
    for (let j = from; j < to; j++) {
      re += output[j]! * cosine[j]!;
      im -= output[j]! * sine[j]!;
    }
    sum[0] = re;
    sum[1] = im;
  }
}

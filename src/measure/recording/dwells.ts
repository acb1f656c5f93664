import type { ComplexArray } from "../../dsp/backend.ts";
import { complexArray } from "../../dsp/complex.ts";
import type { SampleSink } from "./decimate.ts";

/** Cuts a stream into dwells of `length` samples, which need not be a whole number. */
export class DwellCutter implements SampleSink {
  private readonly length: number;
  private readonly onDwell: (dwell: ComplexArray) => void;
  private readonly dwell: ComplexArray;
  /** The dwells and the samples that have passed since the last cut. */
  private dwells = 0;
  private position = 0;

  /** `onDwell` hears the whole samples of each dwell, in arrays that are used again. */
  constructor(length: number, onDwell: (dwell: ComplexArray) => void) {
    this.length = length;
    this.onDwell = onDwell;
    this.dwell = complexArray(Math.floor(length));
  }

  push(samples: Float64Array): void {
    const { re, im } = this.dwell;
    let index = this.position - Math.floor(this.dwells * this.length);
    for (let at = 0; at < samples.length; at += 2, index++) {
      // The fractions that dwells leave over add up to a sample now and then.
      if (index < 0) continue;
      re[index] = samples[at]!;
      im[index] = samples[at + 1]!;
      if (index < re.length - 1) continue;
      this.onDwell(this.dwell);
      index = this.position + at / 2 - Math.floor(++this.dwells * this.length);
    }
    this.position += samples.length / 2;
  }

  cut(): void {
    this.dwells = 0;
    this.position = 0;
  }
}

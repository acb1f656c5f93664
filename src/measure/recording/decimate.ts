/** The filter reaches this many output samples to either side. */
const REACH = 7;

/** The share of the output rate, to either side of 0 Hz, that is flat and free of aliases to 100 dB. */
export const CLEAN_BAND = 0.2;

/** Takes a stream of samples, each I and then Q, in pieces of any length. */
export interface SampleSink {
  /** The array is the caller's again once this returns. */
  push(samples: Float64Array): void;
  /** Ends an unbroken stretch. What is pushed next does not follow on from it. */
  cut(): void;
}

const BLACKMAN_HARRIS = [0.35875, 0.48829, 0.14128, 0.01168];

/** One half of a windowed sinc that cuts off at half the output rate, from its centre outward. */
function lowPass(factor: number): Float64Array {
  return Float64Array.from({ length: REACH * factor }, (_, lag) => {
    const angle = (Math.PI * lag) / factor;
    const window = BLACKMAN_HARRIS.reduce((sum, term, n) => sum + term * Math.cos((n * angle) / REACH), 0);
    return (window * (lag === 0 ? 1 : Math.sin(angle) / angle)) / factor;
  });
}

/** Passes on every `factor`th sample, behind a low-pass filter without delay. */
export class Decimator implements SampleSink {
  private readonly factor: number;
  private readonly next: SampleSink;
  private readonly taps: Float64Array;
  /** The values that the filter needs on either side of a sample. */
  private readonly margin: number;
  private readonly held: Float64Array;
  private readonly output: Float64Array;
  private filled: number;

  constructor(factor: number, next: SampleSink) {
    this.factor = factor;
    this.next = next;
    this.taps = lowPass(factor);
    this.margin = 2 * REACH * factor;
    this.held = new Float64Array(4 * this.margin + 2 ** 14);
    this.output = new Float64Array(Math.ceil(this.held.length / factor));
    this.filled = this.margin;
  }

  push(samples: Float64Array): void {
    for (let at = 0; at < samples.length; ) {
      const piece = samples.subarray(at, at + this.held.length - this.filled);
      this.held.set(piece, this.filled);
      this.filled += piece.length;
      at += piece.length;
      if (this.filled === this.held.length) this.drain();
    }
  }

  cut(): void {
    this.push(new Float64Array(this.margin));
    this.drain();
    this.held.fill(0, 0, this.margin);
    this.filled = this.margin;
    this.next.cut();
  }

  private drain(): void {
    const { held, taps, output, margin, filled } = this;
    let count = 0;
    let centre = margin;
    for (; centre + margin < filled; centre += 2 * this.factor) {
      let re = taps[0]! * held[centre]!;
      let im = taps[0]! * held[centre + 1]!;
      for (let lag = 1, before = centre - 2, after = centre + 2; lag < taps.length; lag++) {
        re += taps[lag]! * (held[before]! + held[after]!);
        im += taps[lag]! * (held[before + 1]! + held[after + 1]!);
        before -= 2;
        after += 2;
      }
      output[count++] = re;
      output[count++] = im;
    }
    held.copyWithin(0, centre - margin, filled);
    this.filled -= centre - margin;
    this.next.push(output.subarray(0, count));
  }
}

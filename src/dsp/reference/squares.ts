import { LANES, type SquareBatch } from "../backend.ts";
import { ReferenceFrames } from "./frames.ts";

const STRIDE = 2 * LANES;

/** A batch of squares on fft.js, in double precision. */
export class ReferenceSquares extends ReferenceFrames implements SquareBatch {
  private readonly line: ReferenceFrames;

  constructor(side: number) {
    super(side * side);
    this.line = new ReferenceFrames(side);
  }

  forwardSquare(): void {
    this.transformLines(STRIDE * this.line.size, STRIDE);
    this.transformLines(STRIDE, STRIDE * this.line.size);
  }

  private transformLines(lineStride: number, sampleStride: number): void {
    const { data, line } = this;
    for (let index = 0; index < line.size; index++) {
      const start = index * lineStride;
      for (let n = 0; n < line.size; n++) {
        for (let part = 0; part < STRIDE; part++) {
          line.data[STRIDE * n + part] = data[start + n * sampleStride + part]!;
        }
      }
      line.forward();
      for (let n = 0; n < line.size; n++) {
        for (let part = 0; part < STRIDE; part++) {
          data[start + n * sampleStride + part] = line.data[STRIDE * n + part]!;
        }
      }
    }
  }

  addOuterProduct(down: Float64Array, across: Float64Array): void {
    const { data } = this;
    for (let row = 0, at = 0; row < across.length; row++) {
      for (const weight of across) {
        for (let part = 0; part < STRIDE; part++) data[at++]! += down[STRIDE * row + part]! * weight;
      }
    }
  }
}

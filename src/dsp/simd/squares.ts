import type { Precision, SquareBatch } from "../backend.ts";
import { SimdFrames } from "./frames.ts";
import { bitReversal } from "./twiddles.ts";

/** A batch of squares on the SIMD kernels. The side is at least 16. */
export class SimdSquares extends SimdFrames implements SquareBatch {
  private readonly side: number;

  constructor(side: number, precision: Precision) {
    super(side * side, precision);
    this.side = side;
    // The transforms are of rows, whose twiddle factors are the beginning of the frame's.
    this.space.views.order.set(bitReversal(side / 4));
  }

  forwardSquare(): void {
    const { kernels, at } = this.space;
    kernels.forwardSquare(at.data, at.work, this.side, at.twiddles, at.order);
  }

  addOuterProduct(down: Float64Array, across: Float64Array): void {
    const { kernels, at, views } = this.space;
    views.work.set(down);
    views.window.set(across);
    kernels.addOuterProduct(at.data, this.side, at.work, at.window);
  }
}

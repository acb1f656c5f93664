import fc from "fast-check";
import { expect, test } from "vitest";
import { phasorIntegrator } from "../../src/dsp/phasor-integrator.ts";

const DECAY = 1e-4;

/** The primitive of e^((i − DECAY) x). */
function primitive(x: number): [number, number] {
  const size = Math.exp(-DECAY * x) / (1 + DECAY ** 2);
  return [size * (Math.sin(x) - DECAY * Math.cos(x)), size * (-Math.cos(x) - DECAY * Math.sin(x))];
}

test.each([0.3, 16, 10_000])(
  "over a range of %d radians, any integral of a decaying phasor equals its closed form",
  (length) => {
    const [start, end] = [2, 2 + length];
    const integrate = phasorIntegrator(
      (x) => Math.exp(-DECAY * x),
      (x) => x,
      [start, end],
      1,
    );
    const shares = fc.integer({ min: -100, max: 1100 }).map((thousandths) => thousandths / 1000);
    fc.assert(
      fc.property(shares, shares, (one, other) => {
        const [from, to] = [Math.min(one, other), Math.max(one, other)].map(
          (share) => start + share * length,
        );
        const [low, high] = [from!, to!].map((x) => primitive(Math.min(end, Math.max(start, x))));
        const sum = Float64Array.of(3, 4);
        integrate(sum, from!, to!);
        const error = Math.hypot(sum[0]! - 3 - high![0] + low![0], sum[1]! - 4 - high![1] + low![1]);
        expect(error).toBeLessThan(1e-9);
      }),
      { numRuns: 50 },
    );
  },
);

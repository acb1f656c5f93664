import { test } from "vitest";
import { referenceBackend, simdBackend } from "../../src/dsp/backends.ts";
import { decibels, expectWithin, setupWith } from "../runs.ts";
import { measuredLine } from "./measured.ts";

test("a leakage line 128 dB over the noise costs under 0.02 dB against double precision", () => {
  // 1 µW, against 1.6e-19 W of noise in 20 Hz.
  const leakage = { isolation: "70 dB", phaseNoise: "-200 dBc/Hz" };
  const set = { "radar.mode": "cw", "receiver.leakage": leakage, heights: [1000] };
  const [chosen, double] = [undefined, "f64"].map(
    (precision) => measuredLine(setupWith(set), 400, { backend: simdBackend, precision }).snr,
  );
  const reference = measuredLine(setupWith(set), 400, { backend: referenceBackend }).snr;
  expectWithin(decibels(chosen.value), decibels(double.value), 0.02);
  expectWithin(decibels(chosen.value), decibels(reference.value), 0.02);
});

test.each([
  ["an echo near 1e-19 W", { heights: [1000] }],
  [
    "the strongest leakage that it is trusted with",
    {
      "radar.mode": "cw",
      heights: [1000],
      "receiver.leakage": { isolation: "100 dB", phaseNoise: "-200 dBc/Hz" },
    },
  ],
  [
    "the rf engine",
    { "radar.frequency": "10 MHz", "sound.cycles": 20, heights: [2000], "simulation.engine": "rf" },
  ],
])("single precision is within 0.02 dB of double for %s", (_, set) => {
  const dwells = set["simulation.engine"] ? 4 : 400;
  const [single, double] = ["f32", "f64"].map(
    (precision) => measuredLine(setupWith(set), dwells, { backend: simdBackend, precision }).snr.value,
  );
  expectWithin(decibels(single), decibels(double), 0.02);
});

test("the fft.js fallback gives the SIMD core's line", () => {
  const [simd, fallback] = [simdBackend, referenceBackend].map((backend) =>
    measuredLine(setupWith({ heights: [700] }), 100, { backend }),
  );
  expectWithin(decibels(fallback.snr.value), decibels(simd.snr.value), 0.001);
  expectWithin(fallback.doppler.value, simd.doppler.value, 0.001);
});

import { expect, test } from "vitest";
import * as library from "../src/index.ts";
import { expectWithin } from "./runs.ts";

const { fft, InputError, inverseFft, parseScenario, predict, simulate } = library;

test("the library keeps every name that it has promised", () => {
  expect(Object.keys(library).sort()).toEqual([
    "InputError",
    "carrierLinePower",
    "continuousMaxHeight",
    "fft",
    "gatedNoisePower",
    "gradientCycleLimit",
    "inverseFft",
    "litCycles",
    "parseScenario",
    "predict",
    "publishedMaxHeight",
    "publishedMaxHeightByTiming",
    "pulsedMaxHeight",
    "readSounding",
    "simulate",
    "withSettings",
  ]);
});

test("simulate reports its progress, and predict is its analytic side", async () => {
  const scenario = parseScenario("heights: [700, 900]\nsimulation: { trials: 40 }");
  const progress = [];
  const result = await simulate(scenario, { onProgress: (step) => progress.push(step) });
  expect(progress).toEqual([
    { done: 40, total: 80 },
    { done: 80, total: 80 },
  ]);
  expect(result).toMatchObject(predict(scenario));
});

test("a signal stops a run, also from a timer", async () => {
  const endless = parseScenario({ simulation: { trials: 1e7 } });
  await expect(simulate(endless, { signal: AbortSignal.abort() })).rejects.toMatchObject({
    name: "AbortError",
  });
  await expect(simulate(endless, { signal: AbortSignal.timeout(20) })).rejects.toMatchObject({
    name: "TimeoutError",
  });
});

test("two runs at once do not disturb each other", async () => {
  const scenarios = [1, 2].map((seed) => parseScenario({ seed, heights: [400, 600, 800] }));
  const together = await Promise.all(scenarios.map((scenario) => simulate(scenario)));
  expect(together).toEqual([await simulate(scenarios[0]), await simulate(scenarios[1])]);
});

test("a scenario that a program has spoilt, or never parsed, is refused", async () => {
  const scenario = parseScenario({});
  await expect(simulate({ ...scenario, radar: { ...scenario.radar, duty: 2 } })).rejects.toThrow(
    "duty outside 0..1",
  );
  await expect(simulate({ radar: { frequency: "1 GHz" } })).rejects.toThrow("parseScenario");
  await expect(simulate(parseScenario({ atmosphere: { sounding: "a.csv" } }))).rejects.toBeInstanceOf(
    InputError,
  );
});

test.each([2, 8, 1024])(
  "the FFT of %d points puts a tone in its bin, and its inverse returns the tone",
  (size) => {
    const wave = (part) => Array.from({ length: size }, (_, n) => part((2 * Math.PI * n) / size));
    const tone = { re: wave(Math.cos), im: wave(Math.sin) };
    const spectrum = fft(tone);
    const back = inverseFft(spectrum);
    for (let n = 0; n < size; n++) {
      expectWithin(Math.hypot(spectrum.re[n] - (n === 1 ? size : 0), spectrum.im[n]), 0, 1e-11);
      expectWithin(Math.hypot(back.re[n] - tone.re[n], back.im[n] - tone.im[n]), 0, 1e-14);
    }
  },
);

test("the FFT refuses other sizes, and parts of two lengths", () => {
  expect(() => fft({ re: [1, 2, 3], im: [0, 0, 0] })).toThrow("power of two");
  expect(() => fft({ re: [1, 2], im: [0] })).toThrow("one length");
});

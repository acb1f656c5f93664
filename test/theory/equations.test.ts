import { expect, test } from "vitest";
import {
  carrierLinePower,
  continuousMaxHeight,
  gatedNoisePower,
  gradientCycleLimit,
  litCycles,
  predict,
  publishedMaxHeight,
  publishedMaxHeightByTiming,
  pulsedMaxHeight,
} from "../../src/index.ts";
import { expectWithin, scenarioWith } from "../runs.ts";

const BUDGET = { K: 4e-8, cycles: 100, soundPower: 5, radioPower: 10, noiseDensity: 8e-21, bandwidth: 20 };

const trainOf = (duty) => ({ radioFrequency: 915e6, pulse: (duty * 100) / 915e6, period: 100 / 915e6 });

/** The SNR against CW that an equation's height stands for. */
const againstCw = (equation, duty) =>
  (equation(BUDGET, trainOf(duty)) / continuousMaxHeight(BUDGET)) ** (26 / 5);

const bestDuty = (equation) =>
  Array.from({ length: 299 }, (_, step) => (step + 1) / 300).reduce((best, duty) =>
    againstCw(equation, duty) > againstCw(equation, best) ? duty : best,
  );

test("equation 1 gives 10⁵ m where its bracket is 10²⁶", () => {
  const budget = { K: 1, cycles: 10, soundPower: 2, radioPower: 5, noiseDensity: 1e-24, bandwidth: 10 };
  expectWithin(continuousMaxHeight(budget), 1e5, 1e-6);
});

test("equations 2, 3 and 5 give a sixteenth of the power, a fifth of the noise and τ f_e cycles", () => {
  expect(carrierLinePower(16, 1 / 4)).toBe(1);
  expectWithin(gatedNoisePower(3, 20, 1 / 5), 12, 1e-12);
  expectWithin(litCycles(80e-9, 1e9), 80, 1e-12);
});

test("equation 4 is best at a duty of 2/3, where it is 4/27 of CW", () => {
  expectWithin(bestDuty(pulsedMaxHeight), 2 / 3, 1e-9);
  expectWithin(againstCw(pulsedMaxHeight, 2 / 3), 4 / 27, 1e-12);
});

test.each([publishedMaxHeight, publishedMaxHeightByTiming])(
  "equations 6 and 7 are best at the paper's 0.8, where they are its 0.08192 of CW",
  (equation) => {
    expectWithin(bestDuty(equation), 0.8, 1e-9);
    expectWithin(againstCw(equation, 0.8), 0.08192, 1e-12);
  },
);

test("the gradient's limit is 415 cycles of 0.164 m at 6.5 K/km and 288 K", () => {
  expectWithin(gradientCycleLimit(0.164, -0.0065, 288), 415, 0.5);
});

test("with K, equation 4 meets the integral in strong turbulence so low that the air has not thinned", () => {
  const { maxHeight } = predict(
    scenarioWith({
      "atmosphere.temperatureGradient": "0 K/km",
      "atmosphere.absorption": false,
      "atmosphere.cn2": 1e-4,
      heights: { from: 150, to: 400, step: 25 },
    }),
  );
  expectWithin(maxHeight.analytic / maxHeight.powerLaw.corrected, 1, 0.01);
  expectWithin(maxHeight.published / maxHeight.powerLaw.published, 1, 0.01);
});

test("the published figures apply only to the matched period with the complementary gate", () => {
  for (const set of [{ "radar.mode": "cw" }, { "radar.period": "200 ns" }, { "receiver.gate": "tracking" }]) {
    const { profile, maxHeight } = predict(scenarioWith({ ...set, heights: [700, 800, 1200] }));
    expect([profile[0].snrDb.published, maxHeight.published, maxHeight.powerLaw.published]).toEqual([
      null,
      null,
      null,
    ]);
  }
});

test("still air has no K", () => {
  expect(predict(scenarioWith({ "atmosphere.cn2": 0, heights: [500] })).maxHeight.powerLaw.K).toBeNull();
});

import { expect, test } from "vitest";
import { formatOptimum } from "../../src/report/optimize.ts";
import { parseScenario } from "../../src/scenario/parse.ts";
import { confirmOptimum, findOptimum } from "../../src/study/optimize/optimize.ts";

// A weak radar has a low H_m, which is quick to find.
const WEAK = { radar: { peakPower: "0.1 W" }, atmosphere: { absorption: false }, heights: [100, 200] };
const scenarioWith = (set) => parseScenario({ ...WEAK, simulation: { trials: 32 } }, { set });

async function optimized(set, vary, options) {
  const optimum = findOptimum(scenarioWith(set), [vary], options);
  const result = await confirmOptimum(optimum);
  const page = formatOptimum(optimum.scenario, result);
  expect(page.split("\n").filter((line) => line.length > 80)).toEqual([]);
  return { ...result, text: page.replace(/\s+/g, " ") };
}

test("a best value on a bound is called so, stays in decibels, and is confirmed beyond the heights", async () => {
  const { best, maxHeight, search, text } = await optimized({}, "receiver.noiseFigure=1..9 dB");
  expect(best).toEqual({ "receiver.noiseFigure": 1 });
  expect(text).toContain("receiver.noiseFigure = 1 dB (was 3 dB) The lower bound of 1 dB to 9 dB");
  expect(maxHeight.simulated).toBeGreaterThan(200);
  // 2 dB raise H_m by a little less than the power law's 5/26, because the air thins.
  expect(search.maxHeight / search.startMaxHeight).toBeCloseTo(10 ** (2 / 52), 1);
});

test("a key without effect keeps its value, and is called so", async () => {
  const { best, text } = await optimized({ "radar.mode": "cw" }, "radar.duty");
  expect(best).toEqual({ "radar.duty": 0.8 });
  expect(text).toContain("It has no effect on H_m");
});

test("the packet grows until it would touch the ground at the lowest height, and the refusal is given", async () => {
  const set = { "atmosphere.temperatureGradient": "0 K/km", "atmosphere.humidity": "0 %" };
  const { best, search, text } = await optimized(set, "sound.cycles=100..5000");
  const longest = (2 * 100 - 0.075 * 20.057 * Math.sqrt(288.15)) / (299_792_458 / 915e6 / 2);
  expect(best["sound.cycles"]).toBeLessThan(longest);
  expect(best["sound.cycles"]).toBeGreaterThan(0.9 * longest);
  expect(search.keys[0].curve.at(-1)).toEqual({ value: 5000, maxHeight: null });
  expect(text).toMatch(/The last possible value .* reaches the ground/);
});

test("if nothing within the bounds is possible, the error says why", () => {
  expect(() => findOptimum(scenarioWith({}), ["sound.cycles=3000..4000"])).toThrow(/reaches the ground/);
});

test("where H_m lies above a sounding, the best settings have the most SNR at its top", async () => {
  const level = {
    temperature: 288,
    vaporPressure: 0,
    windEast: 0,
    windNorth: 0,
    verticalWind: null,
    cn2: null,
  };
  const levels = [0, 250].map((height) => ({ ...level, height, pressure: 1e5 - 12 * height }));
  const sounding = {
    levels,
    format: "csv",
    station: null,
    time: null,
    ascent: { index: 1, count: 1 },
    notes: [],
  };
  const { best, maxHeight, warnings } = await optimized({ "radar.peakPower": 10 }, "radar.duty", {
    sounding,
  });
  expect(best["radar.duty"]).toBeCloseTo(2 / 3, 2);
  expect(maxHeight).toMatchObject({ simulated: null, analytic: null, outside: { analytic: "above" } });
  expect(warnings[0]).toMatch(/H_m lies above 2\d\d m, where the sounding ends/);
});

test("where no height reaches the threshold, the best settings come nearest", async () => {
  const { best, search, warnings } = await optimized({ "receiver.threshold": "90 dB" }, "radar.duty");
  expect(best["radar.duty"]).toBeCloseTo(2 / 3, 1);
  expect(search.maxHeight).toBeNull();
  expect(warnings[0]).toContain("No settings within the bounds");
});

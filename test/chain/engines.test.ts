import { expect, test } from "vitest";
import { expectWithin, failedChecks, lineAt, run } from "../runs.ts";

// The lowest carrier and a short dwell keep the rf engine's samples few.
const HF = {
  "radar.frequency": "10 MHz",
  "radar.peakPower": "100 kW",
  "sound.cycles": 20,
  "receiver.bandwidth": "50 Hz",
  heights: [2000],
};
const MATCHED = 20 / 10e6;

// A narrower filter keeps the echo apart from the leakage's line.
const LEAKY = {
  "receiver.bandwidth": "5.2 Hz",
  "receiver.leakage": { isolation: "120 dB", phaseNoise: "-80 dBc/Hz", blanking: "45 dB" },
};

test.each([
  ["a matched period", {}],
  ["a long period", { "radar.period": 4 * MATCHED, "radar.duty": 0.6 }],
  ["a tracking gate", { "radar.period": 10 * MATCHED, "radar.duty": 0.1, "receiver.gate": "tracking" }],
  ["leakage", LEAKY],
])("rf and baseband agree within 0.15 dB with %s", async (_, set) => {
  const rf = await run({ ...HF, ...set, "simulation.engine": "rf", "simulation.trials": 192 });
  const baseband = await run({ ...HF, ...set, "simulation.trials": 4000 });
  const [one, other] = [rf.profile[0], baseband.profile[0]];
  expect(3 * Math.hypot(one.snrDb.stderr, other.snrDb.stderr)).toBeLessThan(0.15);
  expectWithin(one.snrDb.simulated, other.snrDb.simulated, 0.15);
  expect(failedChecks(rf)).toEqual([]);
});

test("in that case of leakage, phase noise through the closed gate outweighs thermal noise", () => {
  const { leaked, thermal } = lineAt(2000, { ...HF, ...LEAKY }).expectation.noise;
  expect(leaked).toBeGreaterThan(2 * thermal);
});

// The packet's ends cross the samples at four times the Doppler shift. A wider filter takes that ripple in.
test("rf and baseband give one Doppler shift, in a filter that leaves out the samples' ripple", async () => {
  const set = { ...HF, "radar.period": 4 * MATCHED, "radar.duty": 0.6, "receiver.bandwidth": "10 Hz" };
  const dopplerOn = async (engine) =>
    (await run({ ...set, "simulation.engine": engine, "simulation.trials": 4 })).profile[0].dopplerHz
      .simulated;
  expectWithin(await dopplerOn("rf"), await dopplerOn("baseband"), 0.01);
});

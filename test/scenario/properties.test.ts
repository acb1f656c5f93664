import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError, parseScenario, predict, simulate, withSettings } from "../../src/index.ts";
import { KEYS } from "../../src/scenario/keys.ts";
import { parseSetting } from "../../src/scenario/parse.ts";
import { decibels, expectWithin, scenarioWith } from "../runs.ts";

const SAMPLE = readFileSync(new URL("../../scenarios/quasi-continuous.yaml", import.meta.url), "utf8");

const holds = (property, numRuns) => fc.assert(property, { seed: 1, numRuns });

function parsesOrRefuses(parse) {
  try {
    expect(parse().radar.frequency).toBeGreaterThan(0);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

const syntax = fc.string({ unit: fc.constantFrom(..."[]{}:,-?&*!|>'\"%#~ \n\t1e.aµ"), maxLength: 12 });

test("any bytes, and any damage to a good file, parse or raise an InputError", () => {
  const damaged = fc
    .tuple(fc.nat(SAMPLE.length), fc.nat(30), syntax)
    .map(([at, cut, text]) => SAMPLE.slice(0, at) + text + SAMPLE.slice(at + cut));
  const sources = fc.oneof(fc.uint8Array(), fc.string({ unit: "binary" }), fc.json(), syntax, damaged);
  holds(
    fc.property(sources, (source) => parsesOrRefuses(() => parseScenario(source))),
    500,
  );
});

test("any value for any key parses or raises an InputError", () => {
  const setting = fc.tuple(fc.constantFrom(...KEYS.keys()), fc.oneof(syntax, fc.json(), fc.double()));
  const parse = ([key, text]) => scenarioWith(Object.fromEntries([parseSetting(`${key}=${text}`)]));
  holds(
    fc.property(setting, (each) => parsesOrRefuses(() => parse(each))),
    600,
  );
});

const between = (min, max) =>
  fc.integer({ min: 0, max: 1e6 }).map((step) => min + ((max - min) * step) / 1e6);
const spanning = (min, max) => between(Math.log(min), Math.log(max)).map(Math.exp);
const inUnit = (values, unit) => values.map((value) => `${value} ${unit}`);

const scenarios = fc
  .record(
    {
      seed: fc.integer(),
      heights: fc.uniqueArray(fc.integer({ min: 400, max: 3000 }), { minLength: 1, maxLength: 2 }),
      "simulation.trials": fc.integer({ min: 1, max: 9 }),
      "radar.frequency": spanning(3e8, 1.5e9),
      "radar.peakPower": spanning(1e-20, 1e6),
      "radar.beamwidth": inUnit(between(1, 60), "deg"),
      "radar.mode": fc.constantFrom("pulsed", "cw"),
      "radar.duty": between(0.05, 0.95),
      "radar.period": spanning(5e-8, 1e-6),
      "sound.cycles": between(20, 400),
      "sound.offset": fc.tuple(between(-50, 50), between(-50, 50)),
      "receiver.gate": fc.constantFrom("tracking", { delay: "10 ns", width: "3 ns" }),
      "receiver.threshold": inUnit(between(-10, 40), "dB"),
      "receiver.leakage": fc.record({
        isolation: inUnit(between(0, 150), "dB"),
        blanking: inUnit(between(0, 150), "dB"),
      }),
      "atmosphere.temperature": inUnit(between(-40, 45), "°C"),
      "atmosphere.humidity": inUnit(between(0, 100), "%"),
      "atmosphere.temperatureGradient": inUnit(between(-10, 5), "K/km"),
      "atmosphere.wind": between(-40, 40),
      "atmosphere.cn2": fc.oneof(fc.constant(0), spanning(1e-12, 1e-4)),
    },
    { requiredKeys: ["heights", "simulation.trials"] },
  )
  .map(scenarioWith);

test("any valid scenario gives finite numbers or null, and its resolved form reruns to the same result", async () => {
  const property = fc.asyncProperty(scenarios, async (scenario) => {
    const result = await simulate(scenario);
    // JSON turns NaN and Infinity into null, and drops undefined.
    const stored = JSON.parse(JSON.stringify(result));
    expect(stored).toEqual(result);
    expect(JSON.stringify(result)).not.toMatch(/NaN|Infinity|undefined/);
    expect(await simulate(parseScenario(stored.scenario))).toEqual(result);
  });
  await holds(property, 20);
});

test("doubling the sound's power, or without leakage the radar's, adds 3.01 dB", async () => {
  const snrOf = async (scenario) => (await simulate(scenario)).profile[0].snrDb;
  const property = fc.asyncProperty(scenarios, async (drawn) => {
    // The sound is set to give a clear line, where that can be done.
    const strong = withSettings(drawn, { "radar.peakPower": "1 kW", heights: [drawn.heights[0]] });
    const power = strong.sound.power * 10 ** (4 - (predict(strong).profile[0].snrDb.analytic ?? -999) / 10);
    fc.pre(power < 5e8);
    const scenario = withSettings(strong, { "sound.power": power });
    const doubled = scenario.receiver.leakage ? { "sound.power": 2 * power } : { "radar.peakPower": "2 kW" };
    const [before, after] = [await snrOf(scenario), await snrOf(withSettings(scenario, doubled))];
    expectWithin(after.analytic - before.analytic, decibels(2), 1e-6);
    // Both runs have the same noise, so only its beat with the line differs.
    expectWithin(after.simulated - before.simulated, decibels(2), 0.1);
  });
  await holds(property, 15);
});

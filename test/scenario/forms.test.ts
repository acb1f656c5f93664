import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseScenario, parseSetting, withSettings, writeScenario } from "../../src/scenario/parse.ts";
import { heightsOf } from "../../src/scenario/schema.ts";
import { scenarioWith } from "../runs.ts";

const at = (scenario, key) => key.split(".").reduce((value, name) => value[name], scenario);

test.each([
  ["radar.frequency", "1.29GHz", 1.29e9],
  ["radar.frequency", "1290 mhz", 1.29e9],
  ["radar.frequency", "1\u00a0290\u202fMHz", 1.29e9],
  ["radar.frequency", "0,915 GHz", 915e6],
  ["radar.frequency", "915e6", 915e6],
  ["radar.peakPower", "5 mW", 0.005],
  ["radar.peakPower", "5 MW", 5e6],
  ["radar.peakPower", "40 dBm", 10],
  ["radar.peakPower", "-10 dBW", 0.1],
  ["radar.duty", "75 %", 0.75],
  ["radar.duty", "0,75", 0.75],
  ["radar.period", "2 us", 2e-6],
  ["radar.period", "2 \u00b5s", 2e-6],
  ["radar.period", "2\u03bcs", 2e-6],
  ["radar.mode", "CW", "cw"],
  ["radar.beamwidth", "100 mrad", 0.1],
  ["receiver.threshold", "20 dB", 100],
  ["atmosphere.temperature", "-3,5 °C", 269.65],
  ["atmosphere.temperature", "\u22123.5 degC", 269.65],
  ["atmosphere.temperature", "32 °F", 273.15],
  ["atmosphere.pressure", "950 hPa", 95_000],
  ["atmosphere.temperatureGradient", "\u22120.65 K/100m", -0.0065],
  ["atmosphere.wind", "36 km/h", 10],
  ["atmosphere.absorption", "no", false],
  ["name", "007", "007"],
])("%s: %s is read as %s, in a file and after --set", (key, text, expected) => {
  const yaml = key.includes(".") ? `${key.replace(".", ":\n  ")}: ${text}` : `${key}: ${text}`;
  expect(at(parseScenario(yaml), key)).toBe(expected);
  expect(at(scenarioWith(Object.fromEntries([parseSetting(`${key}=${text}`)])), key)).toBe(expected);
});

const TEXT = "name: Sondage à 2 µs\nradar:\n  period: 2 µs\natmosphere:\n  temperature: -3.5 °C\n";
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a BOM", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16LE", utf16(`\ufeff${TEXT}`)],
  ["UTF-16BE", utf16(`\ufeff${TEXT}`).swap16()],
  ["UTF-16LE without a BOM", utf16(TEXT)],
  ["Windows-1252", Buffer.from(TEXT, "latin1")],
  ["CRLF", Buffer.from(TEXT.replaceAll("\n", "\r\n"))],
  ["CR", Buffer.from(TEXT.replaceAll("\n", "\r"))],
  ["indents of non-breaking spaces", Buffer.from(TEXT.replaceAll("  ", "\u00a0\u00a0"))],
])("a file in %s gives the clean file's scenario", (_, bytes) => {
  expect(parseScenario(bytes)).toMatchObject({
    name: "Sondage à 2 µs",
    radar: { period: 2e-6 },
    atmosphere: { temperature: 269.65 },
  });
});

test("the commented scenario shows the defaults", () => {
  const file = readFileSync(new URL("../../scenarios/quasi-continuous.yaml", import.meta.url));
  expect(parseScenario(file)).toEqual(parseScenario("{}"));
});

test("JSON, an alias, and a section whose keys are all commented out are read", () => {
  expect(parseScenario('{"radar": {"duty": 0.5}}').radar.duty).toBe(0.5);
  expect(parseScenario("radar: { beamwidth: &w 1 rad }\nsound: { beamwidth: *w }").sound.beamwidth).toBe(1);
  expect(parseScenario("radar:\n  # duty: 0.5\n").radar.duty).toBe(0.8);
});

test("heights are a range that keeps its end, or a list in any order", () => {
  expect(heightsOf(parseScenario("heights: { from: 0.1 km, to: 0.3 km, step: 0.1 km }"))).toEqual([
    100, 200, 300,
  ]);
  expect(heightsOf(parseScenario("heights: [1 km, 200 m, 500]"))).toEqual([200, 500, 1000]);
});

test("a setting changes one key and keeps its neighbours", () => {
  const scenario = parseScenario("sound: { offset: [1, 2] }\nreceiver: { leakage: { isolation: 30 dB } }");
  const changed = withSettings(scenario, {
    "sound.offset.north": "5 m",
    "receiver.leakage.blanking": "20 dB",
  });
  expect(changed.sound.offset).toEqual([1, 5]);
  expect(changed.receiver.leakage).toEqual({ isolation: 1000, phaseNoise: 1e-10, blanking: 100 });
});

test("a stored result is read as its scenario", () => {
  const scenario = scenarioWith({ "radar.duty": 0.3 });
  expect(parseScenario(JSON.stringify({ formatVersion: 1, scenario: writeScenario(scenario) }))).toEqual(
    scenario,
  );
});

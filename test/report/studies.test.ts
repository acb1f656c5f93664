import { parseHTML } from "linkedom";
import { describe, expect, test } from "vitest";
import { InputError } from "../../src/input/error.ts";
import { optimizeReport } from "../../src/report/html/optimize.ts";
import { paperReport } from "../../src/report/html/paper.ts";
import { sweepReport } from "../../src/report/html/sweep.ts";
import { madeUpSweep } from "./made-up-sweep.ts";
import { lightness, readChart } from "./read-chart.ts";
import { recorded } from "./recorded.ts";

const reportOn = (...sweep) => sweepReport(...madeUpSweep(...sweep), "");
const rounded = (points) => points.map((point) => point.map((value) => Number(value.toPrecision(3))));
const textOf = (html) => parseHTML(html).document.body.textContent.replace(/\s+/g, " ");
const holds = ({ x, y }, across, up) => x[0] < across && across < x[1] && y[0] < up && up < y[1];

describe("a sweep's report", () => {
  test("draws one key as curves in rising order, in a unit that suits it", () => {
    const { charts } = reportOn({ "radar.frequency": [900e6, 400e6, 600e6] }, (hertz) => 1000 - hertz / 2e6);
    expect([...charts.keys()]).toEqual(["radar.frequency"]);
    const chart = readChart(charts.get("radar.frequency"));
    expect(chart.texts("x-axis label")).toEqual(["radar.frequency, MHz"]);
    expect(rounded(chart.dots("simulated"))).toEqual([
      [400, 800],
      [600, 700],
      [900, 550],
    ]);
    expect(rounded(chart.paths("analytic")[0])).toEqual([
      [400, 795],
      [600, 695],
      [900, 545],
    ]);
    expect(rounded(chart.dots("best"))).toEqual([[400, 800]]);
  });

  test("gives powers of ten a logarithmic axis, and tells why a point has no H_m", () => {
    const outcomes = { 0.01: "below", 0.1: 300, 1: 500, 10: new InputError("too <hot>."), 100: "above" };
    const { charts, html } = reportOn(
      { "radar.peakPower": [0.01, 0.1, 1, 10, 100] },
      (watts) => outcomes[watts],
    );
    const chart = readChart(charts.get("radar.peakPower"), { log: "x" });
    expect(rounded(chart.dots("simulated"))).toEqual([
      [0.1, 300],
      [1, 500],
    ]);
    const reasons = ["below the heights", "no result", "above the heights"];
    expect(reasons.map((reason) => rounded(chart.symbols(reason))[0][0])).toEqual([0.01, 10, 100]);
    expect(textOf(html)).toContain("At radar.peakPower = 10 W: too <hot>.");
  });

  test("sets zero and powers of ten side by side", () => {
    const { charts } = reportOn({ "atmosphere.cn2": [1e-6, 0, 1e-8, 1e-7] }, (cn2) => 900 - 1e8 * cn2);
    expect(readChart(charts.get("atmosphere.cn2")).texts("x-axis tick label")).toEqual([
      "0",
      "1e−8",
      "1e−7",
      "1e−6",
    ]);
  });

  test("draws two keys as a heat map whose cells lie at their values", () => {
    const [duties, cycles] = [
      [0.6, 0.2, 0.4],
      [50, 100],
    ];
    const { charts } = reportOn(
      { "radar.duty": duties, "sound.cycles": cycles },
      (duty, count) => 1000 * duty + count,
    );
    const map = readChart(charts.get("heat-map"));
    const cells = map
      .cells("simulated")
      .toSorted((one, other) => lightness(one.fill) - lightness(other.fill));
    const rising = duties.toSorted().flatMap((duty) => cycles.map((count) => [duty, count]));
    expect(cells.map((cell, rank) => holds(cell, ...rising[rank]))).toEqual(Array(6).fill(true));
    expect(map.texts("text")).toEqual(["250", "450", "650", "300", "500", "700"]);
    expect(holds(map.cells("best")[0], 0.6, 100)).toBe(true);
  });

  test("cuts three keys through the best point, and says where", () => {
    const grid = {
      "sound.power": [1, 2],
      "radar.duty": [0.2, 0.5, 0.8],
      "sound.cycles": [50, 100, 150],
      seed: [1],
    };
    const peak = (power, duty, cycles) => 400 * power - 1000 * (duty - 0.5) ** 2 - cycles;
    const { charts } = reportOn(grid, peak);
    expect([...charts.keys()]).toEqual(["heat-map", "sound.power", "radar.duty", "sound.cycles"]);
    expect(charts.get("heat-map")).toContain("At sound.power = 2 W.");
    expect(charts.get("radar.duty")).toContain("At sound.power = 2 W, sound.cycles = 50.");
    expect(rounded(readChart(charts.get("radar.duty")).dots("simulated"))).toEqual([
      [0.2, 660],
      [0.5, 750],
      [0.8, 660],
    ]);
  });

  test("keeps words as text and in their order, and joins them by no line", () => {
    const files = ["old/z<b>&.csv", "old/010.csv", "old/\u0000=1+1.csv"];
    const { charts, html } = reportOn({ "atmosphere.sounding": files }, (file) => 500 + file.length);
    const chart = readChart(charts.get("atmosphere.sounding"));
    expect(chart.texts("x-axis tick label")).toEqual(["z<b>&", "010", " =1+1"]);
    expect([chart.marks("analytic", "line").length, chart.marks("analytic", "path").length]).toEqual([3, 0]);
    expect(html).not.toContain("z<b>");
  });

  test("names the best point of the whole grid when it is given only a part", () => {
    const heightOf = (duty) => 800 - 1000 * (duty - 0.5) ** 2;
    const [part] = madeUpSweep({ "radar.duty": [0.1, 0.8] }, heightOf);
    const [, findings] = madeUpSweep({ "radar.duty": [0.1, 0.5, 0.8] }, heightOf);
    const text = textOf(sweepReport(part, findings, "").html);
    expect(text).toContain("800.0 ±2.0 m, at radar.duty = 0.5");
    expect(text).toContain("This shows 2 of the 3 points");
  });

  test("is still written when no point could be run", () => {
    const { html } = reportOn(
      { "radar.duty": [2, 3], "radar.mode": ["a", "b"] },
      () => new InputError("no."),
    );
    expect(textOf(html)).toContain("No point could be run.");
    expect(html).not.toMatch(/NaN|undefined|badge good"/);
  });
});

test("the optimiser's report gives the best values first, then a heat map and a curve for each key", async () => {
  const { result } = await recorded();
  const varied = (key, values, heights, scale) => ({
    key,
    low: values[0],
    high: values[2],
    scale,
    start: values[0],
    best: values[1],
    finding: "peak",
    nearBest: null,
    curve: values.map((value, index) => ({ value, maxHeight: heights[index] })),
  });
  const [duties, periods] = [
    [0.2, 0.5, 0.8],
    [1e-7, 1e-6, 1e-5],
  ];
  const keys = [
    varied("radar.duty", duties, [700, 820, 750], "linear"),
    varied("radar.period", periods, [600, 820, null], "log"),
  ];
  const grid = {
    columns: duties,
    rows: periods,
    maxHeight: [
      [500, 600, 550],
      [700, 820, 750],
      [400, null, 300],
    ],
  };
  const search = { maxHeight: 820, startMaxHeight: 500, tried: 9, refused: 1, keys, grid };
  const { html, charts } = optimizeReport(
    { ...result, best: { "radar.duty": 0.5, "radar.period": 1e-6 }, search },
    "",
  );

  const values = [...parseHTML(html).document.querySelector("section").querySelectorAll(".value")];
  expect(values.map(({ textContent }) => textContent)).toEqual(["0.5", "1 µs"]);
  const map = readChart(charts.get("heat-map"), { log: "y" });
  expect(map.texts("y-axis label")).toEqual(["radar.period, µs"]);
  expect(
    holds(
      map.cells("analytic").find(({ fill }) => fill === "#fde725"),
      0.5,
      1,
    ),
  ).toBe(true);
  expect(rounded(map.symbols("impossible, or no height"))).toEqual([[0.5, 10]]);
  const duty = readChart(charts.get("radar.duty"));
  expect(rounded(duty.paths("analytic")[0])).toEqual([
    [0.2, 700],
    [0.5, 820],
    [0.8, 750],
  ]);
  expect(duty.dots("simulated")).toEqual([
    [expect.closeTo(0.5, 3), expect.closeTo(result.maxHeight.simulated, 1)],
  ]);
});

test("the paper's report sets each curve under its claim, with height upward, and warns of a failed check", () => {
  const published = { relation: "equals", value: 0.8, margin: 0.1, stated: true };
  const figure = {
    name: "Best duty",
    unit: "",
    digits: 3,
    published,
    simulated: 0.667,
    stderr: 0.002,
    analytic: 2 / 3,
  };
  const claim = (key, verdict) => ({
    key,
    title: key,
    statement: "",
    method: "",
    figures: [{ ...figure, verdict }],
    verdict,
  });
  const curve = {
    key: "fading",
    claim: "second",
    title: "Fading",
    x: { label: "Height", unit: "m", scale: "linear" },
    y: { label: "SNR", unit: "dB", scale: "linear" },
    legend: { analytic: "ours", published: "theirs" },
    points: [100, 200].map((x) => ({
      x,
      simulated: 3000 / x,
      stderr: 1,
      analytic: 2900 / x,
      published: 2000 / x,
    })),
  };
  const checks = [{ name: "duty", passed: false, compared: 1, detail: "" }];
  const claims = [claim("first", "holds"), claim("second", "fails")];
  const { html, charts } = paperReport({ source: "", seed: 1, claims, curves: [curve], checks }, "");

  const { document } = parseHTML(html);
  expect(document.querySelector("#fading").closest("section").id).toBe("claim-second");
  const cells = [...document.querySelectorAll("#claim-second td")].map(({ textContent }) => textContent);
  expect(cells).toEqual(["Best duty", "0.8 ±0.1", "0.667 ±0.002", "0.667", "does not hold"]);
  expect(document.querySelector("section .warning").textContent).toContain("do not trust these verdicts");
  const chart = readChart(charts.get("fading"));
  expect(rounded(chart.dots("simulated"))).toEqual([
    [30, 100],
    [15, 200],
  ]);
  expect(rounded(chart.paths("theirs")[0])).toEqual([
    [20, 100],
    [10, 200],
  ]);
});

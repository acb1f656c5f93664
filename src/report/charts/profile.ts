import * as Plot from "@observablehq/plot";
import { toDb } from "../../dsp/decibels.ts";
import type { Scenario } from "../../scenario/schema.ts";
import type { ProfileRow, Result } from "../../study/result.ts";
import { fixed } from "../text.ts";
import { WITH_SYMBOLS } from "./band.ts";
import { type Chart, extent, MOST_DOTS, rounded, thinned } from "./chart.ts";
import { curve, HALO, measured, notice, type Point, strokeOf, symbolOf } from "./marks.ts";
import { ANALYTIC, COLOURS, NO_LINE, PUBLISHED, type Series, SIMULATED, THRESHOLD } from "./series.ts";

// The charts of a run's figures by height. They share one height axis, so they can be read side by side.

type Pick = (row: ProfileRow) => number | null;

interface ByHeight extends Omit<Chart, "plot"> {
  readonly x: Plot.ScaleOptions;
  readonly marks: readonly Plot.Markish[];
}

function pointsOf(rows: readonly ProfileRow[], value: Pick, error?: Pick): Point[] {
  return rows.map((row) => ({ x: value(row), y: row.height, error: error?.(row) }));
}

const dotsOf = (rows: readonly ProfileRow[], value: Pick, error?: Pick): Point[] =>
  pointsOf(thinned(rows, MOST_DOTS), value, error);

const barEnds = (points: readonly Point[]): number[] =>
  points.flatMap(({ x, error }) => (x === null ? [] : [x - (error ?? 0), x + (error ?? 0)]));

function byHeight(profile: readonly ProfileRow[], { x, marks, legend, ...words }: ByHeight): Chart {
  const heights = profile.map(({ height }) => height);
  const silent = thinned(profile, MOST_DOTS).filter(({ snrDb }) => snrDb.simulated === null);
  const blank = profile.every(({ snrDb }) => snrDb.simulated === null);
  // They stand beside the frame, where they cannot be read as values.
  const crosses = Plot.dot(silent, { ...symbolOf(NO_LINE), y: "height", frameAnchor: "right", dx: 11 });
  return {
    ...words,
    legend: silent.length > 0 ? [...legend, NO_LINE] : legend,
    plot: {
      x: { inset: 6, ...x },
      y: { label: "Height, m", domain: extent(heights, heights.length > 1 ? 0 : heights[0]! / 5), inset: 8 },
      marks: [...marks, crosses, blank ? notice("No line was found at any height") : null],
    },
  };
}

/** Theory goes on falling where no receiver could follow. The axis stops this far below what matters. */
const DEPTH_DB = 30;

export function snrChart({ profile, maxHeight }: Result, { receiver }: Scenario): Chart {
  const thresholdDb = toDb(receiver.threshold);
  const dots = dotsOf(
    profile,
    ({ snrDb }) => snrDb.simulated,
    ({ snrDb }) => snrDb.stderr,
  );
  const analytic = pointsOf(profile, ({ snrDb }) => snrDb.analytic);
  const published = pointsOf(profile, ({ snrDb }) => snrDb.published);
  const applies = published.some(({ x }) => x !== null);
  const [weakest, strongest] = extent(barEnds([...analytic, ...published]));
  const lowest = Math.max(weakest, Math.min(strongest, thresholdDb) - DEPTH_DB);
  const domain = extent([lowest, strongest, thresholdDb, ...barEnds(dots)], 10);
  // In a shadow zone there is no echo at all, and the line leaves the frame.
  const toEdge = (points: readonly Point[]): Point[] =>
    points.map(({ x, y }) => ({ x: x ?? domain[0] - 10 * (domain[1] - domain[0]), y }));
  const reached = maxHeight.simulated === null ? [] : [maxHeight.simulated];
  const roomOnRight = thresholdDb < 0.3 * domain[0] + 0.7 * domain[1];
  return byHeight(profile, {
    name: "snr",
    title: "SNR by height",
    caption:
      "The SNR measured in the simulated spectra, with one standard error, over the theory. H_m is where it " +
      `last falls through the threshold of ${rounded(thresholdDb, 4)} dB.` +
      (dots.some(({ x }) => x === null)
        ? " A cross marks a height where no line stands out of the noise."
        : ""),
    legend: [SIMULATED, ANALYTIC, ...(applies ? [PUBLISHED] : []), THRESHOLD],
    x: { label: "SNR, dB", domain },
    marks: [
      Plot.ruleX([thresholdDb], strokeOf(THRESHOLD)),
      Plot.ruleY(reached, { stroke: SIMULATED.colour, strokeOpacity: 0.45 }),
      applies ? curve(toEdge(published), PUBLISHED) : null,
      curve(toEdge(analytic), ANALYTIC),
      measured(dots, "x", SIMULATED),
      Plot.text(reached, {
        ...HALO,
        fill: SIMULATED.colour,
        y: Plot.identity,
        text: (height) => `H_m = ${fixed(height, 0)} m`,
        frameAnchor: roomOnRight ? "right" : "left",
        dy: roomOnRight ? -10 : 11,
        className: WITH_SYMBOLS,
      }),
    ],
  });
}

function residualChart(
  profile: readonly ProfileRow[],
  key: "snrDb" | "dopplerHz",
  words: Omit<Chart, "plot" | "legend"> & { readonly label: string },
): Chart {
  const residual: Pick = ({ [key]: { simulated, analytic } }) =>
    simulated === null || analytic === null ? null : simulated - analytic;
  const dots = dotsOf(profile, residual, (row) => row[key].stderr);
  const reach = extent(barEnds(dots).map(Math.abs))[1] || 1;
  const { label, ...rest } = words;
  return byHeight(profile, {
    ...rest,
    legend: [SIMULATED, ANALYTIC],
    x: { label, domain: [-reach, reach] },
    marks: [Plot.ruleX([0], strokeOf(ANALYTIC)), measured(dots, "x", SIMULATED)],
  });
}

export function snrResidualChart({ profile }: Result): Chart {
  return residualChart(profile, "snrDb", {
    name: "snr-residuals",
    title: "SNR residuals",
    label: "Simulated less analytic SNR, dB",
    caption: "Where simulation and theory agree, about two bars in three cross zero.",
  });
}

export function dopplerResidualChart({ profile }: Result): Chart {
  return residualChart(profile, "dopplerHz", {
    name: "doppler-residuals",
    title: "Doppler residuals",
    label: "Simulated less analytic Doppler shift, Hz",
    caption: "The line's first moment against the theory's. Its error grows as the echo fades.",
  });
}

const RETRIEVED: Series = { ...SIMULATED, label: "retrieved" };
const SONIC: Series = { label: "true sonic", colour: COLOURS.ink, shape: "line" };
const VIRTUAL: Series = { label: "true virtual", colour: COLOURS.grey, shape: "line", dash: "4 4" };

export function temperatureChart({ profile }: Result): Chart {
  const dots = dotsOf(
    profile,
    ({ temperatureK }) => temperatureK.retrieved,
    ({ temperatureK }) => temperatureK.stderr,
  );
  const sonic = pointsOf(profile, ({ temperatureK }) => temperatureK.sonic);
  const virtual = pointsOf(profile, ({ temperatureK }) => temperatureK.virtual);
  return byHeight(profile, {
    name: "temperature",
    title: "Temperature",
    caption:
      "Retrieved from the Doppler shift, with one standard error. A RASS measures the sonic temperature; " +
      "vertical wind and Bragg mismatch bias it.",
    legend: [RETRIEVED, SONIC, VIRTUAL],
    x: { label: "Temperature, K", domain: extent(barEnds([...dots, ...sonic, ...virtual]), 1) },
    marks: [curve(virtual, VIRTUAL), curve(sonic, SONIC), measured(dots, "x", RETRIEVED)],
  });
}

export function detectionChart({ profile }: Result): Chart {
  const dots = dotsOf(profile, ({ detectionRate }) => 100 * detectionRate);
  return byHeight(profile, {
    name: "detection",
    title: "Detection in one dwell",
    caption:
      "The share of single dwells whose SNR reaches the threshold. Noise and fading blur the edge at H_m.",
    legend: [SIMULATED],
    x: { label: "Dwells over the threshold, %", domain: [0, 100] },
    marks: [
      Plot.line(dots, { x: "x", y: "y", stroke: SIMULATED.colour, strokeOpacity: 0.3 }),
      measured(dots, "x", SIMULATED),
    ],
  });
}

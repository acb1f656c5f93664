import * as Plot from "@observablehq/plot";
import type { Parameter, SweepAxis, SweepPoint, SweepResult } from "../../study/sweep/result.ts";
import { describeParameter, describePoint } from "../sweep.ts";
import { keyUnit, MAX_HEIGHT, scaleFor } from "./axis.ts";
import { type Chart, MOST_DOTS, thinned } from "./chart.ts";
import { curvesChart, type Layer } from "./curves.ts";
import { type GridAxis, heatMapChart } from "./heat-map.ts";
import { symbolOf } from "./marks.ts";
import { BEST, COLOURS, type Series, SIMULATED } from "./series.ts";

const ABOVE: Series = { label: "above the heights", colour: COLOURS.grey, shape: "up" };
const BELOW: Series = { label: "below the heights", colour: COLOURS.grey, shape: "down" };
const UNKNOWN: Series = { label: "no result", colour: COLOURS.grey, shape: "cross" };

/** A point's simulated H_m, or why it has none. */
function outcomeOf({ maxHeight }: SweepPoint): number | Series {
  const side = maxHeight.outside.simulated;
  return maxHeight.simulated ?? (side === null ? UNKNOWN : side === "above" ? ABOVE : BELOW);
}

/** A swept key as an axis. Numbers are put in rising order, and anything else stays in the order given. */
interface KeyAxis extends GridAxis {
  readonly key: string;
  /** For each place, how many points on in the grid its value lies from the key's first. */
  readonly offsets: readonly number[];
}

function keyAxis({ key, values }: SweepAxis, stride: number): KeyAxis {
  if (!values.every((value: Parameter) => typeof value === "number")) {
    const [places, words] = [[...values.keys()], values.map((value) => describeParameter(key, value))];
    return {
      key,
      label: key,
      scale: "linear",
      words,
      places,
      offsets: places.map((index) => index * stride),
    };
  }
  const rising = [...new Set(values)].sort((one, other) => one - other);
  const { label, size } = keyUnit(key, rising);
  const places = rising.map((value) => value / size);
  return {
    key,
    label,
    scale: scaleFor(places),
    places,
    offsets: rising.map((value) => values.indexOf(value) * stride),
  };
}

/** The points of the grid that lie on a line along one axis. */
function sliceChart(
  axis: KeyAxis,
  line: readonly SweepPoint[],
  best: SweepPoint | null,
  held: string,
): Chart {
  const edgeLayers = [ABOVE, BELOW, UNKNOWN].flatMap((series): Layer[] => {
    const places = axis.places.filter((_, index) => outcomeOf(line[index]!) === series);
    const edge =
      series === ABOVE
        ? ({ frameAnchor: "top", dy: 6 } as const)
        : ({ frameAnchor: "bottom", dy: -7 } as const);
    const marks = Plot.dot(thinned(places, MOST_DOTS), { ...symbolOf(series), ...edge, x: Plot.identity });
    return places.length > 0 ? [{ series, marks }] : [];
  });
  const peak = best && [axis.places[line.indexOf(best)], best.maxHeight.simulated];
  const dots = line.filter(({ maxHeight }) => maxHeight.simulated !== null).length;
  return curvesChart({
    name: axis.key,
    title: `H_m against ${axis.key}`,
    caption: `Bars are one standard error.${held}${dots > MOST_DOTS ? ` Dots show ${MOST_DOTS} of ${dots} points.` : ""}`,
    x: axis,
    y: MAX_HEIGHT,
    points: line.map(({ maxHeight }, index) => ({ ...maxHeight, x: axis.places[index]! })),
    layers: [...(peak ? [{ series: BEST, marks: Plot.dot([peak], symbolOf(BEST)) }] : []), ...edgeLayers],
    clearance: edgeLayers.length > 0 ? 22 : 10,
  });
}

/**
 * A curve for each key that varies, and a heat map of the two that have the most values. All of them go
 * through the best point.
 */
export function sweepCharts({ axes, points }: SweepResult): Chart[] {
  const strides = axes.map((_, at) =>
    axes.slice(at + 1).reduce((product, { values }) => product * values.length, 1),
  );
  const all = axes.map((axis, at) => keyAxis(axis, strides[at]!));
  const varied = all.filter(({ places }) => places.length > 1);
  const heightAt = (index: number): number => points[index]!.maxHeight.simulated ?? 0;
  const centre = points.reduce((most, _, index) => (heightAt(index) > heightAt(most) ? index : most), 0);
  const best = heightAt(centre) > 0 ? points[centre]! : null;
  const offsetOf = (axis: KeyAxis): number => {
    const at = all.indexOf(axis);
    return (Math.floor(centre / strides[at]!) % axes[at]!.values.length) * strides[at]!;
  };
  const held = (...shown: readonly KeyAxis[]): string => {
    const others = varied.filter((axis) => !shown.includes(axis)).map(({ key }) => key);
    return others.length === 0 ? "" : ` At ${describePoint(points[centre]!, others)}.`;
  };

  const slices = (varied.length > 0 ? varied : all.slice(0, 1)).map((axis) => {
    const line = axis.offsets.map((offset) => points[centre - offsetOf(axis) + offset]!);
    return sliceChart(axis, line, best, held(axis));
  });
  if (varied.length < 2) return slices;

  const longest = varied.toSorted((one, other) => other.places.length - one.places.length).slice(0, 2);
  // Words read best down the side.
  const [x, y] = longest.toSorted(
    (one, other) => Number(!!one.words) - Number(!!other.words) || all.indexOf(one) - all.indexOf(other),
  ) as [KeyAxis, KeyAxis];
  const corner = centre - offsetOf(x) - offsetOf(y);
  const placeOf = (axis: KeyAxis): number => axis.places[axis.offsets.indexOf(offsetOf(axis))]!;
  const map = heatMapChart({
    name: "heat-map",
    title: "H_m over two keys",
    caption: `Each cell is one simulated run.${held(x, y)}`,
    x,
    y,
    shows: SIMULATED,
    cell: (column, row) => outcomeOf(points[corner + x.offsets[column]! + y.offsets[row]!]!),
    best: best && [placeOf(x), placeOf(y)],
  });
  return [map, ...slices];
}

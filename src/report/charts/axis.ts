import type * as Plot from "@observablehq/plot";
import { KEYS } from "../../scenario/keys.ts";
import { describe } from "../../scenario/quantity.ts";
import { DIMENSIONS, toBase } from "../../scenario/units.ts";
import { legible } from "../html/markup.ts";
import { extent, FRAME, rounded, widthOf } from "./chart.ts";

export interface Axis {
  /** With its unit. */
  readonly label: string;
  readonly scale: "linear" | "log";
  /** If its values are no numbers: the words that stand at 0, 1, 2 and so on. */
  readonly words?: readonly string[];
}

export const MAX_HEIGHT: Axis = { label: "Maximum height H_m, m", scale: "linear" };

export function withUnit(label: string, unit: string): string {
  return unit === "" ? label : `${label}, ${unit}`;
}

/** The label of a scenario key's axis, and the SI size of a unit that suits its values. */
export function keyUnit(key: string, values: readonly number[]): { label: string; size: number } {
  const dimension = KEYS.get(key)?.dimension ?? DIMENSIONS.number;
  const unit = describe(extent(values.map(Math.abs))[1], dimension).split(" ")[1] ?? "";
  return { label: withUnit(key, unit), size: unit in dimension.units ? toBase(1, unit, dimension) : 1 };
}

/** Logarithmic for rising values that span a wide range, and lie more evenly that way. */
export function scaleFor(values: readonly number[]): Axis["scale"] {
  if (values.length < 3 || !(values[0]! > 0 && values.at(-1)! >= 8 * values[0]!)) return "linear";
  const closest = (places: readonly number[]): number =>
    extent(places.slice(1).map((place, index) => place - places[index]!))[0] / (places.at(-1)! - places[0]!);
  return closest(values.map(Math.log)) > closest(values) ? "log" : "linear";
}

const MOST_TICKS = 7;
const LOG_STEPS = [
  [1, 1.5, 2, 2.5, 3, 4, 5, 6, 8],
  [1, 2, 3, 5],
  [1, 2, 5],
  [1, 3],
];

/** Round values between two bounds; none if the range is so narrow that linear ticks do better. */
function logTicks([low, high]: readonly [number, number]): number[] | undefined {
  const [first, last] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  const decades = Array.from({ length: last - first + 1 }, (_, step) => first + step);
  const within = (factors: readonly number[]): number[] =>
    decades
      .flatMap((decade) => factors.map((factor) => Number(`${factor}e${decade}`)))
      .filter((tick) => tick >= low * (1 - 1e-9) && tick <= high * (1 + 1e-9));
  const ticks = LOG_STEPS.map(within).find(({ length }) => length <= MOST_TICKS) ?? within([1]);
  const stride = Math.ceil(ticks.length / MOST_TICKS);
  return ticks.length < 2 ? undefined : ticks.filter((_, index) => index % stride === 0);
}

const LONGEST_WORD = 22;

/** Long values, such as the names of files, mostly differ toward their ends. */
function shortened(word: string): string {
  const characters = [...legible(word)];
  if (characters.length > LONGEST_WORD) characters.splice(5, characters.length - LONGEST_WORD + 1, "…");
  return characters.join("");
}

function wordOptions(side: "x" | "y", label: string, words: readonly string[]): Plot.PlotOptions {
  const stride = Math.ceil(words.length / (side === "x" ? 12 : 15));
  const ticks = [...words.keys()].filter((index) => index % stride === 0);
  const widest = extent(ticks.map((index) => widthOf(shortened(words[index]!))))[1];
  const scale = {
    label,
    domain: [-0.5, words.length - 0.5],
    nice: false,
    grid: false,
    inset: 0,
    ticks,
    tickFormat: (index: number) => shortened(words[index]!),
  };
  if (side === "y") return { y: scale, marginLeft: Math.max(FRAME.marginLeft, widest + 32) };
  const room = (FRAME.width - FRAME.marginLeft - FRAME.marginRight) / ticks.length;
  if (widest + 8 <= room) return { x: scale };
  const more = Math.round(0.87 * widest);
  return {
    x: { ...scale, tickRotate: -60 },
    marginBottom: FRAME.marginBottom + more,
    height: FRAME.height + more / 2,
  };
}

/** Plot's options for an axis over a range, with the room that its ticks need. */
export function axisOptions(
  side: "x" | "y",
  { label, scale, words }: Axis,
  domain: readonly [number, number],
  more: Plot.ScaleOptions = {},
): Plot.PlotOptions {
  if (words) return wordOptions(side, label, words);
  const log =
    scale === "log"
      ? { type: scale, nice: false, ticks: logTicks(domain), tickFormat: (value: number) => rounded(value) }
      : {};
  return { [side]: { label, domain, ...log, ...more } };
}

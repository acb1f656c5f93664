import type { SweepAxis } from "../../study/sweep/result.ts";
import { describeParameter } from "../sweep.ts";
import { keyUnit, scaleFor } from "./axis.ts";
import type { GridAxis } from "./heat-map.ts";

/** A swept key as the axis of a chart. */
export interface KeyAxis extends GridAxis {
  readonly key: string;
  /** Which of the key's values stands at each place. */
  readonly indices: readonly number[];
}

/** Files go by their bare names, if those tell them apart. */
function bareNames(paths: readonly string[]): readonly string[] {
  const names = paths.map((path) => path.replace(/^.*[/\\]|\.[a-z]+$/gi, ""));
  return new Set(names).size === new Set(paths).size ? names : paths;
}

function wordAxis({ key, values }: SweepAxis, indices: readonly number[]): KeyAxis {
  const words = indices.map((index) => describeParameter(key, values[index]!));
  return {
    key,
    indices,
    label: key,
    scale: "linear",
    places: [...indices.keys()],
    words: key === "atmosphere.sounding" ? bareNames(words) : words,
  };
}

/** Numbers are put in rising order on a scale that suits them. Anything else stays in the order given. */
export function keyAxis(axis: SweepAxis): KeyAxis {
  const { key, values } = axis;
  if (!values.every((value) => typeof value === "number")) return wordAxis(axis, [...values.keys()]);
  const rising = [...new Set(values)].sort((one, other) => one - other);
  const indices = rising.map((value) => values.indexOf(value));
  // Zero and some powers of ten fit neither scale.
  if (rising[0] === 0 && scaleFor(rising.slice(1)) === "log") return wordAxis(axis, indices);
  const { label, size } = keyUnit(key, rising);
  const places = rising.map((value) => value / size);
  return { key, indices, label, scale: scaleFor(places), places };
}

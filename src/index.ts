// The library. Whatever is exported here stays in every later release.

export { readSounding, type SoundingOptions } from "./atmosphere/soundings/read.ts";
export type { Sounding, SoundingLevel } from "./atmosphere/soundings/sounding.ts";
export type { ComplexArray } from "./dsp/backend.ts";
export { fft, inverseFft } from "./dsp/fft.ts";
export { InputError } from "./input/error.ts";
export { type ParseOptions, parseScenario, withSettings } from "./scenario/parse.ts";
export type { Scenario } from "./scenario/schema.ts";
export { type Prediction, predict, type SimulateOptions, simulate } from "./study/library.ts";
export type { Progress } from "./study/observe.ts";
export type { Check, LinkBudget, MaxHeight, ProfileRow, Result } from "./study/result.ts";
export {
  carrierLinePower,
  continuousMaxHeight,
  gatedNoisePower,
  gradientCycleLimit,
  litCycles,
  type PulseTrain,
  publishedMaxHeight,
  publishedMaxHeightByTiming,
  pulsedMaxHeight,
  type RangeBudget,
} from "./theory/equations.ts";

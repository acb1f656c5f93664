import { fitSlope, meanOf } from "../dsp/statistics.ts";
import { findCrossing, type SnrProfile } from "./crossing.ts";
import type { Estimate } from "./line.ts";

/** A measured profile. A height without a line has −Infinity, and the SNR that would have shown as one. */
export type MeasuredProfile = readonly (SnrProfile[number] & {
  readonly errorDb: number;
  readonly detectableDb: number;
})[];

/** A point that lies within this many standard errors of the threshold could as well lie on its other side. */
const DOUBTFUL = 4;

/** The error of an interpolated H_m. Each point's error counts as far as H_m moves with that point. */
function interpolationError(profile: MeasuredProfile, thresholdDb: number, index: number): number {
  const NUDGE_DB = 1e-6;
  const near = profile.slice(Math.max(0, index - 1), index + 3);
  const heightWith = (nudged: SnrProfile[number], step: number): number => {
    const moved = near.map((each) => (each === nudged ? { ...each, snrDb: each.snrDb + step } : each));
    const crossing = findCrossing(moved, thresholdDb);
    return crossing.side === "within" ? crossing.height : Number.NaN;
  };
  const moves = near.map((point) => {
    const step = point.snrDb >= thresholdDb ? NUDGE_DB : -NUDGE_DB;
    return ((heightWith(point, step) - heightWith(point, 0)) / step) * point.errorDb || 0;
  });
  return Math.hypot(...moves);
}

/** Where a power law through some points meets the threshold. Null unless they clearly follow a falling one. */
function fittedCrossing(points: MeasuredProfile, thresholdDb: number): Estimate | null {
  // One error serves all, since a point that came out low also shows a larger one.
  const error = Math.sqrt(meanOf(points.map(({ errorDb }) => errorDb ** 2)));
  // The mean of a logarithm lies half its variance below the logarithm of the mean.
  const biasDb = (Math.LN10 / 20) * error ** 2;
  const logs = points.map(({ height, snrDb }) => ({ x: Math.log(height), y: snrDb + biasDb, error }));
  const line = fitSlope(logs);
  const [centre, level] = [meanOf(logs.map(({ x }) => x)), meanOf(logs.map(({ y }) => y))];
  const misfit = meanOf(logs.map(({ x, y }) => ((y - level - line.slope * (x - centre)) / error) ** 2));
  const offset = (thresholdDb - level) / line.slope;
  const value = Math.exp(centre + offset);
  const inside = value >= points[0]!.height && value <= points.at(-1)!.height;
  if (!(inside && line.slope < -DOUBTFUL * line.error && misfit < DOUBTFUL)) return null;
  return {
    value,
    error: (value * Math.hypot(error / Math.sqrt(points.length), offset * line.error)) / -line.slope,
  };
}

/**
 * The measured H_m and its standard error, m. Null if H_m is outside the heights, or if a line at the
 * threshold would be too weak to find.
 *
 * If the next height shows no line, H_m is known only to lie between the two: the middle is given, with two
 * errors reaching either end. If heights lie so close that noise hides their order, the last one over the
 * threshold is a lucky one, and H_m is fitted to all that are in doubt.
 */
export function measureMaxHeight(profile: MeasuredProfile, thresholdDb: number): Estimate | null {
  const crossing = findCrossing(profile, thresholdDb);
  if (crossing.side !== "within") return null;
  const { height, index } = crossing;
  const [last, next] = [profile[index]!, profile[index + 1]!];
  if (next.snrDb === -Infinity) {
    if (next.detectableDb > thresholdDb) return null;
    return { value: (last.height + next.height) / 2, error: (next.height - last.height) / 4 };
  }
  const error = interpolationError(profile, thresholdDb, index);

  const margin = ({ snrDb, errorDb }: MeasuredProfile[number]): number => (snrDb - thresholdDb) / errorDb;
  const below = profile.findLastIndex((point) => margin(point) >= DOUBTFUL);
  const clearlyUnder = profile.findIndex((point, at) => at > index && margin(point) <= -DOUBTFUL);
  const above = clearlyUnder < 0 ? profile.length : clearlyUnder;
  if (above - below <= 2) return { value: height, error };
  const points = profile.slice(Math.max(0, below), above + 1).filter(({ snrDb }) => snrDb > -Infinity);
  const doubtfulSpan = profile[above - 1]!.height - profile[below + 1]!.height;
  return fittedCrossing(points, thresholdDb) ?? { value: height, error: Math.max(error, doubtfulSpan / 4) };
}

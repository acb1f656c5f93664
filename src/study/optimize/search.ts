import { type Axis, allows, RESOLUTION, rounded, shareOf, ticks, valueAt } from "./axis.ts";
import { climbSimplex } from "./simplex.ts";
import { bestOf, isAsGood, type Trial, type Trials } from "./trials.ts";

/** Values along one key; along each side of the grid for two; and for each of three keys or more. */
const [CURVE_POINTS, GRID_POINTS, SCATTERED_POINTS] = [49, 17, 60];

/** How many of the survey's peaks are climbed. */
const PEAKS = 4;

/** Scores that differ by less than this share are equal, as far as H_m is worked out. */
const TIE = 1e-6;

/** About how many settings a search tries. */
export function expectedTrials({ length }: readonly Axis[]): number {
  return length === 1 ? 80 : (length === 2 ? GRID_POINTS ** 2 : 80 * length) + 110 * length;
}

/** The values of each of two keys that their grid takes. */
export function gridTicks(axes: readonly Axis[]): number[][] {
  return axes.map((axis) => ticks(axis, GRID_POINTS));
}

/** Trials along one axis, from bound to bound through a point. */
export function curveThrough(trials: Trials, { values }: Trial, index: number): Trial[] {
  return [...new Set([...ticks(trials.axes[index]!, CURVE_POINTS), values[index]!])]
    .sort((one, other) => one - other)
    .map((value) => trials.at(values.with(index, value)));
}

/** Settings that cover the bounds evenly, and the share of an axis that lies between neighbours. */
function survey(axes: readonly Axis[]): { settings: number[][]; spacing: number } {
  if (axes.length === 1) {
    return {
      settings: ticks(axes[0]!, CURVE_POINTS).map((value) => [value]),
      spacing: 1 / (CURVE_POINTS - 1),
    };
  }
  if (axes.length === 2) {
    const [columns, rows] = gridTicks(axes);
    const settings = rows!.flatMap((row) => columns!.map((column) => [column, row]));
    return { settings, spacing: 1 / (GRID_POINTS - 1) };
  }
  // Steps of the powers of 1/x, where x^(n + 1) = x + 1, leave no large gap in n dimensions.
  let root = 2;
  for (let round = 0; round < 30; round++) root = (1 + root) ** (1 / (axes.length + 1));
  const settings = Array.from({ length: SCATTERED_POINTS * axes.length }, (_, step) =>
    axes.map((axis, index) => valueAt(axis, (0.5 + step / root ** (index + 1)) % 1)),
  );
  return { settings, spacing: 0.2 };
}

function sharesOf({ axes }: Trials, { values }: Trial): number[] {
  return axes.map((axis, index) => shareOf(axis, values[index]!));
}

function climbFrom(trials: Trials, start: Trial, sizes: readonly [number, number]): Trial {
  const trialAt = (shares: readonly number[]): Trial =>
    trials.at(trials.axes.map((axis, index) => valueAt(axis, shares[index]!)));
  const summit = climbSimplex((shares) => trialAt(shares).score, sharesOf(trials, start), sizes);
  return bestOf([start, trialAt(summit)]);
}

/** The best of the trials that have no better neighbour. */
function peaksOf(trials: Trials, spacing: number): Trial[] {
  const ranked = trials
    .all()
    .filter(({ score }) => score > -Infinity)
    .sort((one, other) => other.score - one.score);
  const places = ranked.map((trial) => sharesOf(trials, trial));
  const isNear = (one: readonly number[], other: readonly number[]): boolean =>
    one.every((share, axis) => Math.abs(share - other[axis]!) < 1.5 * spacing);
  return ranked
    .filter((_, rank) => !places.slice(0, rank).some((place) => isNear(place, places[rank]!)))
    .slice(0, PEAKS);
}

/** Of settings as good as the best, those with the scenario's own values, the bounds, or the fewest digits. */
function plainest(trials: Trials, best: Trial): Trial {
  return trials.axes.reduce((plain, axis, index) => {
    const { start, low, high } = axis;
    const own = start !== null && allows(axis, start) ? [start] : [];
    const round = [0.1, 0.01, 0.001].map((share) => rounded(axis, plain.values[index]!, share));
    const candidates = [...own, low, high, ...round].map((value) =>
      trials.at(plain.values.with(index, value)),
    );
    return candidates.find((trial) => isAsGood(trial, best, TIE)) ?? plain;
  }, best);
}

/**
 * The best settings: surveys the bounds, tries the guesses, climbs the highest peaks, and climbs again while
 * a curve through the best shows a better one. Null if no setting of the survey is possible.
 */
export function searchBest(trials: Trials, guesses: readonly (readonly number[])[]): Trial | null {
  const { settings, spacing } = survey(trials.axes);
  for (const values of [...guesses, ...settings]) trials.at(values);
  const peaks = peaksOf(trials, spacing);
  if (peaks.length === 0) return null;
  let best = bestOf(peaks.map((peak) => climbFrom(trials, peak, [spacing / 2, spacing / 8])));
  for (let round = 0; round < 8; round++) {
    const summit = plainest(trials, climbFrom(trials, best, [spacing / 4, RESOLUTION]));
    best = bestOf(trials.axes.flatMap((_, index) => curveThrough(trials, summit, index)));
    if (isAsGood(summit, best, 2 * TIE)) return summit;
  }
  return best;
}

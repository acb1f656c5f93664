/** A profile of SNR in decibels. −Infinity stands for no echo. */
export type SnrProfile = readonly { readonly height: number; readonly snrDb: number }[];

/** Where a profile last falls through the threshold. */
export type Crossing =
  | { readonly side: "below" | "above" }
  | {
      readonly side: "within";
      readonly height: number;
      /** The last point that reaches the threshold. */
      readonly index: number;
      /** How the profile curves there; 0 on a power law. */
      readonly bend: number;
    };

/**
 * The second divided difference of log height over SNR, in units of one step, from the two points around
 * a crossing and a neighbour. It is 0 unless the three lie on one smooth fall.
 */
function bendAt(profile: SnrProfile, index: number): number {
  const [last, next] = [profile[index]!, profile[index + 1]!];
  const third = profile[index - 1] ?? profile[index + 2];
  if (third === undefined) return 0;
  const slope = (one: SnrProfile[number], other: SnrProfile[number]): number =>
    Math.log(other.height / one.height) / (one.snrDb - other.snrDb);
  const ratio = slope(third, index > 0 ? last : next) / slope(last, next);
  if (!(ratio > 0.5 && ratio < 2)) return 0;
  const span = index > 0 ? next.snrDb - third.snrDb : last.snrDb - third.snrDb;
  return ((ratio - 1) * (last.snrDb - next.snrDb)) / span;
}

/**
 * H_m: the greatest height at which the SNR reaches the threshold. Between heights the SNR follows a power
 * law, bent as a third height shows, or else by `bend`.
 */
export function findCrossing(profile: SnrProfile, thresholdDb: number, bend?: number): Crossing {
  const index = profile.findLastIndex(({ snrDb }) => snrDb >= thresholdDb);
  if (index < 0) return { side: "below" };
  const [last, next] = [profile[index]!, profile[index + 1]];
  if (next === undefined) return { side: "above" };
  const used = bend ?? bendAt(profile, index);
  const fall = (last.snrDb - thresholdDb) / (last.snrDb - next.snrDb);
  const share = fall + used * fall * (fall - 1);
  return { side: "within", height: last.height * (next.height / last.height) ** share, index, bend: used };
}

/** A measured profile. A height without a line has −Infinity, and the SNR that would have shown as one. */
export type MeasuredProfile = readonly (SnrProfile[number] & {
  readonly errorDb: number;
  readonly detectableDb: number;
})[];

/**
 * The measured H_m and its standard error, m. If the next height shows no line, H_m is known only to lie
 * between the two: the middle is given, with two errors reaching either end. Null if H_m is outside
 * the heights, or if a line at the threshold would be too weak to find.
 */
export function measureMaxHeight(
  profile: MeasuredProfile,
  thresholdDb: number,
): { value: number; error: number } | null {
  const crossing = findCrossing(profile, thresholdDb);
  if (crossing.side !== "within") return null;
  const { height, index } = crossing;
  const [last, next] = [profile[index]!, profile[index + 1]!];
  if (next.snrDb === -Infinity) {
    if (next.detectableDb > thresholdDb) return null;
    return { value: (last.height + next.height) / 2, error: (next.height - last.height) / 4 };
  }
  // Each point's error counts as far as H_m moves with that point.
  const NUDGE_DB = 1e-6;
  const moves = profile.slice(Math.max(0, index - 1), index + 3).map((point) => {
    const step = point.snrDb >= thresholdDb ? NUDGE_DB : -NUDGE_DB;
    const nudged = profile.map((each) => (each === point ? { ...each, snrDb: each.snrDb + step } : each));
    const moved = findCrossing(nudged, thresholdDb);
    return moved.side === "within" ? ((moved.height - height) / step) * point.errorDb : 0;
  });
  return { value: height, error: Math.hypot(...moves) };
}

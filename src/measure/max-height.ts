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
      /** How far the crossing lies toward the next point, in the logarithm of height. */
      readonly share: number;
    };

/** H_m: the greatest height at which the SNR reaches the threshold, on a power law between heights. */
export function findCrossing(profile: SnrProfile, thresholdDb: number): Crossing {
  const index = profile.findLastIndex(({ snrDb }) => snrDb >= thresholdDb);
  if (index < 0) return { side: "below" };
  const [last, next] = [profile[index]!, profile[index + 1]];
  if (next === undefined) return { side: "above" };
  const share = (last.snrDb - thresholdDb) / (last.snrDb - next.snrDb);
  return { side: "within", height: last.height * (next.height / last.height) ** share, index, share };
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
  const { height, index, share } = crossing;
  const [last, next] = [profile[index]!, profile[index + 1]!];
  if (next.snrDb === -Infinity) {
    if (next.detectableDb > thresholdDb) return null;
    return { value: (last.height + next.height) / 2, error: (next.height - last.height) / 4 };
  }
  const errorDb = Math.hypot((1 - share) * last.errorDb, share * next.errorDb);
  return {
    value: height,
    error: (height * Math.log(next.height / last.height) * errorDb) / (last.snrDb - next.snrDb),
  };
}

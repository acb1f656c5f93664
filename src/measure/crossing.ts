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

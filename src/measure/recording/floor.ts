import { type NoiseFloor, noiseFloor } from "../noise-floor.ts";
import type { DwellPlan } from "../plan.ts";
import type { Tally } from "../tally.ts";
import type { RecordingPlan } from "./plan.ts";

// A receiver's filters shape the noise, so in a recording the floor is read near the line's mirror image,
// where a filter that is symmetric about the carrier treats the noise as it treats the line.

/** The fewest bins to either side of the mirror image that leave enough outside its skirt. */
const NARROWEST = 14;

/** The share of the sample rate, to either side, that a decimating receiver usually leaves flat. */
const FLAT_BAND = 0.4;

/** Two floors differ if they lie this many standard errors apart. */
const SIGNIFICANT = 4;

export interface LocalFloor {
  /** The plan, with the bins in which to read the floor. */
  readonly dwell: DwellPlan;
  /** The floor beside the line over the floor that is read, if they differ by more than chance; else 1. */
  readonly imbalance: number;
}

function differ(one: NoiseFloor, other: NoiseFloor, errors: number): boolean {
  const error = Math.hypot(one.relativeError, other.relativeError);
  return Math.abs(Math.log(one.level / other.level)) > errors * error;
}

/** Where to read the noise floor for a line in `bin`. */
export function localFloor({ spectrum, dwells }: Tally, plan: RecordingPlan, bin: number): LocalFloor {
  const { dwell, dwellSamples } = plan;
  const shift = Math.abs(bin);
  const edge = Math.floor(Math.min(dwell.size, dwellSamples) / 2) - 3;
  const around = (halfWidth: number): DwellPlan => {
    const nearest = Math.max(dwell.noiseBins[0], shift - halfWidth);
    return { ...dwell, noiseBins: [nearest, Math.min(edge, nearest + 2 * halfWidth)] };
  };
  const floorIn = (band: DwellPlan, line = bin): NoiseFloor => noiseFloor(spectrum, dwells, band, line);

  const room = Math.floor(Math.min(shift / 4, FLAT_BAND * dwellSamples - shift));
  const [narrow, wide] = [around(NARROWEST), around(Math.max(NARROWEST, room))];
  const bent = !floorIn(narrow).masked && differ(floorIn(narrow), floorIn(wide), SIGNIFICANT / 2);
  const band = bent ? narrow : wide;
  const [mirrored, beside] = [floorIn(band), floorIn(band, -bin)];
  // A strong line's skirt can reach its mirror image, and then only far bins show the noise.
  if (mirrored.masked) return { dwell, imbalance: 1 };
  const unequal = !beside.masked && differ(beside, mirrored, SIGNIFICANT);
  return { dwell: band, imbalance: unequal ? beside.level / mirrored.level : 1 };
}

/**
 * Whether a peak in a spectrum over its floor is a line, and no shoulder of shaped noise: on both sides it
 * has fallen by two thirds within a few bins.
 */
export function isNarrow(spectrum: Float64Array, bin: number): boolean {
  const excess = (at: number): number => spectrum[at & (spectrum.length - 1)]! - 1;
  const beside = (side: number): number =>
    Float64Array.from({ length: 7 }, (_, step) => excess(bin + side * (4 + step))).sort()[3]!;
  return Math.max(beside(-1), beside(1)) < excess(bin) / 3;
}

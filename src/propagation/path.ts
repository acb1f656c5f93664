import { absorptionDb } from "../atmosphere/absorption.ts";
import { soundSpeed } from "../atmosphere/air.ts";
import { between, type Level, type Profile } from "../atmosphere/profile.ts";

/** The way of the sound from the ground up: integrals along it, as functions of height in metres. */
export interface SoundPath {
  readonly profile: Profile;
  /** The height at which the known atmosphere ends. */
  readonly top: number;
  level(height: number): Level;
  /** The packet's speed v = c + w, m/s. */
  speed(height: number): number;
  /** t_s = ∫ dz/v, s. */
  travelTime(height: number): number;
  /** The inverse of `travelTime`. */
  heightAfter(time: number): number;
  /** How far the wind has carried the centre of the sound fronts, m east and north: ∫ U/c dz. */
  drift(height: number): readonly [east: number, north: number];
  /** The fronts' radius of curvature, m: R = (∫ c dz)/c. */
  frontRadius(height: number): number;
  /** ∫ C_n² (z′/z)^(5/3) dz′, m^(1/3). */
  turbulence(height: number): number;
  /** The absorption of a tone on its way to each height up to `highest`, dB. */
  absorptionDb(frequency: number, highest: number): (height: number) => number;
}

/** The index of the layer that holds a value: the last of the rising bounds that is not above it. */
function layerOf(bounds: readonly number[], value: number): number {
  let low = 0;
  let high = bounds.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (bounds[middle]! <= value) low = middle;
    else high = middle;
  }
  return low;
}

/** The integral from the ground of what `overLayer` integrates from the foot of a layer to a height in it. */
function fromGround(
  heights: readonly number[],
  overLayer: (layer: number, height: number) => number,
): (height: number) => number {
  const totals = [0];
  for (let layer = 0; layer + 1 < heights.length; layer++) {
    totals.push(totals[layer]! + overLayer(layer, heights[layer + 1]!));
  }
  return (height) => {
    const layer = layerOf(heights, height);
    return totals[layer]! + overLayer(layer, height);
  };
}

function slopeOf(heights: readonly number[], values: readonly number[], layer: number): number {
  return (values[layer + 1]! - values[layer]!) / (heights[layer + 1]! - heights[layer]!);
}

function integralOf(heights: readonly number[], values: readonly number[]): (height: number) => number {
  return fromGround(heights, (layer, height) => {
    const rise = height - heights[layer]!;
    return rise * (values[layer]! + (slopeOf(heights, values, layer) * rise) / 2);
  });
}

export function soundPath(profile: Profile): SoundPath {
  const heights = profile.map(({ height }) => height);
  const soundSpeeds = profile.map(soundSpeed);
  const speeds = profile.map(({ verticalWind }, index) => soundSpeeds[index]! + verticalWind);
  const structure = profile.map(({ cn2 }) => cn2);

  const level = (height: number): Level => {
    const layer = layerOf(heights, height);
    return between(profile[layer]!, profile[layer + 1]!, height);
  };
  // With a speed that is linear in a layer, the travel time is a logarithm and its inverse an exponential.
  const travelTime = fromGround(heights, (layer, height) => {
    const steady = (height - heights[layer]!) / speeds[layer]!;
    const slope = slopeOf(heights, speeds, layer);
    return slope === 0 ? steady : Math.log1p(slope * steady) / slope;
  });
  const times = heights.map(travelTime);
  const [east, north] = (["windEast", "windNorth"] as const).map((key) =>
    integralOf(
      heights,
      profile.map((each, index) => each[key] / soundSpeeds[index]!),
    ),
  );
  const spread = integralOf(heights, soundSpeeds);
  const turbulenceMoment = fromGround(heights, (layer, height) => {
    const [foot, slope] = [heights[layer]!, slopeOf(heights, structure, layer)];
    const moment = (power: number): number => (height ** power - foot ** power) / power;
    return Math.max(0, (structure[layer]! - slope * foot) * moment(8 / 3) + slope * moment(11 / 3));
  });

  return {
    profile,
    top: heights.at(-1)!,
    level,
    travelTime,
    speed: (height) => {
      const layer = layerOf(heights, height);
      return speeds[layer]! + slopeOf(heights, speeds, layer) * (height - heights[layer]!);
    },
    heightAfter: (time) => {
      const layer = layerOf(times, time);
      const elapsed = time - times[layer]!;
      const slope = slopeOf(heights, speeds, layer);
      return heights[layer]! + speeds[layer]! * (slope === 0 ? elapsed : Math.expm1(slope * elapsed) / slope);
    },
    drift: (height) => [east!(height), north!(height)],
    frontRadius: (height) => spread(height) / soundSpeed(level(height)),
    turbulence: (height) => turbulenceMoment(height) / height ** (5 / 3),
    absorptionDb: (frequency, highest) => {
      const passed = profile.slice(0, layerOf(heights, highest) + 2);
      return integralOf(
        heights.slice(0, passed.length),
        passed.map((air) => absorptionDb(air, frequency)),
      );
    },
  };
}

import ndarray, { type NdArray } from "ndarray";
import { type Backend, LANES, type Samples } from "../dsp/backend.ts";
import { complexArray } from "../dsp/complex.ts";
import { drawNormals, type NoiseStream } from "../dsp/noise.ts";
import { type Eddy, gridVariances, largeEddies, remainingTiltVariance } from "./kolmogorov.ts";

/** The side of a screen, in effective radii. The beams' weight at its edge is e⁻⁹. */
export const SCREEN_SIDE = 6;

/** One transform makes a screen from the real and from the imaginary part of every lane. */
export const SCREENS_AT_ONCE = 2 * LANES;

/** Where the points of a screen lie along either axis, in effective radii. */
export function screenCoordinates(points: number): Float64Array {
  return Float64Array.from({ length: points }, (_, index) => ((index + 0.5) / points - 0.5) * SCREEN_SIDE);
}

/** Draws fresh screens, indexed by row, column and screen. The next call overwrites them. */
export type ScreenMaker = (stream: NoiseStream) => NdArray<Samples>;

/** Adds to the screens the eddies that are longer than the grid: a few waves, and a tilt for all the rest. */
function largeEddyAdder(screens: NdArray<Samples>, eddies: readonly Eddy[]): (stream: NoiseStream) => void {
  const points = screens.shape[0]!;
  const places = screenCoordinates(points);
  const tilt = Math.sqrt(remainingTiltVariance(SCREEN_SIDE));
  const wavenumbers = [...new Set(eddies.map(({ across }) => across))];
  const waves = wavenumbers.map((across) => ({
    cosine: places.map((x) => Math.cos(across * x)),
    sine: places.map((x) => Math.sin(across * x)),
    members: eddies.flatMap((eddy, index) => (eddy.across === across ? [{ ...eddy, index }] : [])),
  }));
  const normals = new Float64Array(2 * SCREENS_AT_ONCE * (eddies.length + 1));
  const row = new Float64Array(points);
  const { data } = screens;

  return (stream) => {
    for (let at = 0; at < normals.length; at += SCREENS_AT_ONCE) drawNormals(stream, normals, at);
    for (let screen = 0; screen < SCREENS_AT_ONCE; screen++) {
      const normal = (index: number): number => normals[index * SCREENS_AT_ONCE + screen]!;
      const [tiltX, tiltY] = [tilt * normal(2 * eddies.length), tilt * normal(2 * eddies.length + 1)];
      for (const [line, y] of places.entries()) {
        for (let x = 0; x < points; x++) row[x] = tiltX * places[x]! + tiltY * y;
        for (const { cosine, sine, members } of waves) {
          let [re, im] = [0, 0];
          for (const { along, deviation, index } of members) {
            const [turnRe, turnIm] = [deviation * Math.cos(along * y), deviation * Math.sin(along * y)];
            re += normal(2 * index) * turnRe - normal(2 * index + 1) * turnIm;
            im += normal(2 * index) * turnIm + normal(2 * index + 1) * turnRe;
          }
          for (let x = 0; x < points; x++) row[x]! += re * cosine[x]! - im * sine[x]!;
        }
        const start = screens.index(line, 0, screen);
        for (let x = 0; x < points; x++) data[start + x * SCREENS_AT_ONCE]! += row[x]!;
      }
    }
  };
}

/**
 * Kolmogorov phase screens of `points` by `points`, with the structure function 2 r^(5/3): white noise,
 * shaped by the spectrum and put through a two-dimensional FFT.
 */
export function screenMaker(backend: Backend, points: number): ScreenMaker {
  const field = backend.frames(points * points, "f32");
  const line = backend.frames(points, "f32");
  const deviation = gridVariances(points, SCREEN_SIDE).map(Math.sqrt);
  field.setSource({
    signal: complexArray(field.size),
    offset: 0,
    deviation: { re: deviation, im: deviation },
  });
  const screens = ndarray(field.data, [points, points, SCREENS_AT_ONCE]);
  const addLargeEddies = largeEddyAdder(screens, largeEddies(SCREEN_SIDE));
  const noSignal = complexArray(LANES);

  const transformRows = ({ data, stride: [rowStride, columnStride] }: NdArray<Samples>): void => {
    const buffer = line.data;
    for (let row = 0; row < points; row++) {
      for (let at = 0, from = row * rowStride!; at < buffer.length; from += columnStride!) {
        for (let screen = 0; screen < SCREENS_AT_ONCE; screen++) buffer[at++] = data[from + screen]!;
      }
      line.forward();
      for (let at = 0, to = row * rowStride!; at < buffer.length; to += columnStride!) {
        for (let screen = 0; screen < SCREENS_AT_ONCE; screen++) data[to + screen] = buffer[at++]!;
      }
    }
  };

  return (stream) => {
    field.draw(stream, noSignal);
    transformRows(screens);
    transformRows(screens.transpose(1, 0, 2));
    addLargeEddies(stream);
    return screens;
  };
}

import type { Backend } from "../dsp/backend.ts";
import { nextPowerOfTwo } from "../dsp/complex.ts";
import type { NoiseStream } from "../dsp/noise.ts";
import type { Focus } from "./focus.ts";
import { SCREEN_SIDE, SCREENS_AT_ONCE, type ScreenMaker, screenCoordinates, screenMaker } from "./screen.ts";

/** The complex factor Φ by which the focus scales one shot's echo. */
export type FocusFactor = readonly [re: number, im: number];

const [FEWEST_POINTS, MOST_POINTS] = [32, 128];

/** How a focus is put on a grid. */
export interface ScreenGrid {
  readonly points: number;
  /** The radius of the patch that the screen covers, over the fronts' effective radius. */
  readonly patch: number;
}

/**
 * The grid samples finely enough that under 1 % of the power comes from aliases. Where that would take
 * over 128 points, the fronts hold many independent patches: one is simulated, and stands for all.
 */
export function screenGrid({ blur, defocus, tilt }: Focus): ScreenGrid {
  const needed = (Math.hypot(8 * blur, 6 * tilt, 6, 6 * defocus) * SCREEN_SIDE) / (2 * Math.PI);
  return {
    points: Math.min(MOST_POINTS, Math.max(FEWEST_POINTS, nextPowerOfTwo(needed))),
    patch: Math.min(1, MOST_POINTS / needed),
  };
}

const makers = new Map<string, ScreenMaker>();

function makerFor(backend: Backend, points: number): ScreenMaker {
  const key = `${backend.name} ${points}`;
  if (!makers.has(key)) makers.set(key, screenMaker(backend, points));
  return makers.get(key)!;
}

/** Φ in still air: exp(−tilt²/(4 (1 + iχ)))/(1 + iχ). */
function stillFactor(defocus: number, tilt: number): FocusFactor {
  const sharp = 1 + defocus ** 2;
  const size = Math.exp(-(tilt ** 2) / (4 * sharp)) / Math.sqrt(sharp);
  const phase = (defocus * tilt ** 2) / (4 * sharp) - Math.atan(defocus);
  return [size * Math.cos(phase), size * Math.sin(phase)];
}

/**
 * Draws the focus factors of `count` shots, each from a phase screen φ of its own:
 * Φ = (1/πa²) ∫ exp(−(1 + iχ) r²/a² + 2ik r·D/z − iφ(r)) d²r.
 *
 * Only the change that φ makes is summed on the grid, and still air's part is added in closed form. In
 * wind that part is nearly nothing, and the grid's edge would outweigh it.
 */
export function drawFocusFactors(
  backend: Backend,
  focus: Focus,
  stream: NoiseStream,
  count: number,
): FocusFactor[] {
  if (focus.blur === 0) return Array(count).fill(stillFactor(focus.defocus, focus.tilt));
  const { points, patch } = screenGrid(focus);
  const strength = (patch * focus.blur) ** (5 / 6);
  const tilt = patch * focus.tilt;
  // A patch's own diffraction makes part of the spread that the defocus made.
  const defocus =
    Math.sign(focus.defocus) * Math.sqrt(Math.max(0, patch ** 2 * (1 + focus.defocus ** 2) - 1));
  const still = stillFactor(defocus, tilt);
  const places = screenCoordinates(points);
  const area = (SCREEN_SIDE / points) ** 2 / Math.PI;

  const factors: FocusFactor[] = [];
  const sums = new Float64Array(2 * SCREENS_AT_ONCE);
  while (factors.length < count) {
    const screens = makerFor(backend, points)(stream);
    const { data } = screens;
    sums.fill(0);
    for (let row = 0; row < points; row++) {
      for (let column = 0; column < points; column++) {
        const radiusSquared = places[row]! ** 2 + places[column]! ** 2;
        if (radiusSquared > (SCREEN_SIDE / 2) ** 2) continue;
        const weight = area * Math.exp(-radiusSquared);
        const phase = tilt * places[column]! - defocus * radiusSquared;
        const [stillRe, stillIm] = [Math.cos(phase), Math.sin(phase)];
        const at = screens.index(row, column, 0);
        for (let screen = 0; screen < SCREENS_AT_ONCE; screen++) {
          const turned = phase - strength * data[at + screen]!;
          sums[2 * screen]! += weight * (Math.cos(turned) - stillRe);
          sums[2 * screen + 1]! += weight * (Math.sin(turned) - stillIm);
        }
      }
    }
    for (let screen = 0; screen < SCREENS_AT_ONCE; screen++) {
      factors.push([patch * (still[0] + sums[2 * screen]!), patch * (still[1] + sums[2 * screen + 1]!)]);
    }
  }
  return factors.slice(0, count);
}

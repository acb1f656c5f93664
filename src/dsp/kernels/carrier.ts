// Work on a real signal against tables of a carrier's cosine and sine.
import { DRAW, fillNormals, MOST_DRAWS } from "./normals";
import { add, firstLanes, loadSingles, productRe, SAMPLE, splat, times, VECTOR, widen } from "./vector";

/** Bytes of signal that `mix` sums in the samples' own precision before it carries to doubles. */
const STRETCH: usize = 32 * VECTOR;

/** Writes envelope · Re(phasor · carrier) for `count` samples, rounded up to whole vectors. */
// biome-ignore format: one line for the signal, one for the carrier
export function modulate(
  signal: usize, count: usize, envelope: usize,
  cosine: usize, sine: usize, phasorRe: f64, phasorIm: f64,
): void {
  const re = splat(phasorRe);
  const im = splat(phasorIm);
  let at: usize = 0;
  do {
    const carrier = productRe(re, im, v128.load(cosine + at), v128.load(sine + at));
    v128.store(signal + at, times(v128.load(envelope + at), carrier));
    at += VECTOR;
  } while (at < count * SAMPLE);
}

/** Scales `count` samples, a multiple of eight, and adds a tone and noise. */
// biome-ignore format: one line each for the signal, the tone and the noise
export function corrupt(
  signal: usize, count: usize, signalGain: usize,
  toneGain: usize, cosine: usize, sine: usize, toneRe: f64, toneIm: f64,
  noiseGain: usize, state: usize, noise: usize,
): void {
  const re = splat(toneRe);
  const im = splat(toneIm);
  for (let done: usize = 0; done < count; done += 8 * MOST_DRAWS) {
    const draws = min((count - done) / 8, MOST_DRAWS);
    fillNormals(state, noise, draws);
    let at = done * SAMPLE;
    let normal = noise;
    do {
      const tone = times(v128.load(toneGain + at), productRe(re, im, v128.load(cosine + at), v128.load(sine + at)));
      const scaled = times(v128.load(signalGain + at), v128.load(signal + at));
      v128.store(signal + at, add(add(scaled, times(v128.load(noiseGain + at), loadSingles(normal))), tone));
      at += VECTOR;
      normal += (4 * VECTOR) / SAMPLE;
    } while (normal < noise + draws * DRAW);
  }
}

/** Writes Σ signal · conjugate carrier over from ≤ j < to into `sum`, as two doubles. */
export function mix(signal: usize, cosine: usize, sine: usize, from: usize, to: usize, sum: usize): void {
  const leftOver = (to - from) % (VECTOR / SAMPLE);
  const end = (to - leftOver) * SAMPLE;
  const last = v128.and(v128.load(signal + end), firstLanes(<i32>leftOver));
  let totalRe = widen(times(last, v128.load(cosine + end)));
  let totalIm = widen(times(last, v128.load(sine + end)));
  let at = from * SAMPLE;
  while (at < end) {
    const stretchEnd = min(at + STRETCH, end);
    let re = splat(0);
    let im = splat(0);
    do {
      const value = v128.load(signal + at);
      re = add(re, times(value, v128.load(cosine + at)));
      im = add(im, times(value, v128.load(sine + at)));
      at += VECTOR;
    } while (at < stretchEnd);
    totalRe = f64x2.add(totalRe, widen(re));
    totalIm = f64x2.add(totalIm, widen(im));
  }
  store<f64>(sum, f64x2.extract_lane(totalRe, 0) + f64x2.extract_lane(totalRe, 1));
  store<f64>(sum, 0 - f64x2.extract_lane(totalIm, 0) - f64x2.extract_lane(totalIm, 1), 8);
}

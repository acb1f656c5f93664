import type { Precision } from "../../src/dsp/backend.ts";
import { externalContender, FFTW, SCIPY } from "../contenders/external.ts";
import { FFT_JS, fftJsTransform } from "../contenders/fft-js.ts";
import { PFFFT, pffftTransform } from "../contenders/pffft.ts";
import { simdTransform } from "../contenders/simd.ts";
import { randomValues, spectrumTruth } from "../known-input.ts";
import { type Race, race, raceTable, ratioOf, SIZES } from "../race.ts";
import { atLeast, type Findings, type Target } from "../section.ts";

async function races(precision: Precision): Promise<Race[]> {
  const found: Race[] = [];
  for (const size of SIZES) {
    const frame = randomValues(2 * size, "frame");
    const contenders = [
      simdTransform(frame, precision),
      fftJsTransform(frame),
      precision === "f32" ? await pffftTransform(frame) : null,
      await externalContender(SCIPY, ["transform", size, precision], frame),
      await externalContender(FFTW, [size, precision], frame),
    ];
    found.push(await race(size, contenders, spectrumTruth(frame)));
  }
  return found;
}

/** The batched complex FFT, in both precisions. */
export async function fftSection(): Promise<Findings> {
  const figures = { f32: await races("f32"), f64: await races("f64") };
  const targets = (precision: Precision, rival: string, bound: number): Target[] =>
    [1024, 4096].map((size) =>
      atLeast(`FFT ${precision}, ${size}: ${rival}`, ratioOf(figures[precision], size, rival), bound),
    );
  return {
    figures,
    tables: [
      raceTable("Complex FFT in f32, for each point (fft.js has only f64)", figures.f32),
      raceTable("Complex FFT in f64, for each point", figures.f64),
    ],
    targets: [...targets("f32", FFT_JS, 7), ...targets("f32", PFFFT, 1.5), ...targets("f64", FFT_JS, 3.3)],
  };
}

import { sonicTemperature, virtualTemperature } from "../atmosphere/air.ts";
import { toDb } from "../dsp/decibels.ts";
import { type Crossing, findCrossing, measureMaxHeight } from "../measure/max-height.ts";
import { temperatureOfDoppler } from "../measure/plan.ts";
import { braggFrequency } from "../propagation/shot.ts";
import { powerLaw } from "../theory/power-law.ts";
import { type AnalyticLine, crossingOf, publishedFactor, strongestShot } from "./analytic.ts";
import type { HeightComparison, Sighting } from "./comparison.ts";
import { finiteOrNull, type MaxHeight, type ProfileRow } from "./result.ts";
import type { Setup } from "./setup.ts";

/** One height's figures, measured and analytic. */
export function profileRow(setup: Setup, shots: readonly AnalyticLine[], sighting: Sighting): ProfileRow {
  const { scenario, path } = setup;
  const { line, dwells, detectionRate } = sighting;
  const expected = strongestShot(shots);
  const fired = line ? shots[sighting.shot]! : expected;
  const { height, soundFrequency } = fired.shot;
  const air = path.level(height);
  const sonic = sonicTemperature(air);
  const published = publishedFactor(setup);
  const temperatureOf = (doppler: number): number => temperatureOfDoppler(doppler, scenario.radar.frequency);
  return {
    height,
    soundFrequency,
    snrDb: {
      simulated: finiteOrNull(line && toDb(line.snr.value)),
      stderr: finiteOrNull(line && ((10 / Math.LN10) * line.snr.error) / line.snr.value),
      analytic: finiteOrNull(toDb(expected.snr)),
      published: finiteOrNull(published && toDb(expected.snr * published)),
    },
    dopplerHz: {
      simulated: finiteOrNull(line?.doppler.value),
      stderr: finiteOrNull(line?.doppler.error),
      analytic: finiteOrNull(expected.doppler),
    },
    temperatureK: {
      retrieved: finiteOrNull(line?.temperature.value),
      stderr: finiteOrNull(line?.temperature.error),
      sonic,
      virtual: virtualTemperature(air),
      bias: finiteOrNull(line && line.temperature.value - sonic),
      scatter: finiteOrNull(line && line.temperature.error * Math.sqrt(dwells)),
      braggError: finiteOrNull(
        temperatureOf(fired.doppler) - temperatureOf(braggFrequency(scenario, path, height)),
      ),
    },
    detectionRate,
  };
}

const heightOf = (crossing: Crossing | null): number | null =>
  crossing?.side === "within" ? crossing.height : null;

const sideOf = (crossing: Crossing | null): "below" | "above" | null =>
  crossing === null || crossing.side === "within" ? null : crossing.side;

export function maxHeightOf(
  setup: Setup,
  rows: readonly ProfileRow[],
  comparisons: readonly HeightComparison[],
): MaxHeight {
  const thresholdDb = toDb(setup.plan.threshold);
  const measured = rows.map(({ height, snrDb }, index) => ({
    height,
    snrDb: snrDb.simulated ?? -Infinity,
    errorDb: snrDb.stderr ?? 0,
    detectableDb: toDb(comparisons[index]!.detectable),
  }));
  const simulated = measureMaxHeight(measured, thresholdDb);
  const snrs = rows.map(({ snrDb }) => 10 ** ((snrDb.analytic ?? -Infinity) / 10));
  const analytic = crossingOf(setup, snrs);
  const factor = publishedFactor(setup);
  const published =
    factor === null
      ? null
      : crossingOf(
          setup,
          snrs.map((snr) => snr * factor),
        );
  // A line at the threshold may be too weak to find, and then nothing shows on which side H_m lies.
  const blind = measured[0]!.snrDb === -Infinity && measured[0]!.detectableDb > thresholdDb;
  return {
    simulated: finiteOrNull(simulated?.value),
    stderr: finiteOrNull(simulated?.error),
    analytic: heightOf(analytic),
    published: heightOf(published),
    powerLaw: powerLaw(setup.scenario, setup.path),
    outside: {
      simulated: blind ? null : sideOf(findCrossing(measured, thresholdDb)),
      analytic: sideOf(analytic),
      published: sideOf(published),
    },
  };
}

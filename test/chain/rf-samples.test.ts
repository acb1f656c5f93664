import { expect, test } from "vitest";
import { linkOf } from "../../src/chain/link.ts";
import { rfFrontEnd } from "../../src/chain/rf-front-end.ts";
import { defaultBackend } from "../../src/dsp/backends.ts";
import { noiseStream } from "../../src/dsp/noise.ts";
import { fireShot, soundFrequencies } from "../../src/propagation/shot.ts";
import { expectWithin, mean, PLAIN_AIR, setupWith } from "../runs.ts";

const [CYCLES, SAMPLES_PER_CYCLE] = [100, 4];
const PERIOD = CYCLES * SAMPLES_PER_CYCLE;

function frontEndWith(set, period = PERIOD) {
  const { scenario, path, plan } = setupWith({ ...PLAIN_AIR, heights: [1500], ...set });
  const [soundFrequency] = soundFrequencies(scenario, path, 1500);
  const shot = fireShot(scenario, path, { height: 1500, soundFrequency, dwell: plan.duration });
  const frontEnd = rfFrontEnd(linkOf(scenario, shot, plan), period, defaultBackend(), "f64");
  // The middle of the dwell, where the packet is centred on its height.
  const middle = Math.round((plan.duration / 2) * 915e6 * SAMPLES_PER_CYCLE);
  return { ...frontEnd, shot, middle };
}

/** The amplitude at the carrier frequency of a whole number of cycles. */
function carrierAmplitude(samples) {
  const part = (wave) =>
    mean(samples.map((sample, n) => 2 * sample * wave((2 * Math.PI * n) / SAMPLES_PER_CYCLE)));
  return Math.hypot(part(Math.cos), part(Math.sin));
}

/** The echo's amplitude, cycle by cycle through one period, over that which one cycle of sound returns. */
function echoEnvelope(set, period) {
  const { block, transmit, scatter, unit, shot, middle } = frontEndWith(set, period);
  transmit(middle);
  scatter(middle, [1, 0]);
  const oneCycle = (Math.sqrt(2 * 10) * Math.PI * shot.grating(1500)) / 2 / unit;
  return Array.from({ length: period / SAMPLES_PER_CYCLE }, (_, cycle) => {
    const from = cycle * SAMPLES_PER_CYCLE;
    return carrierAmplitude(block.output.subarray(from, from + SAMPLES_PER_CYCLE)) / oneCycle;
  });
}

test.each([0.2, 0.5, 0.8])("the carrier line of a pulse train of duty %d has the power P_u/q²", (duty) => {
  const { block, transmit } = frontEndWith({ "radar.duty": duty });
  transmit(0);
  expectWithin(carrierAmplitude(block.input.subarray(0, 10 * PERIOD)) ** 2 / duty ** 2, 1, 1e-6);
});

test.each([0.2, 0.5, 0.813])(
  "a gate that is shut a share %d of the time passes the rest of the noise",
  (duty) => {
    const { block, corruptAndGate } = frontEndWith({ "radar.duty": duty });
    const stream = noiseStream(1, "gated noise");
    const whole = PERIOD * Math.floor(block.output.length / PERIOD);
    const powers = Array.from({ length: Math.ceil(2e6 / whole) }, () => {
      block.output.fill(0);
      corruptAndGate(0, stream);
      return mean(block.output.subarray(0, whole).map((sample) => sample ** 2));
    });
    // The noise stays white, so its variance is its density. The tolerance is four standard errors.
    expectWithin(mean(powers) / (1 - duty), 1, 4 * Math.sqrt(2 / (2e6 * (1 - duty))));
  },
);

test.each([0.3, 0.8])("at T_mm and duty %d the echo has a flat envelope of τ f_e cycles' worth", (duty) => {
  for (const cycles of echoEnvelope({ "radar.duty": duty }, PERIOD)) {
    expectWithin(cycles / (duty * CYCLES), 1, 0.02);
  }
});

test("at twice T_mm the echo is not flat, but dies away between pulses", () => {
  const envelope = echoEnvelope({ "radar.duty": 0.2, "radar.period": (2 * CYCLES) / 915e6 }, 2 * PERIOD);
  expectWithin(Math.max(...envelope), 40, 0.8);
  expect(Math.min(...envelope)).toBeLessThan(1e-6);
});

import { toDb } from "../dsp/decibels.ts";
import { beamOverlap, type Focus } from "../propagation/focus.ts";
import { logMeanFocusPower } from "../propagation/mean-focus.ts";
import type { SoundPath } from "../propagation/path.ts";
import type { Shot } from "../propagation/shot.ts";
import { indexAmplitude } from "../propagation/sound.ts";
import type { Scenario } from "../scenario/schema.ts";
import { timingOf } from "../scenario/timing.ts";
import { type GatedNoise, gateDuty, thermalNoiseDensity } from "./gating.ts";

/** The terms of the analytic SNR at one height, in decibels. They add up to it. */
export interface BudgetTerms {
  /** P_u, dBW. */
  readonly peakPower: number;
  /** (π δn N_s/2)², with the sound as it would be at 1 m. */
  readonly reflection: number;
  /** 1/z², and the change of the air. */
  readonly spreading: number;
  readonly absorption: number;
  readonly overlap: number;
  /** The focus loss M, taken apart in this order. */
  readonly turbulence: number;
  readonly defocus: number;
  readonly wind: number;
  /** d²: only the pulse train's carrier line is used. */
  readonly pulsing: number;
  /** ⟨g⟩²: the gate cuts the echo. */
  readonly gate: number;
  /** What the integral along the packet leaves: gradient, Bragg mismatch and range weighting. */
  readonly dephasing: number;
  /** 1/(N_0 Δf), dB/W. */
  readonly thermalNoise: number;
  /** 1/⟨g²⟩: the gate cuts the noise too. */
  readonly gatedNoise: number;
  readonly leakage: number;
}

/** Takes apart the SNR of a shot whose line has this power, W. */
export function budgetTerms(
  scenario: Scenario,
  path: SoundPath,
  shot: Shot,
  power: number,
  noise: GatedNoise,
): BudgetTerms {
  const { radar, sound, receiver, atmosphere } = scenario;
  const { height, focus, soundFrequency } = shot;
  const { pulse, period, gate, closedGain } = timingOf(scenario);
  const focusDb = (part: Partial<Focus>): number =>
    (10 / Math.LN10) * logMeanFocusPower({ ...focus, ...part });
  const gratingAtOneMetre = indexAmplitude(sound, path.level(0), 1);
  const echo = {
    peakPower: toDb(radar.peakPower),
    reflection: 2 * toDb((Math.PI * gratingAtOneMetre * sound.cycles) / 2),
    spreading: 2 * toDb(indexAmplitude(sound, path.level(height), height) / gratingAtOneMetre),
    absorption: atmosphere.absorption ? -path.absorptionDb(soundFrequency, height)(height) : 0,
    overlap: 2 * toDb(beamOverlap(scenario)),
    turbulence: focusDb({ defocus: 0, tilt: 0 }),
    defocus: focusDb({ tilt: 0 }) - focusDb({ defocus: 0, tilt: 0 }),
    wind: focusDb({}) - focusDb({ tilt: 0 }),
    pulsing: 2 * toDb(pulse / period),
    gate: 2 * toDb(closedGain + (1 - closedGain) * gateDuty(gate, period)),
  };
  return {
    ...echo,
    dephasing: toDb(power) - Object.values(echo).reduce((sum, term) => sum + term),
    thermalNoise: -toDb(thermalNoiseDensity(scenario) * receiver.bandwidth),
    gatedNoise: toDb(thermalNoiseDensity(scenario) / noise.thermal),
    leakage: toDb(noise.thermal / (noise.thermal + noise.leaked)),
  };
}

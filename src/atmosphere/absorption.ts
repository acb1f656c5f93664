import type { Air } from "./air.ts";

const REFERENCE_PRESSURE = 101_325;
const REFERENCE_TEMPERATURE = 293.15;

/**
 * Absorption of a pure tone in air, dB/m, after ISO 9613-1: classical absorption, and the
 * vibrational relaxation of oxygen and of nitrogen.
 */
export function absorptionDb(air: Air, frequency: number): number {
  const pressure = air.pressure / REFERENCE_PRESSURE;
  const warmth = air.temperature / REFERENCE_TEMPERATURE;
  const vaporPercent = (100 * air.vaporPressure) / air.pressure;
  const oxygenFrequency =
    pressure * (24 + (4.04e4 * vaporPercent * (0.02 + vaporPercent)) / (0.391 + vaporPercent));
  const nitrogenFrequency =
    (pressure / Math.sqrt(warmth)) * (9 + 280 * vaporPercent * Math.exp(-4.17 * (1 / Math.cbrt(warmth) - 1)));
  const relaxation = (strength: number, excitation: number, centre: number): number =>
    (strength * Math.exp(-excitation / air.temperature)) / (centre + frequency ** 2 / centre);
  const classical = (1.84e-11 * Math.sqrt(warmth)) / pressure;
  const molecular =
    relaxation(0.01275, 2239.1, oxygenFrequency) + relaxation(0.1068, 3352, nitrogenFrequency);
  return 8.686 * frequency ** 2 * (classical + molecular / warmth ** 2.5);
}

// The numbered equations of the paper, as printed. See docs/paper.md for the reference.

/** What the paper's range equations have in common. */
export interface RangeBudget {
  /** The constant K, m^(26/5)/W. */
  readonly K: number;
  /** N_s. */
  readonly cycles: number;
  /** P_s, W. */
  readonly soundPower: number;
  /** P_e of a continuous wave, or P_u of a pulse, W. */
  readonly radioPower: number;
  /** N_0n, W/Hz, before the gate. */
  readonly noiseDensity: number;
  /** Δf, Hz. */
  readonly bandwidth: number;
}

export interface PulseTrain {
  /** f_e, Hz. */
  readonly radioFrequency: number;
  /** τ, s. */
  readonly pulse: number;
  /** T, s. */
  readonly period: number;
}

const RANGE_EXPONENT = 5 / 26;

/** Maximum height of a continuous-wave radar, m: [K N_s² P_s P_e/P_n]^(5/26) (equation 1). */
export function continuousMaxHeight(budget: RangeBudget): number {
  const { K, cycles, soundPower, radioPower, noiseDensity, bandwidth } = budget;
  return ((K * cycles ** 2 * soundPower * radioPower) / (noiseDensity * bandwidth)) ** RANGE_EXPONENT;
}

/** Power of a pulse train's carrier line, W: P_u/q² (equation 2). */
export function carrierLinePower(peakPower: number, duty: number): number {
  return peakPower * duty ** 2;
}

/** Noise power behind a gate that is open a share 1/q_c of the time, W: N_0n Δf/q_c (equation 3). */
export function gatedNoisePower(noiseDensity: number, bandwidth: number, gateDuty: number): number {
  return noiseDensity * bandwidth * gateDuty;
}

/**
 * Maximum height at the matched period with a gate of T − τ, m:
 * [K N_s² P_s P_u/(Δf N_0n q² q_n)]^(5/26), with q = T/τ and q_n = q/(q − 1) (equation 4).
 */
export function pulsedMaxHeight(budget: RangeBudget, { pulse, period }: PulseTrain): number {
  const { K, cycles, soundPower, radioPower, noiseDensity, bandwidth } = budget;
  const q = period / pulse;
  const gating = q / (q - 1);
  return (
    ((K * cycles ** 2 * soundPower * radioPower) / (bandwidth * noiseDensity * q ** 2 * gating)) **
    RANGE_EXPONENT
  );
}

/** Sound cycles that one pulse lights at a time: N_su = τ f_e (equation 5). */
export function litCycles(pulse: number, radioFrequency: number): number {
  return pulse * radioFrequency;
}

/**
 * The published maximum height, m: equation 4 with N_su in place of N_s (equation 6). It counts the
 * pulsing loss d² twice, once in the carrier line and once in the lit cycles.
 */
export function publishedMaxHeight(budget: RangeBudget, train: PulseTrain): number {
  return pulsedMaxHeight({ ...budget, cycles: litCycles(train.pulse, train.radioFrequency) }, train);
}

/** Equation 6 written out, m: [K P_s P_u f_e² τ⁴ (T − τ)/(Δf N_0n T³)]^(5/26) (equation 7). */
export function publishedMaxHeightByTiming(budget: RangeBudget, train: PulseTrain): number {
  const { K, soundPower, radioPower, noiseDensity, bandwidth } = budget;
  const { radioFrequency, pulse, period } = train;
  const signal = K * soundPower * radioPower * radioFrequency ** 2 * pulse ** 4 * (period - pulse);
  return (signal / (bandwidth * noiseDensity * period ** 3)) ** RANGE_EXPONENT;
}

/**
 * The longest packet that a temperature gradient does not dephase, in cycles: (π λ_s |γ|/2Θ)^(−1/2).
 * The paper prints π for the last Θ; its own condition on the packet's length gives this form.
 */
export function gradientCycleLimit(soundWavelength: number, gradient: number, temperature: number): number {
  return ((Math.PI * soundWavelength * Math.abs(gradient)) / (2 * temperature)) ** -0.5;
}

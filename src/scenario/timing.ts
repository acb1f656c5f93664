import type { Scenario } from "./schema.ts";

/** A stretch of one period, in seconds from the pulse's start. */
export type Interval = readonly [from: number, to: number];

/** When the radar transmits and listens. A continuous wave is a pulse and a gate that fill the period. */
export interface Timing {
  readonly period: number;
  readonly pulse: number;
  /** Where the gate is open; for a tracking gate, where it may be. */
  readonly gate: readonly Interval[];
  readonly tracking: boolean;
  /** The amplitude that passes the closed gate. */
  readonly closedGain: number;
}

/** The period at which the pulses' echoes join, s: T_mm = N_s/f_e. */
export function matchedPeriod({ sound, radar }: Scenario): number {
  return sound.cycles / radar.frequency;
}

/** A stretch of time that repeats with the period, as intervals of one period. */
export function wrap(start: number, length: number, period: number): Interval[] {
  if (length >= period) return [[0, period]];
  const from = start - period * Math.floor(start / period);
  const to = from + length;
  const intervals: Interval[] = [[from, Math.min(to, period)]];
  return to > period ? [[0, to - period], ...intervals] : intervals;
}

/** What two sets of intervals have in common. */
export function intersect(some: readonly Interval[], others: readonly Interval[]): Interval[] {
  return some
    .flatMap(([from, to]) =>
      others.map(([start, end]): Interval => [Math.max(from, start), Math.min(to, end)]),
    )
    .filter(([from, to]) => to > from);
}

/** How long some intervals last in all. */
export function totalTime(intervals: readonly Interval[]): number {
  return intervals.reduce((sum, [from, to]) => sum + to - from, 0);
}

export function timingOf(scenario: Scenario): Timing {
  const { radar, receiver } = scenario;
  const continuous = radar.mode === "cw";
  const period = continuous || radar.period === "matched" ? matchedPeriod(scenario) : radar.period;
  if (continuous) return { period, pulse: period, gate: [[0, period]], tracking: false, closedGain: 0 };
  const pulse = radar.duty * period;
  const { gate, leakage } = receiver;
  return {
    period,
    pulse,
    gate: typeof gate === "string" ? [[pulse, period]] : wrap(gate.delay, gate.width, period),
    tracking: gate === "tracking",
    closedGain: leakage?.blanking ? 1 / Math.sqrt(leakage.blanking) : 0,
  };
}

/**
 * Where the gate is open while the packet's two ends lie at these round-trip delays. A tracking gate
 * opens for the whole echo, but never during a pulse.
 */
export function openGate(timing: Timing, [nearest, farthest]: Interval): readonly Interval[] {
  if (!timing.tracking) return timing.gate;
  return intersect(timing.gate, wrap(nearest, farthest - nearest + timing.pulse, timing.period));
}

/** Whether this is the case of the paper's equations 4 to 7: T = T_mm, and a gate of T − τ. */
export function isPapersCase(scenario: Scenario): boolean {
  const { period } = timingOf(scenario);
  const matched = Math.abs(period / matchedPeriod(scenario) - 1) < 1e-6;
  return scenario.radar.mode === "pulsed" && matched && scenario.receiver.gate === "complement";
}

import { SPEED_OF_LIGHT } from "../../constants.ts";
import { soundFrequencies } from "../../propagation/shot.ts";
import { timingOf } from "../../scenario/timing.ts";
import { gateDuty } from "../../theory/gating.ts";
import { prepare, type Setup } from "../setup.ts";
import { workloadOf } from "../workload.ts";
import { type Probe, probeToward, type Site } from "./probe.ts";

/** The analytic H_m, wherever it lies: the scenario's heights do not confine it. */
export interface Reach {
  /** Above: the SNR is over the threshold where the air ends. Below: it is under it at every height. */
  readonly side: "within" | "above" | "below";
  /** H_m; or else the highest height that can be watched, or the height with the greatest SNR. */
  readonly height: number;
  /** Over the threshold, at that height. */
  readonly marginDb: number;
  /** No wind or shadow lets the SNR reach the threshold above this. */
  readonly ceiling: number;
}

/** On the way down, each height is at least this share of the last. */
const STRIDE = 0.88;

/** Where a margin falls through zero between two probes: false position in log height, Illinois rule. */
function crossing(
  site: Site,
  bracket: readonly [below: Probe, above: Probe],
  margin: (probe: Probe) => number,
  toleranceDb: number,
): { height: number; nearest: Probe } {
  const ends = bracket.map((probe) => ({ probe, weight: margin(probe) }));
  for (let [round, last] = [0, -1]; ; round++) {
    const [below, above] = [ends[0]!, ends[1]!];
    const span = above.probe.height / below.probe.height;
    const heightAt = (over: number, under: number): number =>
      below.probe.height * span ** (over / (over - under));
    const nearest = margin(below.probe) < -margin(above.probe) ? below.probe : above.probe;
    if (Math.abs(margin(nearest)) < toleranceDb || span < 1 + 1e-6 || round > 40) {
      return { height: heightAt(margin(below.probe), margin(above.probe)), nearest };
    }
    // At the edge of a shadow the margin drops without end, and only halving helps.
    const next = above.weight < -60 ? heightAt(1, -1) : heightAt(below.weight, above.weight);
    const probe = probeToward(site, below.probe.height, next);
    const side = margin(probe) >= 0 ? 0 : 1;
    if (side === last) ends[1 - side]!.weight /= 2;
    [ends[side], last] = [{ probe, weight: margin(probe) }, side];
  }
}

/** A height where even the ideal margin has just fallen under zero, or the end of what can be watched. */
function ceilingOf(site: Site, start: number): Probe {
  const margin = (probe: Probe): number => probe.idealMarginDb + 1;
  let last = probeToward(site, start, start);
  const rising = margin(last) >= 0;
  for (;;) {
    const wanted = last.height * (rising ? 2 : 0.5);
    const next = probeToward(site, last.height, wanted);
    if (margin(next) >= 0 !== rising)
      return crossing(site, rising ? [last, next] : [next, last], margin, 1).nearest;
    if (next.height !== wanted) return next;
    last = next;
  }
}

/** The longest step, m, that cannot pass over the lit zone between two shadows. */
function shadowStep({ scenario, path, plan, heights }: Setup): number {
  const { period, pulse, gate } = timingOf(scenario);
  const speed = path.speed(heights[0]!);
  const packet = (speed * scenario.sound.cycles) / Math.max(...soundFrequencies(scenario, path, heights[0]!));
  const pattern = (SPEED_OF_LIGHT * period) / 2;
  if (pattern < 1.5 * packet) return Infinity;
  const lit = pattern * (pulse / period + gateDuty(gate, period));
  return Math.max(packet / 2 + (speed * plan.duration) / 4, Math.min(lit, pattern) / 4);
}

/** Climbs a peak of the SNR between two heights, until it reaches the threshold or shows that it will not. */
function climb(site: Site, around: readonly [below: Probe, peak: Probe, above: Probe]): Probe {
  let [below, peak, above] = around;
  for (let round = 0; round < 10 && peak.marginDb < 0; round++) {
    const far = above.height - peak.height > peak.height - below.height ? above : below;
    const probe = probeToward(site, peak.height, peak.height + 0.382 * (far.height - peak.height));
    const [better, worse] = probe.marginDb > peak.marginDb ? [probe, peak] : [peak, probe];
    [below, peak, above] = worse.height < better.height ? [worse, better, above] : [below, better, worse];
    if (2 * peak.marginDb - Math.min(below.marginDb, above.marginDb) < -1 && round > 1) break;
  }
  return peak;
}

/** Throws InputError if the scenario cannot be run. */
export function reachOf(site: Site): Reach {
  const setup = prepare(site.scenario, site.sounding);
  workloadOf(setup);
  const top = ceilingOf(site, setup.heights[Math.floor(setup.heights.length / 2)]!);
  const ceiling = top.height;
  if (top.marginDb >= 0) return { side: "above", height: ceiling, marginDb: top.marginDb, ceiling };

  const longestStep = shadowStep(setup);
  for (let [higher, last, best] = [top, top, top]; ; ) {
    const wanted = Math.max(STRIDE * last.height, last.height - longestStep);
    const next = probeToward(site, last.height, wanted);
    const isPeak = last.marginDb > next.marginDb && last.marginDb >= higher.marginDb;
    const found = isPeak ? climb(site, [next, last, higher]) : next;
    if (found.marginDb >= 0) {
      const bracket = [found, found.height < last.height ? last : higher] as const;
      const { height } = crossing(site, bracket, ({ marginDb }) => marginDb, 1e-3);
      return { side: "within", height, marginDb: 0, ceiling };
    }
    if (found.marginDb > best.marginDb) best = found;
    if (next.height !== wanted)
      return { side: "below", height: best.height, marginDb: best.marginDb, ceiling };
    [higher, last] = [last, next];
  }
}

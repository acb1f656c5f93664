import { measure } from "../measure/line.ts";
import { addTallies, type Tally } from "../measure/tally.ts";
import { soundFrequencies } from "../propagation/shot.ts";
import type { Sighting } from "./comparison.ts";
import { breather, inOrder } from "./in-order.ts";
import type { Job, Setup } from "./setup.ts";
import { tallyWork, type WorkItem } from "./work.ts";
import { type Workload, workItems } from "./workload.ts";

/** Dwells simulated so far, and in all. */
export interface Progress {
  readonly done: number;
  readonly total: number;
}

/** Somewhere else to do work items, such as other threads. */
export interface Executor {
  /** How many items to keep in flight. */
  readonly width: number;
  tally(job: Job, item: WorkItem): Promise<Tally>;
}

export interface ObserveOptions {
  readonly executor?: Executor;
  readonly onProgress?: (progress: Progress) => void;
  readonly signal?: AbortSignal;
}

function stronger(best: Sighting | undefined, next: Sighting): Sighting {
  const strength = ({ line, spectrum, bin }: Sighting): number =>
    line ? line.snr.value : -1 / spectrum[bin & (spectrum.length - 1)]!;
  return best === undefined || strength(next) > strength(best) ? next : best;
}

/** The simulation's side of a run: each height's measurement, from the lowest up. */
export async function* observe(
  setup: Setup,
  workload: Workload,
  options: ObserveOptions,
): AsyncGenerator<Sighting> {
  const { scenario, profile, path, plan, heights } = setup;
  const { executor, onProgress, signal } = options;
  const breathe = breather();
  const run = async (item: WorkItem): Promise<Tally> =>
    executor ? executor.tally({ scenario, profile }, item) : tallyWork(setup, item);
  function* items(): Generator<WorkItem> {
    for (const height of heights) yield* workItems(setup, workload, height);
  }

  let [done, sum, best]: [number, Tally | undefined, Sighting | undefined] = [0, undefined, undefined];
  signal?.throwIfAborted();
  for await (const [{ height, shot }, tally] of inOrder(items(), executor?.width ?? 1, run)) {
    done += tally.dwells;
    onProgress?.({ done, total: workload.dwells });
    await breathe();
    signal?.throwIfAborted();
    sum = sum ? addTallies(sum, tally) : tally;
    if (sum.dwells < scenario.simulation.trials) continue;
    best = stronger(best, { ...measure(sum, plan), shot });
    sum = undefined;
    if (shot < soundFrequencies(scenario, path, height).length - 1) continue;
    yield best;
    best = undefined;
  }
}

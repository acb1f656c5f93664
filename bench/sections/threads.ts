import { availableParallelism } from "node:os";
import { type Cost, costTable, DEFAULT_SCENARIO, timeCommand } from "../command.ts";
import { atLeast, atMost, type Findings } from "../section.ts";

const LONG_TRIALS = 400_000;

function run(trials: number, threads: number): Cost {
  const name = `${trials.toLocaleString("en")} trials, ${threads} ${threads === 1 ? "thread" : "threads"}`;
  return timeCommand(name, [
    DEFAULT_SCENARIO,
    "--set",
    `simulation.trials=${trials}`,
    "--threads",
    `${threads}`,
  ]);
}

/** A long run: its memory against that of a tenth of the trials, and two threads against one. */
export function threadsSection(): Findings {
  const [short, long] = [run(LONG_TRIALS / 10, 1), run(LONG_TRIALS, 1)];
  const shared = availableParallelism() > 1 ? run(LONG_TRIALS, 2) : null;
  const costs = shared ? [short, long, shared] : [short, long];
  return {
    figures: costs,
    tables: [costTable("Long runs of the default scenario from the command line", costs)],
    targets: [
      atMost("Memory at ten times the trials", long.peakMegabytes / short.peakMegabytes, 1.2),
      atLeast("Two threads against one", shared && long.wallSeconds / shared.wallSeconds, 1.7),
    ],
  };
}

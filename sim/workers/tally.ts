import type { Tally } from "../../src/measure/tally.ts";
import { type Job, setupOf } from "../../src/study/setup.ts";
import { tallyWork, type WorkItem } from "../../src/study/work.ts";

/** Does one work item of a run. */
export default function tally({ job, item }: { job: Job; item: WorkItem }): Tally {
  return tallyWork(setupOf(job), item);
}

import { availableParallelism } from "node:os";
import { duration } from "../src/report/text.ts";
import type { Scenario } from "../src/scenario/schema.ts";
import { warn } from "./output.ts";

/** A job that takes longer than this, s, is announced. */
const LONG_RUN = 60;

/** Before a job that would take `seconds` on one core, says if it is long, and what would shorten it. */
export function announceLongRun({ simulation }: Scenario, seconds: number, threads?: number): void {
  const expected = seconds / Math.min(threads ?? Infinity, availableParallelism());
  if (expected < LONG_RUN) return;
  const remedies = [
    ...(simulation.engine === "rf" ? ["set simulation.engine=baseband", "lower radar.frequency"] : []),
    ...(simulation.turbulence === "screens" ? ["set simulation.turbulence=mean"] : []),
    "lower simulation.trials",
  ];
  warn(
    `This will take about ${duration(expected)}. To shorten it, ${remedies.join(", ")}, or take fewer heights.`,
  );
}

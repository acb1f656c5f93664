import { writeFileSync } from "node:fs";
import { type Cost, costTable, timeCommand } from "../command.ts";
import { scratchPath } from "../scratch.ts";
import { atMost, type Findings } from "../section.ts";

const DUTIES = Array.from({ length: 50 }, (_, step) => (40 + step) / 100);

/** The default scenario over 50 duties, at some peak powers from 10 W up. */
function sweep(powers: number): Promise<Cost> {
  const file = scratchPath(`sweep-${powers}.json`);
  const peakPowers = Array.from({ length: powers }, (_, step) => 10 + step);
  writeFileSync(file, JSON.stringify({ sweep: { "radar.duty": DUTIES, "radar.peakPower": peakPowers } }));
  const name = `${(DUTIES.length * powers).toLocaleString("en")} points`;
  return timeCommand(name, ["sweep", file, "--out", scratchPath(`sweep-${powers}`), "--threads", "2"]);
}

export async function sweepSection(): Promise<Findings> {
  const [small, large] = [await sweep(4), await sweep(20)];
  return {
    figures: [small, large],
    tables: [costTable("Sweeps of the default scenario on two threads", [small, large])],
    targets: [
      atMost("Sweep of 1,000 points: time", large.wallSeconds, 60, " s"),
      atMost("Sweep: memory at five times the points", large.peakMegabytes / small.peakMegabytes, 1.2),
    ],
  };
}

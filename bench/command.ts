import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { figure } from "./print.ts";
import type { Table } from "./section.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const NODE_FLAGS = ["--import", "tsx", "--import", new URL("report-usage.ts", import.meta.url).href];

export const DEFAULT_SCENARIO = "scenarios/quasi-continuous.yaml";

/** What a command cost, from the start of Node to its end. */
export interface Cost {
  readonly name: string;
  readonly wallSeconds: number;
  readonly processorSeconds: number;
  /** The most resident memory, of all threads together. */
  readonly peakMegabytes: number;
}

/** Runs the command line in a process of its own. A failed check of the physics does not spoil a timing. */
export function timeCommand(name: string, words: readonly string[]): Cost {
  const start = performance.now();
  const { status, stdout, stderr, output } = spawnSync(
    process.execPath,
    [...NODE_FLAGS, "sim/run.ts", ...words, "--json"],
    { cwd: ROOT, encoding: "utf8", stdio: ["ignore", "pipe", "pipe", "pipe"], maxBuffer: 2 ** 28 },
  );
  const wallSeconds = (performance.now() - start) / 1000;
  if ((status !== 0 && status !== 1) || stdout === "") {
    throw new Error(`sim/run.ts ${words.join(" ")} failed:\n${stderr}`);
  }
  const usage: NodeJS.ResourceUsage = JSON.parse(output[3]!);
  return {
    name,
    wallSeconds,
    processorSeconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
    peakMegabytes: (usage.maxRSS * 1024) / 1e6,
  };
}

export function costTable(title: string, costs: readonly Cost[]): Table {
  return {
    title,
    headings: ["run", "wall s", "CPU s", "peak MB"].map((name) => ["", name]),
    rows: costs.map(({ name, wallSeconds, processorSeconds, peakMegabytes }) => [
      name,
      ...[wallSeconds, processorSeconds, peakMegabytes].map(figure),
    ]),
  };
}

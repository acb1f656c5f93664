// npm run bench -- [SECTION…] [--json] [--record]. docs/performance.md describes the method.
import { availableParallelism, cpus, loadavg } from "node:os";
import { Argument, Command } from "commander";
import { describeRival, soughtRivals } from "./contenders/external.ts";
import { formatTable, targetTable } from "./print.ts";
import { recordFigures } from "./record.ts";
import type { Findings } from "./section.ts";
import { fftSection } from "./sections/fft.ts";
import { loopSection } from "./sections/loop.ts";
import { rfSection } from "./sections/rf.ts";
import { scalingSection } from "./sections/scaling.ts";
import { scenariosSection } from "./sections/scenarios.ts";
import { sweepSection } from "./sections/sweep.ts";
import { threadsSection } from "./sections/threads.ts";

const SECTIONS: Readonly<Record<string, () => Findings | Promise<Findings>>> = {
  fft: fftSection,
  loop: loopSection,
  rf: rfSection,
  scenarios: scenariosSection,
  scaling: scalingSection,
  threads: threadsSection,
  sweep: sweepSection,
};

const command = new Command("npm run bench --")
  .description("Times the DSP core against its rivals, and whole scenarios against their targets.")
  .addArgument(new Argument("[section...]", "all by default").choices(Object.keys(SECTIONS)))
  .option("--json", "print one JSON document")
  .option("--record", "also write the figures into docs/performance.md")
  .parse();
const { json, record } = command.opts<{ json?: true; record?: true }>();
const say = (text: string): void => {
  if (!json) console.log(text);
};

const machine = {
  processor: cpus()[0]?.model.trim() ?? "unknown processor",
  cores: availableParallelism(),
  system: `${process.platform} ${process.arch}`,
  node: process.version,
  load: loadavg()[0]!,
};
const hardware =
  `${machine.processor}, ${machine.cores} cores, load ${machine.load.toFixed(1)} at the start\n` +
  `Node ${machine.node} on ${machine.system}`;
say(hardware);
say("ns: processor time. ratio: a rival's time over ours. error: relative RMS.\n");

const figures: Record<string, unknown> = {};
const targets: Findings["targets"][number][] = [];
for (const name of command.args.length > 0 ? new Set(command.args) : Object.keys(SECTIONS)) {
  const findings = await SECTIONS[name]!();
  figures[name] = findings.figures;
  targets.push(...findings.targets);
  for (const table of findings.tables) say(`${formatTable(table)}\n`);
  if (record) {
    const text = [targetTable(findings.targets), ...findings.tables].map(formatTable).join("\n\n");
    const rivals = soughtRivals().filter((rival) => text.includes(rival.name));
    recordFigures(name, `${text}\n\n${[hardware, ...rivals.map(describeRival)].join("\n")}`);
  }
}

const rivals = soughtRivals().map((rival) =>
  "needs" in rival
    ? { name: rival.name, skipped: `needs ${rival.needs}` }
    : { name: rival.name, version: rival.version },
);
for (const rival of soughtRivals()) say(describeRival(rival));
say(`${rivals.length > 0 ? "\n" : ""}${formatTable(targetTable(targets))}`);
if (json) console.log(JSON.stringify({ machine, rivals, figures, targets }, null, 2));

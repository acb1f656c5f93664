import { type Cost, costTable, DEFAULT_SCENARIO, timeCommand } from "../command.ts";
import { atMost, type Findings } from "../section.ts";

/** The middle one of three runs, since the first may have to fill the cache of compiled TypeScript. */
async function typical(name: string, words: readonly string[]): Promise<Cost> {
  const costs: Cost[] = [];
  while (costs.length < 3) costs.push(await timeCommand(name, words));
  return costs.sort((one, other) => one.wallSeconds - other.wallSeconds)[1]!;
}

/** The example scenarios as a user runs them. Printing the version shows what starting costs. */
export async function scenariosSection(): Promise<Findings> {
  const start = await typical("starting (--version)", ["--version"]);
  const standard = await typical(DEFAULT_SCENARIO, [DEFAULT_SCENARIO]);
  const rf = await timeCommand("scenarios/rf.yaml", ["scenarios/rf.yaml"]);
  const screens = await timeCommand("scenarios/screens.yaml", ["scenarios/screens.yaml"]);
  const costs = [start, standard, rf, screens];
  return {
    figures: costs,
    tables: [costTable("Whole scenarios from the command line, on all cores", costs)],
    targets: [
      atMost("Default scenario: time after the start", standard.wallSeconds - start.wallSeconds, 2, " s"),
      atMost("Default scenario: memory", standard.peakMegabytes, 300, " MB"),
      atMost("Phase screens: time", screens.wallSeconds, 30, " s"),
    ],
  };
}

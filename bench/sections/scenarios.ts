import { costTable, DEFAULT_SCENARIO, timeCommand } from "../command.ts";
import { atMost, type Findings } from "../section.ts";

/** The example scenarios as a user runs them. The shortest possible run shows what starting costs. */
export function scenariosSection(): Findings {
  const least = [DEFAULT_SCENARIO, "--set", "heights=[200]", "--set", "simulation.trials=1"];
  const start = timeCommand("one dwell (the cost of starting)", least);
  const standard = timeCommand(DEFAULT_SCENARIO, [DEFAULT_SCENARIO]);
  const rf = timeCommand("scenarios/rf.yaml", ["scenarios/rf.yaml"]);
  const screens = timeCommand("scenarios/screens.yaml", ["scenarios/screens.yaml"]);
  const costs = [start, standard, rf, screens];
  return {
    figures: costs,
    tables: [costTable("Whole scenarios from the command line, on all cores", costs)],
    targets: [
      atMost("Default scenario: time, with the start", standard.wallSeconds, 2, " s"),
      atMost("Default scenario: memory", standard.peakMegabytes, 300, " MB"),
      atMost("Phase screens: time", screens.wallSeconds, 30, " s"),
    ],
  };
}

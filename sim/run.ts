#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { InputError } from "../src/input/error.ts";
import { initCommand } from "./commands/init.ts";
import { mergeCommand } from "./commands/merge.ts";
import { optimizeCommand } from "./commands/optimize.ts";
import { paperCommand } from "./commands/paper.ts";
import { processCommand } from "./commands/process.ts";
import { simulateCommand } from "./commands/simulate.ts";
import { soundingCommand } from "./commands/sounding.ts";
import { sweepCommand } from "./commands/sweep.ts";
import { examples } from "./options.ts";
import { tell, tolerateClosedPipes } from "./output.ts";
import { VERSION } from "./package.ts";

const [BAD_INPUT, OWN_FAULT] = [2, 70];

const program = new Command("rass-sim")
  .description("Simulates pulse-Doppler radio-acoustic sounding, and checks it against theory.")
  .usage("[command] FILE... [options]")
  .version(VERSION)
  .exitOverride()
  .addHelpText(
    "after",
    examples(
      "init s.yaml                     write a scenario to start from",
      "s.yaml                          run it",
      "s.yaml --set radar.duty=0.67 --json --threads 2",
      "s.yaml --out report --iq 500m   save a report and one height's I/Q",
      "optimize s.yaml --vary radar.duty",
      "help run                        list the options of a run",
    ),
  )
  .addHelpText("after", "\nExit status: 0 all checks hold, 1 a check failed, 2 bad input.");

const commands = [
  simulateCommand,
  sweepCommand,
  mergeCommand,
  optimizeCommand,
  paperCommand,
  soundingCommand,
  processCommand,
  initCommand,
];
for (const command of commands) {
  program.addCommand(command.exitOverride(), { isDefault: command === simulateCommand });
}

tolerateClosedPipes();
try {
  if (process.argv.length <= 2) program.help({ error: true });
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  } else if (error instanceof InputError) {
    tell(`error: ${error.message}`);
    process.exitCode = BAD_INPUT;
  } else {
    console.error("rass-sim failed through a fault of its own:", error);
    process.exitCode = OWN_FAULT;
  }
}

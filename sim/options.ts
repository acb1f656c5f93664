import { InvalidArgumentError, Option } from "commander";

// The options that several commands share.

export interface CommonOptions {
  readonly json?: boolean;
  readonly set?: readonly string[];
  readonly out?: string;
  readonly threads?: number;
}

const MOST_THREADS = 1024;

/** A parser for an option that counts something. */
export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It needs a whole number from ${least} to ${most}.`);
  };
}

/** A parser for an option that may be given many times. */
export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function jsonOption(): Option {
  return new Option("--json", "print one JSON document, and nothing else");
}

export function setOption(): Option {
  return new Option("--set <KEY=VALUE>", "change a key of the scenario; repeatable").argParser(repeated);
}

export function outOption(description: string): Option {
  return new Option("--out <DIR>", description).argParser((folder) => {
    if (folder === "") throw new InvalidArgumentError("It needs the name of a folder.");
    return folder;
  });
}

export function threadsOption(): Option {
  const description = "the most threads to use (default: all cores)";
  return new Option("--threads <N>", description).argParser(wholeNumber(1, MOST_THREADS));
}

/** Help text that lists commands to try. */
export function examples(...commands: readonly string[]): string {
  return ["\nExamples:", ...commands.map((command) => `  rass-sim ${command}`)].join("\n");
}

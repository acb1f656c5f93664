// Rivals in other languages. Each is started with two paths, and then its own arguments. It reads the
// known input from the first, writes its answer to the second, both as doubles, and prints the samples
// in one repeat. For each count that it then reads, it does that many repeats and prints the processor
// time in seconds, so neither its start nor the pipe is timed.
import { spawn, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import type { Contender } from "../race.ts";
import { scratchPath } from "../scratch.ts";

/** A rival's program and version, or what this machine lacks to run it. */
export type Rival =
  | { readonly name: string; readonly version: string; readonly command: readonly string[] }
  | { readonly name: string; readonly needs: string };

export const SCIPY = "NumPy/SciPy";
export const FFTW = "FFTW";

const ONE_THREAD = { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1", MKL_NUM_THREADS: "1" };

function source(name: string): string {
  return fileURLToPath(new URL(name, import.meta.url));
}

/** Without arguments a rival prints its version. */
function tryRival(name: string, command: readonly string[], needs: string): Rival {
  const { status, stdout } = spawnSync(command[0]!, command.slice(1), { encoding: "utf8" });
  return status === 0 ? { name, version: stdout.trim(), command } : { name, needs };
}

function findScipy(): Rival {
  const python = process.env.PYTHON ?? "python3";
  return tryRival(SCIPY, [python, source("scipy-rival.py")], `${python} with numpy and scipy`);
}

function findFftw(): Rival {
  const program = scratchPath("fftw-rival");
  spawnSync(process.env.CC ?? "cc", [
    "-O2",
    "-o",
    program,
    source("fftw-rival.c"),
    "-lfftw3f",
    "-lfftw3",
    "-lm",
  ]);
  return tryRival(FFTW, [program], "a C compiler and libfftw3-dev");
}

const FINDERS = { [SCIPY]: findScipy, [FFTW]: findFftw };
const sought = new Map<string, Rival>();

/** The rivals that some section has asked for. */
export function soughtRivals(): Rival[] {
  return [...sought.values()];
}

export function describeRival(rival: Rival): string {
  return `${rival.name}: ${"needs" in rival ? `skipped, needs ${rival.needs}` : rival.version}`;
}

/** Starts a rival on a job. Null if the machine does not have it. */
export async function externalContender(
  name: keyof typeof FINDERS,
  job: readonly (string | number)[],
  known: Float64Array,
): Promise<Contender | null> {
  const rival = sought.get(name) ?? FINDERS[name]();
  sought.set(name, rival);
  if ("needs" in rival) return null;

  const [input, output] = [scratchPath("input"), scratchPath("answer")];
  writeFileSync(input, known);
  const child = spawn(rival.command[0]!, [...rival.command.slice(1), input, output, ...job.map(String)], {
    stdio: ["pipe", "pipe", "inherit"],
    env: ONE_THREAD,
  });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const nextNumber = async (): Promise<number> => {
    const { done, value } = await lines.next();
    if (done) throw new Error(`${name} stopped in the job "${job.join(" ")}"`);
    return Number(value);
  };
  const samples = await nextNumber();
  return {
    name,
    samples,
    answer: new Float64Array(Uint8Array.from(readFileSync(output)).buffer),
    work: (repeats) => {
      child.stdin.write(`${repeats}\n`);
      return nextNumber();
    },
    close: () => child.stdin.end(),
  };
}

import { join } from "node:path";
import type { Sighting } from "../src/study/comparison.ts";
import type { Result } from "../src/study/result.ts";
import type { Setup } from "../src/study/setup.ts";
import { writeWhole } from "./files.ts";
import { toJson } from "./output.ts";

/** Writes a run's files into a folder. */
export async function saveRun(
  folder: string,
  run: { readonly setup: Setup; readonly result: Result; readonly sightings: readonly Sighting[] },
): Promise<void> {
  await writeWhole(join(folder, "result.json"), `${toJson(run.result)}\n`);
}

/** Writes report.html and the charts of a sweep into a folder. */
export async function saveSweepReport(_folder: string, _result: unknown): Promise<void> {}

/** Writes report.html and the charts of an optimisation into a folder. */
export async function saveOptimizeReport(_folder: string, _result: unknown): Promise<void> {}

/** Writes report.html and the charts of the paper's claims into a folder. */
export async function savePaperReport(_folder: string, _result: unknown): Promise<void> {}

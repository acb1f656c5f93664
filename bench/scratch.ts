import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

let folder: string | undefined;

/** A path in a temporary folder, which is removed when the benchmark ends. */
export function scratchPath(name: string): string {
  if (folder === undefined) {
    const made = mkdtempSync(join(tmpdir(), "rass-sim-bench-"));
    process.on("exit", () => rmSync(made, { recursive: true, force: true }));
    process.on("SIGINT", () => process.exit(130));
    folder = made;
  }
  return join(folder, name);
}

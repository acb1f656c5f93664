import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

const TSX = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;

/** The command line's program and first arguments. It is one process, so a signal reaches it. */
export const PROGRAM = [process.execPath, "--import", TSX, join(ROOT, "sim/run.ts")];

/** Collects a child's output, and gives it with the exit status. */
export function finished(child) {
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name]?.setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (status, signal) => resolve({ status, signal, ...output }));
  });
}

export function start(args, options = {}) {
  return spawn(PROGRAM[0], [...PROGRAM.slice(1), ...args], { cwd: ROOT, ...options });
}

/** Runs the command line to its end. */
export function rass(args, options = {}) {
  return finished(start(args, options));
}

/** An empty folder that is removed when the test ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "rass-sim-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

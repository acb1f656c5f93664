import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { finished, PROGRAM, ROOT, rass, start } from "../cli.ts";
import { shell } from "./shell.ts";

const MAIN = "scenarios/quasi-continuous.yaml";

test("a very long run says how long and what to change, and shows the time left", async () => {
  const child = start([
    MAIN,
    "--set",
    "simulation.engine=rf",
    "--set",
    "radar.frequency=50 MHz",
    "--set",
    "sound.cycles=20",
    "--threads",
    "1",
  ]);
  const done = finished(child);
  child.stderr.on("data", (text) => text.includes(" left") && child.kill());
  const { stderr } = await done;
  expect(stderr.replace(/\s+/g, " ")).toMatch(
    /will take about \d+ min.* simulation\.engine=baseband.*\[[#.]+\] \d+ % .* left/,
  );
});

test("a reader that leaves early is no error", async () => {
  const child = start([MAIN, "--set", "heights=[300]"]);
  child.stdout.destroy();
  const { status, stderr } = await finished(child);
  expect(status).toBe(0);
  expect(stderr).not.toContain("EPIPE");
});

test("--help has examples, and --version is the package's", async () => {
  const [help, version] = await Promise.all([rass(["--help"]), rass(["--version"])]);
  expect(help.stdout).toMatch(/Examples:\n +rass-sim init/);
  expect(help.stdout.split("\n").filter((line) => line.length > 80)).toEqual([]);
  expect(version.stdout.trim()).toBe(JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).version);
});

test("a terminal gets colour, unless NO_COLOR is set", async () => {
  const command = `${PROGRAM.map((word) => `'${word}'`).join(" ")} ${MAIN} --set 'heights=[300]'`;
  const onTerminal = (settings) =>
    shell(
      `env -i PATH="$PATH" TERM=xterm-256color ${settings} script -qec "${command}" /dev/null </dev/null`,
      ROOT,
    );
  expect(await onTerminal("")).toContain("\u001b[32mpass");
  expect(await onTerminal("NO_COLOR=1")).toMatch(/ {2}pass {2}SNR/);
});

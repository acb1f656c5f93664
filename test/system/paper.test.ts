import { spawn } from "node:child_process";
import { cpSync, existsSync, readFileSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { finished, PROGRAM, ROOT, rass, scratch } from "../cli.ts";

test("the command finds claims that do not hold, exits 0, and gives one result on any threads", async () => {
  const out = join(scratch(), "my findings");
  const alone = await rass(["paper", "--json", "--threads", "1"]);
  const shared = await rass(["paper", "--threads", "2", "--out", out]);
  expect([alone.status, shared.status]).toEqual([0, 0]);
  expect(readFileSync(join(out, "result.json"), "utf8")).toBe(alone.stdout);
  for (const file of ["claims.csv", "curves.csv", "report.html", "charts/duty.svg"]) {
    expect(existsSync(join(out, file)), file).toBe(true);
  }

  const { claims } = JSON.parse(alone.stdout);
  expect(claims.filter(({ verdict }) => verdict === "fails").map(({ key }) => key)).toEqual(["equation-6"]);
  expect(claims.flatMap(({ figures }) => figures).filter(({ verdict }) => verdict === "undecided")).toEqual(
    [],
  );
  const [exponent] = claims.find(({ key }) => key === "exponent").figures;
  expect(Math.abs(exponent.simulated - 26 / 5) + 2 * exponent.stderr).toBeLessThan(0.15);

  // The manual shows the figures that the command prints.
  const manual = readFileSync(join(ROOT, "docs/paper.md"), "utf8");
  for (const { simulated, stderr, digits } of claims.flatMap(({ figures }) => figures)) {
    expect(manual.replaceAll("−", "-")).toContain(`${simulated.toFixed(digits)} ± ${stderr.toFixed(digits)}`);
  }
});

test("a copy of the program whose gate lets all noise through exits 1, and names the checks", async () => {
  const copy = scratch();
  for (const part of ["src", "sim", "package.json"])
    cpSync(join(ROOT, part), join(copy, part), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"));
  renameSync(join(copy, "src/chain/gate.ts"), join(copy, "src/chain/true-gate.ts"));
  writeFileSync(
    join(copy, "src/chain/gate.ts"),
    `import { gateGains as trueGains } from "./true-gate.ts";
     export * from "./true-gate.ts";
     export const gateGains = (gate) => ({ ...trueGains(gate), noise: 1 });`,
  );
  const { status, stdout } = await finished(
    spawn(PROGRAM[0], [...PROGRAM.slice(1, -1), join(copy, "sim/run.ts"), "paper"], { cwd: copy }),
  );
  expect(stdout).toMatch(/FAIL +duty/);
  expect(stdout).toMatch(/pass +dephasing/);
  expect(status).toBe(1);
});

test("bad options are refused before any experiment runs", async () => {
  const file = join(scratch(), "file");
  writeFileSync(file, "");
  for (const [args, cause] of [
    [["--out", file], /a file is in the way/],
    [["--threads", "0"], /whole number/],
    [["scenario.yaml"], /too many arguments/],
  ]) {
    expect(await rass(["paper", ...args])).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(cause),
    });
  }
});

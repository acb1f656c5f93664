import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, rass, scratch } from "../cli.ts";

const python = (...args) =>
  execFileSync("python3", [join(ROOT, "test/system/iq.py"), ...args], { encoding: "utf8" });

test("NumPy reads back the line that the run measured, below the carrier", async () => {
  const out = scratch();
  const run = await rass(["scenarios/leakage.yaml", "--iq", "500m", "--out", out, "--json"]);
  const row = JSON.parse(run.stdout).profile.find(({ height }) => height === 500);
  const read = JSON.parse(python("read", join(out, "iq-500m")));
  expect(read.checksumMatches).toBe(true);
  expect(Math.abs(read.snrDb - row.snrDb.simulated)).toBeLessThan(0.02);
  expect(read.centroid).toBeCloseTo(-row.dopplerHz.simulated, 2);
  // One transform of all 30 s has bins 1/30 Hz apart.
  expect(Math.abs(read.peak + row.dopplerHz.analytic)).toBeLessThan(1 / 30);
});

test("a line that NumPy wrote as filtered 16-bit integers is measured at its known SNR", async () => {
  const base = join(scratch(), "field");
  python("write", base);
  const result = JSON.parse((await rass(["process", `${base}.sigmf-meta`, "--json"])).stdout);
  expect(result.side).toBe("above");
  expect(Math.abs(result.snrDb - 15)).toBeLessThan(0.3);
  expect(Math.abs(result.dopplerHz - 2925)).toBeLessThan(0.4);
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseScenario } from "../../src/index.ts";
import { rass, scratch } from "../cli.ts";

test("init writes the default scenario with comments and a schema, and never overwrites", async () => {
  const cwd = scratch();
  expect((await rass(["init"], { cwd })).status).toBe(0);
  const text = readFileSync(join(cwd, "scenario.yaml"), "utf8");
  expect(parseScenario(text)).toEqual(parseScenario({}));
  const [, schema] = /^# yaml-language-server: \$schema=(\S+)\n# /.exec(text);
  expect(JSON.parse(readFileSync(new URL(schema), "utf8")).properties).toHaveProperty("radar");

  const again = await rass(["init", "scenario.yaml"], { cwd });
  expect([again.status, again.stderr]).toEqual([2, expect.stringContaining("exists already")]);
});

test("init writes JSON into a file that is named so", async () => {
  const file = join(scratch(), "new folder", "s.json");
  await rass(["init", file]);
  const written = JSON.parse(readFileSync(file, "utf8"));
  expect(written.$schema).toMatch(/scenario\.schema\.json$/);
  expect(parseScenario(written)).toEqual(parseScenario({}));
});

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseScenario, simulate } from "../../src/index.ts";

// A result as a user stored it in format 1. It is never written again.
const bytes = readFileSync(new URL("stored/result-1.json", import.meta.url));

/** The path of every value in a document. */
const pathsOf = (value, path = "") =>
  typeof value === "object" && value !== null
    ? Object.entries(value).flatMap(([key, part]) => pathsOf(part, `${path}/${key}`))
    : [path];

test("a stored result of format 1 still runs with all its settings, and gives every key that it has", async () => {
  const stored = JSON.parse(bytes);
  const result = await simulate(parseScenario(bytes));
  expect(result.scenario).toMatchObject(stored.scenario);
  expect(pathsOf(result)).toEqual(expect.arrayContaining(pathsOf(stored)));
});

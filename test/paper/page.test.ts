import Papa from "papaparse";
import { expect, test } from "vitest";
import { claimsCsv, curvesCsv, describeTally, formatPaper } from "../../src/report/paper.ts";
import { briefRun } from "./brief-run.ts";

const result = await briefRun();
const page = formatPaper(result);
const rowsOf = (csv) => Papa.parse(csv, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;

test("the page fits 80 columns, and gives every figure a row", () => {
  expect(page.split("\n").filter((line) => line.length > 80)).toEqual([]);
  expect(page).not.toMatch(/NaN|undefined|null/);
  for (const { name } of result.claims.flatMap(({ figures }) => figures))
    expect(page).toContain(`\n  ${name}`);
});

test("a row gives the published value, the measurement with its error, the theory and the verdict", () => {
  expect(page).toMatch(/Best duty +0\.8 +0\.6\d\d ±0\.00\d +0\.667 +fails\n/);
  expect(page).toMatch(/Exponent of the height +5\.2 ±0\.15 /);
  expect(page).toMatch(/Fade, l_e = 6 l_s, dB +≥ 10\* /);
  expect(page).toContain("Equations 6 and 7: the best duty — does not hold");
});

test("only a failed check warns against the verdicts", () => {
  const failed = { ...result, checks: [{ name: "duty", passed: false, compared: 1, detail: "far off" }] };
  expect(page).not.toMatch(/FAIL|do not trust/);
  expect(formatPaper(failed)).toMatch(/FAIL +duty +far off[\s\S]*do not trust/);
});

test("the tally counts the verdicts", () => {
  const claims = ["holds", "fails", "holds", "undecided"].map((verdict) => ({ verdict }));
  expect(describeTally({ ...result, claims })).toBe(
    "Of 4 claims, 2 hold, 1 does not hold and 1 is undecided.",
  );
});

test("the CSV files hold every figure and point, with negative numbers as numbers", () => {
  const figures = result.claims.flatMap((claim) => claim.figures);
  expect(rowsOf(claimsCsv(result))).toMatchObject(
    figures.map(({ key, published, simulated, stderr, verdict }) => ({
      figure: key,
      published: published?.value ?? null,
      simulated,
      stderr,
      verdict,
    })),
  );
  expect(rowsOf(curvesCsv(result))).toMatchObject(
    result.curves.flatMap(({ key, points }) => points.map((point) => ({ curve: key, ...point }))),
  );
});

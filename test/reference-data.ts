import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "vitest";

const folder = process.env.RASS_REFERENCE_DATA;

/** A test on other people's data, reported as skipped unless RASS_REFERENCE_DATA names their folder. */
export const testWithData = test.skipIf(!folder);

export const dataPath = (name) => join(folder, name);

export const readData = (name) => readFileSync(dataPath(name));

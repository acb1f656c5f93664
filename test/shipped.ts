import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./cli.ts";

/** The paths of all scenarios that the project ships. */
export const SHIPPED_SCENARIOS = readdirSync(join(ROOT, "scenarios"), { recursive: true })
  .filter((name) => name.endsWith(".yaml"))
  .map((name) => join(ROOT, "scenarios", name));

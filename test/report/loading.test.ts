import { build } from "esbuild";
import { expect, test } from "vitest";
import { ROOT } from "../cli.ts";

test("the command line loads Plot and linkedom only when it writes a report", async () => {
  const options = {
    absWorkingDir: ROOT,
    bundle: true,
    platform: "node",
    format: "esm",
    packages: "external",
  };
  const { metafile } = await build({ ...options, entryPoints: ["sim/run.ts"], metafile: true, write: false });
  const chartLibrariesBy = (...kinds) => {
    const reached = new Set(["sim/run.ts"]);
    for (const file of reached) {
      for (const { path, kind } of metafile.inputs[file]?.imports ?? [])
        if (kinds.includes(kind)) reached.add(path);
    }
    return ["@observablehq/plot", "linkedom"].filter((name) => reached.has(name));
  };
  expect(chartLibrariesBy("import-statement")).toEqual([]);
  expect(chartLibrariesBy("import-statement", "dynamic-import")).toHaveLength(2);
});

// Compiles src/dsp/kernels/ to WebAssembly, once for each precision, and writes both modules as
// base64 into a TypeScript file, which loads without a file system.
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

const DSP = fileURLToPath(new URL("../src/dsp/", import.meta.url));
const TARGET = resolve(DSP, "kernels.generated.ts");
const FLAGS = "-O3 --enable simd --runtime stub --importMemory --noExportMemory --noAssert".split(" ");

/** A decorator on a function is not TypeScript, so the source writes `@inline` as a comment. */
function readSource(name: string, folder: string): string | null {
  const path = resolve(folder, name);
  return existsSync(path) ? readFileSync(path, "utf8").replace(/^\/\/ @inline(?=\r?$)/gm, "@inline") : null;
}

async function compile(sampleBytes: number): Promise<string> {
  let base64 = "";
  const { error, stderr } = await asc.main(
    [
      "kernels/index.ts",
      "--baseDir",
      DSP,
      "--use",
      `SAMPLE_BYTES=${sampleBytes}`,
      "-o",
      "kernels.wasm",
      ...FLAGS,
    ],
    {
      readFile: readSource,
      writeFile: (_name, contents) => {
        base64 = Buffer.from(contents).toString("base64");
      },
    },
  );
  process.stderr.write(stderr.toString());
  if (error) throw error;
  return base64;
}

const kernels = { f32: await compile(4), f64: await compile(8) };
// The rename keeps a running import from seeing half a file.
const draft = `${TARGET}.${process.pid}`;
writeFileSync(
  draft,
  `// Written by scripts/build-kernels.ts.\nexport const KERNELS = ${JSON.stringify(kernels, null, 2)};\n`,
);
renameSync(draft, TARGET);

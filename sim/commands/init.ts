import { lstat, readFile } from "node:fs/promises";
import { dirname, extname, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { Command } from "commander";
import { parse } from "yaml";
import { InputError } from "../../src/input/error.ts";
import { printable } from "../../src/input/quote.ts";
import { writeWhole } from "../files.ts";
import { examples } from "../options.ts";
import { print, toJson } from "../output.ts";
import { packageFile } from "../package.ts";

/** Where an editor finds the JSON Schema: by a relative path if the package lies below the scenario. */
function schemaAddress(file: string): string {
  const schema = packageFile("scenario.schema.json");
  const path = relative(dirname(resolve(file)), schema);
  return /^\w[\w./-]*$/.test(path) ? `./${path}` : pathToFileURL(schema).href;
}

async function init(file: string): Promise<void> {
  if (file === "") throw new InputError("the file needs a name.");
  if (await lstat(file).catch(() => undefined)) {
    throw new InputError("it exists already. Remove it, or give another name.", { file });
  }
  const template = await readFile(packageFile("scenarios/quasi-continuous.yaml"), "utf8");
  const text =
    extname(file).toLowerCase() === ".json"
      ? `${toJson({ $schema: schemaAddress(file), ...parse(template) })}\n`
      : `# yaml-language-server: $schema=${schemaAddress(file)}\n${template}`;
  await writeWhole(file, text);
  print(`Wrote ${printable(file)}. Edit it, and pass it to rass-sim to run it.`);
}

export const initCommand: Command = new Command("init")
  .description("write a commented scenario to start from")
  .argument("[FILE]", "a new YAML or JSON file", "scenario.yaml")
  .addHelpText("after", examples("init", "init my-site.yaml"))
  .action(init);

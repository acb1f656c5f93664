import { Command } from "commander";
import { examples, jsonOption } from "../options.ts";
import { openFolder } from "../sweep/folder.ts";
import { mergeFolder } from "../sweep/merge.ts";

export const mergeCommand: Command = new Command("merge")
  .description("join a sweep's shards, or name those that are missing")
  .argument("<DIR>", "the folder that the shards wrote to")
  .addOption(jsonOption())
  .addHelpText(
    "after",
    examples("sweep s.yaml --out grid --shard 1/2", "sweep s.yaml --out grid --shard 2/2", "merge grid"),
  )
  .action(async (path: string, { json }: { json?: boolean }) => mergeFolder(await openFolder(path), json));

import { Command } from "commander";

export const optimizeCommand: Command = new Command("optimize");

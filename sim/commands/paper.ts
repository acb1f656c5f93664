import { Command } from "commander";

export const paperCommand: Command = new Command("paper");

import { Command } from "commander";

export const sweepCommand: Command = new Command("sweep");

import { Command } from "commander";

export const processCommand: Command = new Command("process");

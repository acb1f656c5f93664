import { spawn } from "node:child_process";
import { expect } from "vitest";
import { finished } from "../cli.ts";

/** The environment of a user's shell: without what npm and vitest add for their children. */
const USER_ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_(package|lifecycle|config_local_prefix)|VITEST|NODE_(ENV|PATH|OPTIONS)|INIT_CWD)/.test(name),
  ),
);

/** Runs a script that must succeed, with a folder of programs first on PATH, and gives its output. */
export async function shell(script, cwd, programs = `${cwd}/node_modules/.bin`) {
  const inherited = process.env.PATH.split(":").filter((folder) => !folder.includes("node_modules/.bin"));
  const env = { ...USER_ENV, PATH: [programs, ...inherited].join(":") };
  const { status, stdout, stderr } = await finished(
    spawn("bash", ["-euo", "pipefail", "-c", script], { cwd, env }),
  );
  expect(status, `${script}\n${stdout}\n${stderr}`).toBe(0);
  return stdout;
}

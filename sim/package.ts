import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

/** The path of a file that the package exports, in a checkout and once installed. */
export function packageFile(name: string): string {
  return require.resolve(`rass-sim/${name}`);
}

export const VERSION: string = require(packageFile("package.json")).version;

import { readFileSync, writeFileSync } from "node:fs";

const PAGE = new URL("../docs/performance.md", import.meta.url);

/** Puts a section's figures into the block of text that follows its marker in docs/performance.md. */
export function recordFigures(section: string, text: string): void {
  const page = readFileSync(PAGE, "utf8");
  const block = new RegExp(`(<!-- bench ${section} -->\\s+\`\`\`text\\r?\\n)[^\`]*`);
  if (!block.test(page)) throw new Error(`docs/performance.md has no block for the section ${section}`);
  writeFileSync(
    PAGE,
    page.replace(block, (_, opening) => `${opening}${text}\n`),
  );
}

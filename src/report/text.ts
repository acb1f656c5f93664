import { printable } from "../input/quote.ts";

// The parts of a page for an 80-column terminal.

export const PAGE_WIDTH = 80;

/** How a page stresses words. */
export type Style = Readonly<Record<"heading" | "good" | "bad", (text: string) => string>>;

export const PLAIN: Style = { heading: String, good: String, bad: String };

/** A number to so many places, or a dash for none. */
export function fixed(value: number | null, digits: number): string {
  return value === null ? "-" : value.toFixed(digits).replace(/^-(?=[0.]+$)/, "");
}

/** A measured number with its standard error, or a dash for none. */
export function withError(value: number | null, error: number | null, digits: number): string {
  return value === null ? "-" : `${fixed(value, digits)} ±${fixed(error, digits)}`;
}

/** A paragraph within the page's width, whose later lines are indented as far as its label reaches. */
export function paragraph(text: string, label = ""): string[] {
  const width = PAGE_WIDTH - label.length;
  const lines = printable(text).match(new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S{${width}}`, "gu")) ?? [];
  return lines.map((line, index) => (index === 0 ? label : " ".repeat(label.length)) + line);
}

export interface Column<Row> {
  /** One or more lines, as many for each column of a table. */
  readonly heading: readonly string[];
  readonly cell: (row: Row) => string;
  readonly align?: "left";
}

/** A table whose columns are as wide as their contents. */
export function table<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): string[] {
  const laidOut = columns.map(({ heading, cell, align }) => {
    const cells = [...heading, ...rows.map((row) => printable(cell(row)))];
    const width = cells.reduce((widest, each) => Math.max(widest, each.length), 0);
    return cells.map((each) => (align === "left" ? each.padEnd(width) : each.padStart(width)));
  });
  return (laidOut[0] ?? []).map((_, line) =>
    laidOut
      .map((cells) => cells[line])
      .join("  ")
      .trimEnd(),
  );
}

/** Blocks of lines with an empty line between them. No line end follows. */
export function page(blocks: readonly (readonly string[])[]): string {
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}

/** A length of time as one would say it. */
export function duration(seconds: number): string {
  if (seconds < 99.5) return `${Math.ceil(seconds)} s`;
  if (seconds < 6000) return `${Math.round(seconds / 60)} min`;
  return seconds < 172_800 ? `${(seconds / 3600).toFixed(1)} h` : `${Math.round(seconds / 86_400)} days`;
}

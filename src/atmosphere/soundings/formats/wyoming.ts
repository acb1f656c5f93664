import { InputError } from "../../../input/error.ts";
import { quoted } from "../../../input/quote.ts";
import type { ListedAscent, Listing, RawAscent } from "../format.ts";
import { findUnit, METRE, type Quantity } from "../quantities.ts";
import { parseTime } from "../time.ts";
import { type Column, isNumber, readRow, toSi } from "../values.ts";

const HEADER = /^ *PRES +HGHT(?: +[A-Z]{4})* *$/im;

/** The old server gives SKNT in knots, the new one SPED in m/s, and either may add columns. */
const COLUMN_QUANTITIES: ReadonlyMap<string, Quantity> = new Map([
  ["PRES", "pressure"],
  ["HGHT", "height"],
  ["TEMP", "temperature"],
  ["DWPT", "dewPoint"],
  ["RELH", "relativeHumidity"],
  ["DRCT", "windDirection"],
  ["SKNT", "windSpeed"],
  ["SPED", "windSpeed"],
]);

/** The old server's "72357 OUN Norman Observations at 00Z 04 May 1999", or the new one's "… for Station 72357 at 00 UTC …". */
const TITLE = /Observations (?:for Station (\S+) )?at (\d\d) ?(?:Z|UTC) (\d\d? \w+ \d{4})/i;

/** A run of characters, and the column where it ends: the table is aligned to the right. */
interface Word {
  readonly text: string;
  readonly end: number;
}

/** Asterisks fill a field that overflowed, and leave no space to its neighbour. */
function words(line: string): Word[] {
  return [...line.matchAll(/\*+|[^\s*]+/g)].map(({ 0: text, index }) => ({ text, end: index + text.length }));
}

function isRow(line: string): boolean {
  const all = words(line);
  return !line.includes(":") && 2 * all.filter(({ text }) => isNumber(text)).length > all.length;
}

function readColumns(names: readonly Word[], units: readonly Word[], line: number): Column[] {
  return names.flatMap(({ text }, index) => {
    const quantity = COLUMN_QUANTITIES.get(text.toUpperCase());
    if (!quantity) return [];
    const unit = units.length === names.length && findUnit(quantity, units[index]!.text);
    if (!unit) throw new InputError(`the line under the header gives no known unit for ${text}`, { line });
    return [{ index, quantity, unit }];
  });
}

/** A row's cells. Where some are blank, only their position tells which the others are. */
function placeCells(row: readonly Word[], ends: readonly number[], line: number): string[] {
  // A row below the ground has pressure and height alone, which is plain even if its spaces are lost.
  const aligned = row.every(({ end }) => ends.includes(end));
  if (row.length === ends.length || (row.length === 2 && !aligned)) return row.map(({ text }) => text);
  const stray = row.find(({ end }) => !ends.includes(end));
  if (stray) {
    throw new InputError(
      `${quoted(stray.text)} stands under no column: the line is cut, or its spaces were changed`,
      { line },
    );
  }
  return ends.map((end) => row.find((word) => word.end === end)?.text ?? "");
}

/** Reads the lines from a table's header, which is line `first` of the file, to the next table's header. */
function readTable(lines: readonly string[], first: number): RawAscent {
  const names = words(lines[0]!);
  const unitsAt = lines.findIndex((line, index) => index > 0 && /[^\s-]/.test(line));
  const columns = readColumns(names, words(lines[unitsAt] ?? ""), first + Math.max(unitsAt, 0));
  const table = lines.flatMap((text, index) =>
    isRow(text) && !TITLE.test(text) ? [{ row: words(text), line: first + index }] : [],
  );
  // Pasting often strips the header's indent, so a full row is the better ruler.
  const ends = (table.find(({ row }) => row.length === names.length)?.row ?? names).map(({ end }) => end);
  const rows = table.map(({ row, line }) => readRow(placeCells(row, ends, line), columns, line));
  const stated = /Station elevation: *(-?\d+(?:\.\d+)?)/i.exec(lines.join("\n"));
  const elevation = stated ? toSi(Number(stated[1]), { quantity: "height", unit: METRE }, {}) : undefined;
  return { rows, datum: "sea level", elevation };
}

function readTitle(linesAbove: readonly string[]): Pick<ListedAscent, "station" | "time"> {
  const title = TITLE.exec(linesAbove.findLast((line) => TITLE.test(line)) ?? "");
  if (!title) return { station: null, time: null };
  return {
    station: title[1] ?? title.input.slice(0, title.index),
    time: parseTime(`${title[3]} ${title[2]}`)?.time ?? null,
  };
}

/** The University of Wyoming's text list: a title, then a table in fixed columns, for each ascent. */
export function readWyoming(text: string): Listing | undefined {
  if (!HEADER.test(text)) return undefined;
  const lines = text.split("\n");
  const headers = lines.flatMap((line, index) => (HEADER.test(line) ? [index] : []));
  const ascents = headers.map((header, index) => ({
    ...readTitle(lines.slice(headers[index - 1] ?? 0, header)),
    read: () => readTable(lines.slice(header, headers[index + 1]), header + 1),
  }));
  return { format: "Wyoming text", ascents };
}

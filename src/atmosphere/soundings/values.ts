import { InputError, type Place } from "../../input/error.ts";
import { quoted } from "../../input/quote.ts";
import type { Row } from "./format.ts";
import { QUANTITIES, type Quantity, type Unit } from "./quantities.ts";

/** What a column holds, and where it stands among a row's cells. */
export interface Column {
  readonly index: number;
  readonly quantity: Quantity;
  readonly unit: Unit;
}

/** Fortran writes D for the exponent of a double. */
const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)([ed][-+]?\d+)?$/i;
const MISSING_WORD = /^(|[-+]?nan|na|#?n\/a|null|none|missing|m|[-–—]+|\*+|\/+|\.)$/i;
const MISSING_CODE = /^(99+(\.9+)?|8888+|32768|32767)$/;

export function isNumber(cell: string): boolean {
  return NUMBER.test(cell);
}

/** The columns of a format that fixes their order and units. */
export function fixedColumns(...columns: readonly (readonly [Quantity, Unit])[]): Column[] {
  return columns.map(([quantity, unit], index) => ({ index, quantity, unit }));
}

/**
 * A file's number in SI units, or undefined for a missing-value code. A negative code, such as -9999, always
 * is one; a positive one only where it cannot be meant, since 999 hPa and 9999 m occur.
 */
export function toSi(
  value: number,
  { quantity, unit }: Omit<Column, "index">,
  place: Place,
): number | undefined {
  const { name, range } = QUANTITIES[quantity];
  const converted = value * unit.scale + unit.offset;
  const possible = converted >= range[0] && converted <= range[1];
  if (possible && value > -99) return converted;
  const isFill = Number.isFinite(value) && Math.abs(value) >= 1e20;
  if (isFill || MISSING_CODE.test(String(Math.abs(value)))) return undefined;
  if (possible) return converted;
  const [low, high] = range.map((limit) => Number(((limit - unit.offset) / unit.scale).toPrecision(4)));
  throw new InputError(
    `${name} ${value} ${unit.symbol} is outside what air can have (${low} to ${high}); check the value and its unit`,
    place,
  );
}

function readCell(cell: string, column: Column, line: number): number | undefined {
  const text = cell.trim();
  if (NUMBER.test(text)) return toSi(Number(text.replace(/d/i, "e")), column, { line });
  if (MISSING_WORD.test(text)) return undefined;
  throw new InputError(
    `${QUANTITIES[column.quantity].name} ${quoted(text)} is not a number; write one such as -3.5, or leave the cell empty`,
    { line },
  );
}

/** The row that one line's cells state. */
export function readRow(cells: readonly string[], columns: readonly Column[], line: number): Row {
  const row: { [quantity in Quantity]?: number } & { line: number } = { line };
  for (const column of columns) row[column.quantity] = readCell(cells[column.index] ?? "", column, line);
  return row;
}

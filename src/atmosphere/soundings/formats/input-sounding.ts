import { InputError } from "../../../input/error.ts";
import type { Listing, RawAscent } from "../format.ts";
import { GRAM_PER_KILOGRAM, HECTOPASCAL, KELVIN, METRE, METRE_PER_SECOND } from "../quantities.ts";
import { fixedColumns, isNumber, readRow } from "../values.ts";

const SURFACE_COLUMNS = fixedColumns(
  ["pressure", HECTOPASCAL],
  ["potentialTemperature", KELVIN],
  ["mixingRatio", GRAM_PER_KILOGRAM],
);

const LEVEL_COLUMNS = fixedColumns(
  ["height", METRE],
  ["potentialTemperature", KELVIN],
  ["mixingRatio", GRAM_PER_KILOGRAM],
  ["windEast", METRE_PER_SECOND],
  ["windNorth", METRE_PER_SECOND],
);

interface Line {
  readonly cells: readonly string[];
  readonly line: number;
}

/** Fortran's free format parts values by spaces or commas. Comments and code fences hold none. */
function filledLines(text: string): Line[] {
  return text.split("\n").flatMap((content, index) => {
    const cells = content.split(/[#!`]/)[0]!.match(/[^\s,]+/g);
    return cells ? [{ cells, line: index + 1 }] : [];
  });
}

function holdsNumbers(line: Line | undefined, count: number): boolean {
  return line?.cells.length === count && line.cells.every(isNumber);
}

function readLines([surface, ...levels]: readonly Line[]): RawAscent {
  const rows = levels.map(({ cells, line }) => {
    if (cells.length !== LEVEL_COLUMNS.length) {
      throw new InputError(
        `expected height, potential temperature, mixing ratio, u and v, but found ${cells.length} values; the file may be cut`,
        { line },
      );
    }
    return readRow(cells, LEVEL_COLUMNS, line);
  });
  const ground = { ...readRow(surface!.cells, SURFACE_COLUMNS, surface!.line), height: 0, surface: true };
  return { rows: [ground, ...rows], datum: "ground" };
}

/** The input_sounding of CM1 and WRF: three numbers for the surface, then five for each level. */
export function readInputSounding(text: string): Listing | undefined {
  const [first, second] = filledLines(text.slice(0, 20_000));
  if (!holdsNumbers(first, SURFACE_COLUMNS.length) || !holdsNumbers(second, LEVEL_COLUMNS.length)) {
    return undefined;
  }
  return {
    format: "CM1/WRF input_sounding",
    ascents: [{ station: null, time: null, read: () => readLines(filledLines(text)) }],
  };
}

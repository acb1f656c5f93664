import { saturationVaporPressure } from "../atmosphere/air.ts";
import { counted } from "../atmosphere/soundings/notes.ts";
import type { Sounding, SoundingLevel } from "../atmosphere/soundings/sounding.ts";
import { ZERO_CELSIUS } from "../constants.ts";
import { printable } from "../input/quote.ts";

const PAGE_WIDTH = 80;
const COLUMN_WIDTH = 9;
/** An ordinary ascent has fewer levels than this, and is shown whole. */
const MAX_ROWS = 200;
const THINNED_ROWS = 80;

interface TableColumn {
  readonly name: string;
  readonly unit: string;
  /** Null where the level has no value. */
  readonly cell: (level: SoundingLevel) => string | null;
}

function fixed(value: number | null, digits: number): string | null {
  return value === null ? null : value.toFixed(digits).replace(/^-(?=[0.]+$)/, "");
}

function windSpeed({ windEast, windNorth }: SoundingLevel): number | null {
  return windEast === null || windNorth === null ? null : Math.hypot(windEast, windNorth);
}

/** Where the wind comes from, in degrees, with north as 360. A calm has no direction. */
function windDirection(level: SoundingLevel): number | null {
  if (!windSpeed(level)) return null;
  return Math.round(180 + (Math.atan2(level.windEast!, level.windNorth!) * 180) / Math.PI) || 360;
}

function relativeHumidity({ vaporPressure, temperature }: SoundingLevel): number | null {
  return vaporPressure === null ? null : (100 * vaporPressure) / saturationVaporPressure(temperature);
}

const COLUMNS: readonly TableColumn[] = [
  { name: "height", unit: "m AGL", cell: ({ height }) => fixed(height, 0) },
  { name: "pressure", unit: "hPa", cell: ({ pressure }) => fixed(pressure / 100, 1) },
  { name: "temp.", unit: "°C", cell: ({ temperature }) => fixed(temperature - ZERO_CELSIUS, 1) },
  { name: "humidity", unit: "%", cell: (level) => fixed(relativeHumidity(level), 0) },
  { name: "wind", unit: "m/s", cell: (level) => fixed(windSpeed(level), 1) },
  { name: "from", unit: "deg", cell: (level) => fixed(windDirection(level), 0) },
  { name: "upward", unit: "m/s", cell: ({ verticalWind }) => fixed(verticalWind, 2) },
  { name: "C_n²", unit: "m^(-2/3)", cell: ({ cn2 }) => cn2?.toExponential(1) ?? null },
];

/** Picks levels by the square of their rank, so most closely near the ground, where a RASS works. */
function thinned(levels: readonly SoundingLevel[]): readonly SoundingLevel[] {
  if (levels.length <= MAX_ROWS) return levels;
  const picks = Array.from({ length: THINNED_ROWS }, (_, row) =>
    Math.round((levels.length - 1) * (row / (THINNED_ROWS - 1)) ** 2),
  );
  return [...new Set(picks)].map((index) => levels[index]!);
}

/** A paragraph within the page's width, whose later lines are indented as far as its label reaches. */
function paragraph(label: string, text: string): string[] {
  const width = PAGE_WIDTH - label.length;
  const lines = printable(text).match(new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S{${width}}`, "gu")) ?? [];
  return lines.map((line, index) => (index === 0 ? label : " ".repeat(label.length)) + line);
}

function table(levels: readonly SoundingLevel[]): string[] {
  const columns = COLUMNS.filter(({ cell }) => levels.some((level) => cell(level) !== null));
  const line = (text: (column: TableColumn) => string): string =>
    columns.map((column) => text(column).padStart(COLUMN_WIDTH)).join("");
  return [
    line(({ name }) => name),
    line(({ unit }) => unit),
    ...levels.map((level) => line(({ cell }) => cell(level) ?? "-")),
  ];
}

/** A sounding as it was read: where it is from, what was done to it, and its levels. No line end follows. */
export function formatSounding(sounding: Sounding): string {
  const { format, station, time, elevation, ascent, levels, notes } = sounding;
  const shown = thinned(levels);
  const facts: readonly (readonly [label: string, value: string | null])[] = [
    ["Format", format],
    ["Station", station],
    ["Time", time],
    ["Ascent", ascent.count > 1 ? `${ascent.index} of ${ascent.count}` : null],
    ["Ground", elevation === null ? null : `${fixed(elevation, 0)} m above sea level`],
    ["Levels", `${levels.length}, up to ${fixed(levels.at(-1)!.height, 0)} m above the ground`],
  ];
  const thinning = `Showing ${shown.length} of ${counted(levels.length, "level")}; --json gives them all.`;
  const sections = [
    facts.flatMap(([label, value]) => (value === null ? [] : paragraph(label.padEnd(9), value))),
    notes.flatMap((note) => paragraph("- ", note)),
    [...(shown.length < levels.length ? [thinning] : []), ...table(shown)],
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}

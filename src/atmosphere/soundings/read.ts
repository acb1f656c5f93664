import { ZERO_CELSIUS } from "../../constants.ts";
import { InputError } from "../../input/error.ts";
import { decodeText, plainCharacters } from "../../input/text.ts";
import { saturationVaporPressure } from "../air.ts";
import type { Sounding } from "./sounding.ts";

/** The largest file that is read. A whole IGRA2 station record fits. */
export const MAX_SOUNDING_BYTES = 500_000_000;

export interface SoundingOptions {
  /** The file's name, for messages. */
  readonly file?: string;
  /** Which of several ascents: an index from 1, or a time such as "2010-06-01T12:00Z". */
  readonly ascent?: number | string;
}

/** Reads one ascent from a file's content. */
export function readSounding(content: Uint8Array | string, options: SoundingOptions = {}): Sounding {
  const [header, ...rows] = plainCharacters(decodeText(content, options.file))
    .split("\n")
    .filter((line) => line.trim() !== "" && !line.startsWith("#"))
    .map((line) => line.split(",").map((cell) => cell.trim()));
  if (header?.[4] !== "geopotential height_m" || rows.length < 2) {
    throw new InputError("this is not a University of Wyoming CSV sounding", { file: options.file });
  }
  const elevation = Number(rows[0]![4]);
  const levels = rows.map((row) => {
    const direction = (Number(row[11]) * Math.PI) / 180;
    return {
      height: Number(row[4]) - elevation,
      pressure: Number(row[3]) * 100,
      temperature: Number(row[5]) + ZERO_CELSIUS,
      vaporPressure: row[6] ? saturationVaporPressure(Number(row[6]) + ZERO_CELSIUS) : null,
      windEast: row[12] ? -Number(row[12]) * Math.sin(direction) : null,
      windNorth: row[12] ? -Number(row[12]) * Math.cos(direction) : null,
      verticalWind: null,
      cn2: null,
    };
  });
  const ascent = { index: 1, count: 1 };
  return { format: "Wyoming CSV", station: null, time: null, elevation, ascent, levels, notes: [] };
}

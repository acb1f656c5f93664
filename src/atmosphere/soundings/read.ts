import { InputError } from "../../input/error.ts";
import { printable } from "../../input/quote.ts";
import { decodeText, plainCharacters } from "../../input/text.ts";
import { type Choice, chooseAscent } from "./choose.ts";
import type { Listing, TextReader } from "./format.ts";
import { readArm } from "./formats/arm.ts";
import { readCsv } from "./formats/csv.ts";
import { isIgra2, readIgra2 } from "./formats/igra2.ts";
import { readInputSounding } from "./formats/input-sounding.ts";
import { readSpc } from "./formats/spc.ts";
import { isWebPage, pageText } from "./formats/web-page.ts";
import { readWyoming } from "./formats/wyoming.ts";
import { cleanLevels } from "./levels/clean.ts";
import type { Sounding } from "./sounding.ts";
import { refuseContainer, unrecognised } from "./unreadable.ts";

/** The largest file that is read: an IGRA2 station's whole record, and nearly the longest string there can be. */
export const MAX_SOUNDING_BYTES = 500_000_000;

/** The largest file in the other formats, which are split into lines as a whole. */
const MAX_TABLE_BYTES = 50_000_000;

/** CSV comes last: its header is the least distinctive. */
const TEXT_READERS: readonly TextReader[] = [readIgra2, readSpc, readWyoming, readInputSounding, readCsv];

export interface SoundingOptions {
  /** The file's name, for messages. */
  readonly file?: string;
  /** Which of several ascents: an index from 1, or a time such as "2010-06-01T12:00Z". The first by default. */
  readonly ascent?: number | string;
}

function checkSize(content: Uint8Array | string): void {
  if (content.length <= MAX_TABLE_BYTES) return;
  if (content.length <= MAX_SOUNDING_BYTES && isIgra2(decodeText(content.slice(0, 4096)))) return;
  throw new InputError(
    `the file has ${Math.ceil(content.length / 1e6)} MB; the limit is ${MAX_SOUNDING_BYTES / 1e6} MB for IGRA2 ` +
      `and ${MAX_TABLE_BYTES / 1e6} MB for other formats, so cut out the ascent that you need`,
  );
}

function listAscents(content: Uint8Array | string): Listing {
  if (typeof content !== "string") refuseContainer(content);
  checkSize(content);
  const netcdf = typeof content === "string" ? undefined : readArm(content);
  if (netcdf) return netcdf;
  const decoded = decodeText(content);
  const fromPage = isWebPage(decoded);
  const text = plainCharacters(fromPage ? pageText(decoded) : decoded);
  for (const reader of TEXT_READERS) {
    const listing = reader(text);
    if (listing) return fromPage ? { ...listing, format: `${listing.format}, saved as HTML` } : listing;
  }
  throw unrecognised(text, fromPage);
}

/** Reads one ascent from a file's content, whose format is recognised from that content alone. */
export function readSounding(content: Uint8Array | string, options: SoundingOptions = {}): Sounding {
  let choice: Choice | undefined;
  try {
    const { format, ascents } = listAscents(content);
    choice = chooseAscent(ascents, options.ascent);
    const { ascent, index, count } = choice;
    const raw = ascent.read();
    const { elevation, levels, notes } = cleanLevels(raw);
    return {
      format,
      station: printable(ascent.station ?? "").slice(0, 60) || null,
      time: ascent.time,
      elevation,
      ascent: { index, count },
      levels,
      notes: [...choice.notes, ...(raw.notes ?? []), ...notes],
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const which = choice && choice.count > 1 ? ` (in ascent ${choice.index} of ${choice.count})` : "";
    throw new InputError(error.reason + which, { ...error.place, file: options.file });
  }
}

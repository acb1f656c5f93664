import { closeSync, openSync, readSync } from "node:fs";
import { crc32 } from "node:zlib";
import { fileError } from "../files.ts";

// A line is the JSON of [checksum, value], where the checksum is the CRC-32 of the value's text.

const CHUNK_BYTES = 16 * 1024;

/** What is longer than this is not a line of ours, and is not kept in memory. */
const LONGEST_LINE = 2 ** 20;

function seal(json: string): string {
  return `["${crc32(json).toString(16).padStart(8, "0")}",${json}]`;
}

export function checkedLine(value: unknown): string {
  return `${seal(JSON.stringify(value))}\n`;
}

/** The file is not held open, since a merge may read thousands side by side. */
function readChunk(file: string, position: number): Buffer {
  try {
    const [descriptor, chunk] = [openSync(file, "r"), Buffer.allocUnsafe(CHUNK_BYTES)];
    try {
      return chunk.subarray(0, readSync(descriptor, chunk, { position }));
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw fileError(error, "read", file);
  }
}

/** The value of each line in turn; undefined for one that is damaged. A last line without its end is left out. */
export function* checkedLines(file: string): Generator<unknown> {
  let [position, rest] = [0, Buffer.alloc(0)];
  for (let chunk = readChunk(file, 0); chunk.length > 0; chunk = readChunk(file, position)) {
    position += chunk.length;
    rest = Buffer.concat(rest.length > LONGEST_LINE ? [chunk] : [rest, chunk]);
    for (let end = rest.indexOf("\n"); end >= 0; end = rest.indexOf("\n")) {
      const line = rest.toString("utf8", 0, end).trimEnd();
      rest = rest.subarray(end + 1);
      const json = line.slice(line.indexOf(",") + 1, -1);
      yield json !== "" && line === seal(json) ? JSON.parse(json) : undefined;
    }
  }
}

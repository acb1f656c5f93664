import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { MAX_SOUNDING_BYTES, readSounding } from "../../src/atmosphere/soundings/read.ts";
import { InputError } from "../../src/input/error.ts";
import { refusal } from "./expectations.ts";
import { netcdf } from "./netcdf.ts";
import { ARM_FILE, armVariables, lines, TEXT_FILES } from "./synthetic.ts";

const { tdry, ...withoutTemperature } = armVariables();

test.each([
  ["an empty file", "", /the file is empty/],
  ["prose", "It was a fine day.", /not a sounding in a known format/],
  ["an error page", "<html><body>\nSorry, the server is too busy.</body></html>", /error page.*too busy/],
  ["an error in plain text", "Unable to retrieve the data for 99001.", /error page.*Unable to retrieve/],
  ["another page", "<html><body>Pick a station</body></html>", /web page holds no sounding/],
  ["a table without temperatures", lines("z (m),p (hPa)", "0,1000", "100,988"), /no temperatures/],
  ["blank temperatures", lines("z (m),T (C)", "0,", "100,-9999"), /no temperatures in 2 levels/],
  ["netCDF without temperatures", netcdf(withoutTemperature), /no temperatures/],
  [
    "netCDF with one temperature",
    netcdf({
      ...withoutTemperature,
      tdry: { ...tdry, values: tdry.values.toSpliced(1, 9, ...Array(9).fill(-9999)) },
    }),
    /only one temperature in 10 levels/,
  ],
  ["netCDF-4", Buffer.from("\x89HDF\r\n\x1a\n", "latin1"), /only netCDF-3 is read; convert/],
  ["a compressed file", gzipSync(TEXT_FILES.IGRA2), /gzip; unpack it/],
  ["cut netCDF", ARM_FILE.subarray(0, -10), /cut or damaged/],
  ["cut IGRA2", TEXT_FILES.IGRA2.replace(/.*\n$/, ""), /announces 10 levels but 9 follow/],
  ["cut SPC", TEXT_FILES.SPC.slice(0, 400), /no %END%/],
  ["a cut page", TEXT_FILES["Wyoming's old page"].slice(0, 700), /ends inside its table/],
  ["cut CSV", TEXT_FILES.CSV.slice(0, -12), /the file is cut/],
  ["a cut input_sounding", TEXT_FILES.input_sounding.slice(0, -25), /found 4 values; the file may be cut/],
])("%s is refused with its cause and the file's name", (_, content, cause) => {
  const message = refusal(content, { file: "site.dat" });
  expect(message).toMatch(cause);
  expect(message).toMatch(/^site\.dat:/);
});

/** Zeros after a start. Pages that are never touched take no memory. */
function padded(start: string, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  bytes.set(Buffer.from(start));
  return bytes;
}

test.each([
  [
    "IGRA2 over 500 MB",
    () => padded(TEXT_FILES.IGRA2, MAX_SOUNDING_BYTES + 1),
    /501 MB; the limit is 500 MB/,
  ],
  ["CSV over 50 MB", () => padded(TEXT_FILES.CSV, 50_000_001), /51 MB; the limit .* 50 MB for other/],
  ["netCDF over 50 MB", () => padded("CDF\x01", 50_000_001), /51 MB; the limit/],
  ["a table of a million rows", () => `z (m),T (C)\n${"0,10\n".repeat(1e6)}`, /more than 200,000 lines/],
  [
    "a row of a million cells",
    () => `z (m),T (C)\n${",".repeat(1e6)}`,
    /line 2: .* more than 10,000 characters/,
  ],
  ["an endless IGRA2 ascent", () => TEXT_FILES.IGRA2 + "20\n".repeat(1e6), /more than 200,000 lines/],
  [
    "netCDF of 200,001 levels",
    () => netcdf({ tdry: { ...tdry, values: Array(200_001).fill(10) } }),
    /has 200,001 levels/,
  ],
])("%s is refused within a second, before it is parsed", (_, make, cause) => {
  const content = make();
  const [memory, start] = [process.memoryUsage.rss(), process.cpuUsage()];
  expect(refusal(content)).toMatch(cause);
  expect(process.cpuUsage(start).user).toBeLessThan(1e6);
  expect(process.memoryUsage.rss() - memory).toBeLessThan(40e6);
});

/** Whether the content was read. If it was, its levels must be sound. */
function readsSoundly(content: Uint8Array | string): boolean {
  try {
    const { levels } = readSounding(content);
    const sound = levels.every(
      (level, index) =>
        Object.values(level).every((value) => value === null || Number.isFinite(value)) &&
        level.pressure > 0 &&
        level.temperature > 0 &&
        (index === 0 ? level.height === 0 : level.height > levels[index - 1]!.height),
    );
    expect(sound && levels.length >= 2, JSON.stringify(levels)).toBe(true);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

const TOKENS = [
  "",
  " ",
  "\n",
  ",",
  ";",
  '"',
  "-",
  "#",
  "<pre>",
  "0",
  "-9999",
  "1e308",
  "0.001",
  "360",
  "1000",
  "***",
];

const damagedText = fc
  .tuple(
    fc.constantFrom(...Object.values(TEXT_FILES).filter((text) => text.length < 5000)),
    fc.array(
      fc.tuple(
        fc.nat(),
        fc.oneof(fc.constantFrom(...TOKENS), fc.integer({ min: -99, max: 1100 }).map(String)),
      ),
      { maxLength: 6 },
    ),
  )
  .map(([text, edits]) => {
    const pieces = text.split(/(-?[\d.]+|\n)/);
    for (const [at, token] of edits) pieces[at % pieces.length] = token;
    return pieces.join("");
  });

const damagedNetcdf = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 }).map((edits) => {
  const bytes = Uint8Array.from(ARM_FILE);
  for (const [at, byte] of edits) bytes[at % bytes.length] = byte;
  return bytes;
});

const cell = (min: number, max: number) => fc.option(fc.integer({ min, max }), { freq: 3 });

const arbitraryTable = fc
  .array(
    fc.tuple(cell(-50, 3000), cell(700, 1050), cell(250, 320), cell(0, 110), cell(0, 360), cell(0, 40)),
    { maxLength: 8 },
  )
  .map((rows) =>
    lines(
      "z (m),p (hPa),theta (K),rh,wdir,wspd (kt)",
      rows.map((row) => row.join()),
    ),
  );

test.each([
  ["damaged text", damagedText],
  ["damaged netCDF", damagedNetcdf],
  ["a table of arbitrary values", arbitraryTable],
])("%s gives finite, rising levels or an input error", (_, contents) => {
  const outcomes = new Set<boolean>();
  fc.assert(
    fc.property(contents, (content) => void outcomes.add(readsSoundly(content))),
    { seed: 1, numRuns: 300 },
  );
  expect(outcomes).toEqual(new Set([true, false]));
});

test("arbitrary bytes give an input error", () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 200 }), (bytes) => !readsSoundly(bytes)),
    { seed: 1 },
  );
});

import type { ProfileRow } from "../../study/result.ts";
import { fixed, withError } from "../text.ts";
import type { Markup } from "./markup.ts";
import { dataTable, type TableColumn } from "./parts.ts";

const COLUMNS: readonly TableColumn<ProfileRow>[] = [
  { heading: ["height,", "m"], cell: ({ height }) => Number(height.toFixed(2)) },
  { heading: ["simulated", "SNR, dB"], cell: ({ snrDb }) => withError(snrDb.simulated, snrDb.stderr, 2) },
  { heading: ["analytic", "SNR, dB"], cell: ({ snrDb }) => fixed(snrDb.analytic, 2) },
  { heading: ["published", "SNR, dB"], cell: ({ snrDb }) => fixed(snrDb.published, 2) },
  { heading: ["detected,", "%"], cell: ({ detectionRate }) => fixed(100 * detectionRate, 0) },
  {
    heading: ["Doppler", "shift, Hz"],
    cell: ({ dopplerHz }) => withError(dopplerHz.simulated, dopplerHz.stderr, 2),
  },
  {
    heading: ["retrieved", "temp., K"],
    cell: ({ temperatureK }) => withError(temperatureK.retrieved, temperatureK.stderr, 2),
  },
  { heading: ["bias,", "K"], cell: ({ temperatureK }) => fixed(temperatureK.bias, 2) },
  { heading: ["one dwell's", "scatter, K"], cell: ({ temperatureK }) => fixed(temperatureK.scatter, 2) },
];

/** The main figures of each height, in one table that fits a page of paper. */
export function profileTable(rows: readonly ProfileRow[]): Markup {
  return dataTable(COLUMNS, rows);
}

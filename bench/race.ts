import { relativeError } from "./error.ts";
import { figure } from "./print.ts";
import type { Table } from "./section.ts";
import { interleave, type Timed } from "./timing.ts";

export const SIZES: readonly number[] = Array.from({ length: 9 }, (_, step) => 256 << step);

/** One implementation, set up for one job. */
export interface Contender {
  readonly name: string;
  /** The samples that one repeat of `work` deals with. */
  readonly samples: number;
  readonly work: Timed;
  /** What it made of the job's known input. */
  readonly answer: ArrayLike<number>;
  close?(): void;
}

/** Some places in the answer, and what belongs there. */
export interface Truth {
  readonly places: readonly number[];
  readonly values: readonly number[];
}

export interface Standing {
  readonly name: string;
  readonly nanosecondsPerSample: number;
  /** Its time over that of the first contender. */
  readonly ratio: number;
  /** Relative RMS. */
  readonly error: number;
}

export interface Race {
  readonly size: number;
  readonly standings: readonly Standing[];
}

/** A contender with a larger error is doing some other job, and its time means nothing. */
const LARGEST_ERROR = 1e-4;

/** Times the contenders that are present, and closes them. The first is the one to compare with. */
export async function race(
  size: number,
  entries: readonly (Contender | null)[],
  truth: Truth,
): Promise<Race> {
  const contenders = entries.filter((entry) => entry !== null);
  try {
    const seconds = await interleave(contenders.map(({ work }) => work));
    const times = contenders.map(({ samples }, index) => (1e9 * seconds[index]!) / samples);
    const standings = contenders.map(({ name, answer }, index) => {
      const found = truth.places.map((place) => answer[place]!);
      const error = relativeError(found, truth.values);
      if (!(error < LARGEST_ERROR)) throw new Error(`${name} is wrong at size ${size}: error ${error}`);
      return { name, nanosecondsPerSample: times[index]!, ratio: times[index]! / times[0]!, error };
    });
    return { size, standings };
  } finally {
    for (const contender of contenders) contender.close?.();
  }
}

/** A rival's ratio at one size, or null if it did not run. */
export function ratioOf(races: readonly Race[], size: number, rival: string): number | null {
  const { standings } = races.find((each) => each.size === size)!;
  return standings.find(({ name }) => name === rival)?.ratio ?? null;
}

export function raceTable(title: string, races: readonly Race[]): Table {
  const columns = (index: number): string[] => (index === 0 ? ["ns", "error"] : ["ns", "ratio", "error"]);
  return {
    title,
    headings: [
      ["", "size"],
      ...races[0]!.standings.flatMap(({ name }, index) =>
        columns(index).map((each) => [name, each] as const),
      ),
    ],
    rows: races.map(({ size, standings }) => [
      String(size),
      ...standings.flatMap(({ nanosecondsPerSample, ratio, error }, index) => [
        figure(nanosecondsPerSample),
        ...(index === 0 ? [] : [ratio.toFixed(ratio < 9.995 ? 2 : 1)]),
        error.toExponential(0),
      ]),
    ]),
  };
}

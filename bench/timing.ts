/** Does some work a number of times, and gives the processor time that it took, s. */
export type Timed = (repeats: number) => number | Promise<number>;

/** The processor time that this process has used, s. */
export function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

export function timed(work: () => void): Timed {
  return (repeats) => {
    const start = processorSeconds();
    for (let done = 0; done < repeats; done++) work();
    return processorSeconds() - start;
  };
}

const TURN_SECONDS = 0.02;
const WARM_UP_SECONDS = 0.08;

/** Warms the work up, and finds how many repeats fill one turn. */
async function repeatsInTurn(work: Timed): Promise<number> {
  let repeats = 1;
  for (let spent = 0; spent < WARM_UP_SECONDS; ) {
    const seconds = await work(repeats);
    repeats = Math.ceil(repeats * Math.min(8, TURN_SECONDS / seconds));
    spent += seconds;
  }
  return repeats;
}

/**
 * The least time of one repeat of each piece of work, s. They take turns, so that drift hits all alike. On a
 * shared host other guests only ever add time, so the fastest turn is the truest.
 */
export async function interleave(works: readonly Timed[], rounds = 25): Promise<number[]> {
  const repeats: number[] = [];
  for (const work of works) repeats.push(await repeatsInTurn(work));
  const times = works.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, work] of works.entries()) {
      times[index]!.push((await work(repeats[index]!)) / repeats[index]!);
    }
  }
  return times.map((turns) => Math.min(...turns));
}

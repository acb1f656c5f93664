/** A count with its noun: "1 level", "1,884 levels". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** A note on how many levels something happened to, or no note if there were none. */
export function levelNote(count: number, sentence: (levels: string) => string): string[] {
  return count > 0 ? [sentence(counted(count, "level"))] : [];
}

/** Where a fault lies in the user's input, as far as it is known. */
export interface Place {
  readonly file?: string;
  readonly line?: number;
  readonly key?: string;
}

/** Input that cannot be used. The message says where, what was wrong and what would do. */
export class InputError extends Error {
  override readonly name = "InputError";
  /** The message without its place. */
  readonly reason: string;
  readonly place: Place;

  constructor(reason: string, place: Place = {}) {
    const position = [place.file, place.line].filter((part) => part !== undefined).join(":");
    const where = place.file === undefined && place.line !== undefined ? `line ${position}` : position;
    super([where, place.key, reason].filter(Boolean).join(": "));
    this.reason = reason;
    this.place = place;
  }
}

import { InvalidArgumentError, Option } from "commander";
import { InputError } from "../../src/input/error.ts";
import { printable } from "../../src/input/quote.ts";
import { KEYS } from "../../src/scenario/keys.ts";
import { parseQuantity, type Quantity } from "../../src/scenario/quantity.ts";

/** A parser for an option that takes a value with a unit, as a scenario does. */
export function quantity(accepted: Quantity): (text: string) => number {
  return (text) => {
    try {
      return parseQuantity(text, accepted);
    } catch (error) {
      throw error instanceof InputError ? new InvalidArgumentError(printable(error.reason)) : error;
    }
  };
}

export function iqOption(): Option {
  const height = quantity({ ...KEYS.get("heights.from")!, example: "500m" });
  return new Option("--iq <HEIGHT>", "save that height's I/Q as SigMF; repeatable").argParser(
    (text, earlier: readonly number[] = []) => [...earlier, height(text)],
  );
}

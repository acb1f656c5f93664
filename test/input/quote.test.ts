import { expect, test } from "vitest";
import { printable, quoted } from "../../src/input/quote.ts";

test("colours, controls and changes of direction do not reach the terminal", () => {
  expect(printable("\x1b[31mred\x1b[0m\x07\n\u202eZürich ")).toBe("red Zürich");
});

test("a quotation is cut to its length", () => {
  expect(quoted("abcde", 5)).toBe('"abcde"');
  expect(quoted("abcdef", 5)).toBe('"abcd…"');
});

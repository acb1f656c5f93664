import fc from "fast-check";
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { markup, prose } from "../../src/report/html/markup.ts";

test("any printable text comes out of an element and of an attribute as it went in", () => {
  const pieces = fc.constantFrom(
    "<",
    ">",
    "&",
    '"',
    "'",
    "</p>",
    "<!--",
    "&amp;",
    "<script>",
    "a",
    "é",
    "📡",
    " ",
  );
  fc.assert(
    fc.property(fc.string({ unit: pieces }), (text) => {
      const { document } = parseHTML(markup`<p title="${text}">${text}</p>`.source);
      const elements = [...document.querySelectorAll("*")];
      expect(elements.map((each) => [each.localName, each.title, each.textContent])).toEqual([
        ["p", text, text],
      ]);
    }),
  );
});

test("markup nests, lists join, and null and false leave nothing", () => {
  expect(markup`<p>${[markup`<b>${"<"}</b>`, null, false, 0]}</p>`.source).toBe("<p><b>&lt;</b>0</p>");
});

test("characters that XML forbids or that reorder text become spaces", () => {
  expect(markup`${"a\u0000b\u001bc\u202ed\uffffe\ud800f"}`.source).toBe("a b c d e f");
});

test("symbols get subscripts, and the names of files and columns do not", () => {
  expect(markup`${prose("N_su/N_s, at H_m.")}`.source).toBe(
    "N<sub>su</sub>/N<sub>s</sub>, at H<sub>m</sub>.",
  );
  const names = "u_wind in my_H_m, f_e.csv and N_sun";
  expect(markup`${prose(names)}`.source).toBe(names);
});

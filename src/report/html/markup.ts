/** HTML or SVG that may go into a page as it is. Anything else is text, and is escaped. */
export interface Markup {
  readonly source: string;
}

export type Content = Markup | string | number | null | false | readonly Content[];

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Text without the characters that XML forbids, or that would reorder the words around it. */
export function legible(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\p{Noncharacter_Code_Point}]/gu, " ");
}

/** Text that is no longer than this, with an ellipsis where it was cut. */
export function clipped(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** No sentence of ours comes near this, so it bounds only what a scenario can put on a page. */
const LONGEST_TEXT = 1000;

function sourceOf(content: Content): string {
  if (content === null || content === false) return "";
  if (typeof content === "object")
    return "source" in content ? content.source : content.map(sourceOf).join("");
  return legible(clipped(String(content), LONGEST_TEXT)).replace(
    /[&<>"]/g,
    (character) => ENTITIES[character]!,
  );
}

/** A template whose values are escaped. Its attributes must stand in double quotes. */
export function markup(template: TemplateStringsArray, ...values: readonly Content[]): Markup {
  return { source: String.raw({ raw: template }, ...values.map(sourceOf)) };
}

const SYMBOLS = "C_n H_m N_s N_su P_s P_u T_0 T_mm f_e f_s l_e l_s q_c q_n λ_e λ_s τ_c".split(" ");
const SUBSCRIPT = new RegExp(String.raw`_([a-z0]+)(?<=(?<![\w.-])(?:${SYMBOLS.join("|")}))(?![\w-]|\.\w)`);

/** A sentence cut at the subscripts of symbols such as H_m. Every second piece is a subscript. */
export function splitSubscripts(text: string): string[] {
  return text.split(SUBSCRIPT);
}

const BINDING_SPACE = /(?<=\d) (?=(?:[kMG]?Hz|[mµn]?s|[mkM]?W|m|K|dB|%)(?!\w))| (?== )|(?<= =) (?=\d)/g;

/** One of our own sentences, with its subscripts set low, and each number on one line with its name and unit. */
export function prose(text: string): Content {
  return splitSubscripts(text.replace(BINDING_SPACE, "\u00a0")).map((piece, index) =>
    index % 2 === 1 ? markup`<sub>${piece}</sub>` : piece,
  );
}

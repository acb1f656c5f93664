import { isMapping } from "../../scenario/document.ts";
import { KEYS } from "../../scenario/keys.ts";
import { parseScenario, type WrittenScenario, writeScenario } from "../../scenario/parse.ts";
import { describe } from "../../scenario/quantity.ts";
import { type Markup, markup } from "./markup.ts";
import { section, sentence } from "./parts.ts";

const MOST_LISTED = 24;

/** A written value, with its unit where the file leaves SI unsaid. */
function shown(key: string, value: unknown): string {
  if (Array.isArray(value)) {
    const listed = value.slice(0, MOST_LISTED).map((item) => shown(key, item));
    return listed.join(", ") + (value.length > MOST_LISTED ? `, … (${value.length} in all)` : "");
  }
  const quantity = KEYS.get(key) ?? KEYS.get(`${key}.east`) ?? KEYS.get(`${key}.from`);
  return typeof value === "number" && quantity
    ? describe(value, quantity.dimension, 10).replace(" ", "\u00a0")
    : String(value ?? "none");
}

/** Every value of a scenario by its dotted key. */
function flattened(written: WrittenScenario, above = ""): [key: string, value: string][] {
  return Object.entries(written).flatMap(([name, value]): [string, string][] =>
    isMapping(value) ? flattened(value, `${above}${name}.`) : [[above + name, shown(above + name, value)]],
  );
}

/** Every key with its value, section by section. `varied` keys show their own words instead. */
export function scenarioSection(
  scenario: WrittenScenario,
  note: string,
  varied: ReadonlyMap<string, string> = new Map(),
): Markup {
  const defaults = new Map(flattened(writeScenario(parseScenario({}))));
  const replaced = (key: string): boolean =>
    [...varied.keys()].some((each) => key.startsWith(`${each}.`) || each.startsWith(`${key}.`));
  const values = [...new Map([...flattened(scenario).filter(([key]) => !replaced(key)), ...varied])];
  const groupOf = (key: string): string => (key.includes(".") ? key.split(".")[0]! : "");
  const groups = [...new Set(values.map(([key]) => groupOf(key)))].map((group) => {
    const rows = values
      .filter(([key]) => groupOf(key) === group)
      .map(([key, value]) => {
        const stressed = defaults.get(key) === value ? value : markup`<b>${value}</b>`;
        return markup`<dt>${group === "" ? key : key.slice(group.length + 1)}</dt><dd>${stressed}</dd>\n`;
      });
    return markup`<div>${group !== "" && markup`<h3>${group}</h3>`}<dl>\n${rows}</dl></div>\n`;
  });
  return section(
    "Scenario",
    sentence(`Values in bold differ from the defaults. ${note}`, "note"),
    markup`<div class="settings">\n${groups}</div>\n`,
  );
}

import { readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { jsonSchema } from "../../src/scenario/json-schema.ts";
import { writeScenario } from "../../src/scenario/parse.ts";
import { scenarioWith } from "../runs.ts";
import { SHIPPED_SCENARIOS } from "../shipped.ts";

const validate = new Ajv({ allowUnionTypes: true }).compile(jsonSchema());

test("every shipped scenario passes the JSON Schema, and so does a resolved one", () => {
  const documents = SHIPPED_SCENARIOS.map((file) => parse(readFileSync(file, "utf8")));
  for (const document of [...documents, writeScenario(scenarioWith({ "receiver.leakage": {} }))]) {
    expect(validate(document), JSON.stringify(validate.errors)).toBe(true);
  }
});

test.each([{ radar: { dutty: 0.5 } }, { radar: { mode: "fmcw" } }, { sound: { offset: [1] } }])(
  "the JSON Schema marks %j",
  (document) => expect(validate(document)).toBe(false),
);

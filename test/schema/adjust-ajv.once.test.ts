// The generated schemas keep clear of the differences that docs/schema.md lists. The last test shows those.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { expect, it } from "vitest";
import { JsonSchema } from "jsonxs/schema";
import { sample } from "../support/property.js";

const program = fileURLToPath(new URL("support/ajv-outputs.js", import.meta.url));
const askAjv = (cases) =>
  JSON.parse(execFileSync(process.execPath, [program], { input: JSON.stringify(cases), encoding: "utf8" }));

function askOurs(cases) {
  return cases.map(({ schema, options, values }) => {
    const { validate } = new JsonSchema(schema, options)["~standard"];
    return values.map((value) => validate(value)).map((result) => (result.issues ? null : result));
  });
}

const ALL = { useDefaults: true, coerceTypes: true, removeAdditional: true };
const TYPES = ["string", "number", "integer", "boolean", "null"];
const STRINGS = [
  "",
  "a",
  "0",
  "1",
  "-1.5",
  "1.0",
  "1e2",
  " 2 ",
  "+3",
  ".5",
  "5.",
  "007",
  "0x1f",
  "true",
  "false",
  "null",
];
const SCALARS = [null, true, false, 0, 1, 2, -1.5, ...STRINGS];

const some = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
const scalar = fc.constantFrom(...SCALARS);
const valueOf = (inner) =>
  fc.oneof(scalar, fc.array(inner, { maxLength: 2 }), {
    weight: 4,
    arbitrary: some({ a: inner, b: inner, x1: inner }),
  });
const value = valueOf(valueOf(scalar));

const leaf = some({
  type: fc.shuffledSubarray(TYPES, { minLength: 1, maxLength: 3 }),
  minimum: fc.constant(0),
  default: scalar,
});
const schemaOf = (inner) =>
  some({
    properties: some({ a: inner, b: inner }),
    patternProperties: some({ "^x": inner }),
    additionalProperties: fc.oneof(fc.constant(false), inner),
    required: fc.subarray(["a", "b"], { maxLength: 1 }),
    items: inner,
  }).map(({ required = [], ...rest }) => ({
    ...rest,
    required: required.filter((name) => rest.properties?.[name]),
  }));
const inner = fc.oneof(
  leaf,
  schemaOf(leaf).map((schema) => ({ ...schema, default: {} })),
);
const schema = fc.oneof(
  schemaOf(inner),
  schemaOf(inner).map((part) => ({ allOf: [part] })),
);

it("coerces by ajv's table", () => {
  const lists = TYPES.flatMap((first) => TYPES.map((second) => [...new Set([first, second])]));
  const cases = lists.map((type) => ({ schema: { type }, options: ALL, values: [...SCALARS, [], [1], {}] }));
  expect(askOurs(cases)).toEqual(askAjv(cases));
});

it("gives what ajv gives on generated schemas and data", () => {
  const mostlyOn = fc.constantFrom(true, true, true, false);
  const options = fc.record({
    useDefaults: mostlyOn,
    coerceTypes: mostlyOn,
    removeAdditional: mostlyOn,
  });
  const cases = sample(
    fc.record({ schema, options, values: fc.array(value, { minLength: 25, maxLength: 25 }) }),
    160,
  );
  const before = JSON.stringify(cases);
  const ours = askOurs(cases);
  expect(JSON.stringify(cases)).toBe(before);
  expect(ours).toEqual(askAjv(cases));

  const given = cases.flatMap(({ values }) => values);
  expect(ours.flat().filter((result) => result === null).length).toBeGreaterThan(300);
  expect(ours.flat().filter((result, at) => result && result.value !== given[at]).length).toBeGreaterThan(
    300,
  );
});

it("differs from ajv where the manual says so", () => {
  const REFUSED = Symbol("refused");
  const rows = [
    // The schema, the data, our result and ajv's.
    [{ type: "integer" }, "9007199254740993", 9007199254740993n, 9007199254740992],
    [{ type: "number" }, " ", REFUSED, 0],
    [{ anyOf: [{ type: "number" }, { type: "string" }] }, 5, 5, "5"],
    [
      { anyOf: [{ properties: { b: false }, additionalProperties: false }, true] },
      { a: 1, b: 1 },
      { a: 1, b: 1 },
      { b: 1 },
    ],
    [{ oneOf: [{ properties: { a: { default: 1 } } }] }, {}, { a: 1 }, {}],
    [{ properties: { a: { allOf: [{ default: 1 }] } } }, {}, { a: 1 }, {}],
    [{ required: ["a"], additionalProperties: false }, { a: 1 }, REFUSED, {}],
    [{ if: { type: "string" }, else: false }, 5, REFUSED, "5"],
    [{ not: { type: "string" } }, 5, 5, REFUSED],
    [{ contains: { type: "number" } }, ["1"], REFUSED, [1]],
    [{ unevaluatedProperties: { type: "number" } }, { a: "1" }, REFUSED, { a: 1 }],
    [{ allOf: [{ type: "number" }, { type: "string" }] }, 1, REFUSED, "1"],
  ];
  const cases = rows.map(([schema, data]) => ({ schema, options: ALL, values: [data] }));
  const valuesOf = (outputs) => outputs.map(([output]) => (output ? output.value : REFUSED));
  expect(valuesOf(askOurs(cases))).toEqual(rows.map((row) => row[2]));
  expect(valuesOf(askAjv(cases))).toEqual(rows.map((row) => row[3]));
});

import { describe, expect, it } from "vitest";
import { JsonSchema } from "jsonxs/schema";

const errorOf = (schema, value, options) =>
  new JsonSchema(schema).validate(JSON.stringify(value), options).errors[0];
const closestOf = (schema, value, options) =>
  errorOf(schema, value, options).closest.map(({ path, message }) => `${path}: ${message}`);
const record = (properties, required = []) => ({ type: "object", properties, required });
const [string, number] = [{ type: "string" }, { type: "number" }];

describe("by discriminator", () => {
  const $defs = { Cat: record({}, ["lives"]), Dog: record({}, ["breed", "size"]) };
  const oneOf = [{ $ref: "#/$defs/Cat" }, { $ref: "#/$defs/Dog" }];

  it.each([
    ["the name in $ref", undefined, "Dog"],
    ["a mapping to a reference", { hound: "#/$defs/Dog" }, "hound"],
    ["a mapping to a name", { Cat: "Dog" }, "Cat"],
  ])("follows %s", (_, mapping, pet) => {
    expect(closestOf({ $defs, oneOf, discriminator: { propertyName: "pet", mapping } }, { pet })).toEqual([
      ': missing the required property "breed"',
      ': missing the required property "size"',
    ]);
  });

  it.each([{ propertyName: "pet" }, { propertyName: 1 }, null])("does without %j", (discriminator) => {
    expect(closestOf({ $defs, oneOf, discriminator }, { pet: "constructor" })).toEqual([
      ': missing the required property "lives"',
    ]);
  });
});

describe("by a const or enum member", () => {
  const shapes = (circle, square) => ({
    $defs: { circle: { const: "circle" }, square: { enum: ["square", "box"] } },
    anyOf: [
      { type: "null" },
      record({ kind: circle, size: record({ radius: number }) }),
      record({ kind: square }, ["side", "angle"]),
    ],
  });
  const inline = shapes({ const: "circle" }, { enum: ["square", "box"] });
  const referred = shapes({ $ref: "#/$defs/circle" }, { $ref: "#/$defs/square" });

  it.each([inline, referred])("prefers the match to a branch that got deeper", (schema) => {
    expect(closestOf(schema, { kind: "box", size: { radius: "1" } })).toEqual([
      ': missing the required property "side"',
      ': missing the required property "angle"',
    ]);
  });

  it.each([inline, referred])("lists every choice when none matches", (schema) => {
    expect(closestOf(schema, { kind: "oval" })).toEqual([
      '/kind: expected one of "circle", "square", "box", found "oval"',
    ]);
  });

  it("takes a wrong choice that no other branch has for an ordinary mistake", () => {
    const anyOf = [record({}, ["uses"]), record({ shell: { enum: ["sh", "bash"] } })];
    expect(closestOf({ anyOf }, { shell: "bsh" })).toEqual([
      '/shell: expected one of "sh", "bash", found "bsh"',
    ]);
  });
});

describe("by type and depth", () => {
  it("prefers the branch of the value's type", () => {
    expect(closestOf({ anyOf: [string, { type: "array", items: string }] }, [1, "a", 2])).toEqual([
      "/0: expected a string, found 1",
      "/2: expected a string, found 2",
    ]);
  });

  it("prefers the branch that got deepest, where an unwanted property is no progress", () => {
    const anyOf = [{ additionalProperties: false }, record({ a: number }, ["b"])];
    expect(closestOf({ anyOf }, { a: "x" })).toContain('/a: expected a number, found "x"');
  });

  it.each([
    [[string, { type: ["array", "string"] }], 1, ": expected a string or an array, found 1"],
    [[{ const: 1 }, { enum: [1, ", found "] }], 3, ': expected one of 1, ", found ", found 3'],
    [[{ required: ["a"] }, { required: ["b"] }], {}, ': missing the required property "a" or "b"'],
    [[{ ...string, enum: ["a"] }, { type: "array" }], 1, ": expected a string or an array, found 1"],
    [[number, { pattern: "^#" }], "ten", ': expected a number or a string that matches /^#/, found "ten"'],
    [[false, { minimum: 2 }], 1, ": expected at least 2, found 1"],
  ])("names what would do among %j", (anyOf, value, message) => {
    expect(closestOf({ anyOf }, value)).toEqual([message]);
  });
});

describe("in the error", () => {
  const inner = { oneOf: [string, record({ port: { maximum: 9 } })] };
  const schema = { anyOf: [string, { type: "array", items: inner }] };
  const text = '[\n  "a",\n  {"port": 10}\n]';

  it("is followed down to the leaf, which has its own places", () => {
    const [error] = new JsonSchema(schema).validate(text).errors;
    expect(error).toMatchObject({ path: "", keyword: "anyOf", schemaPath: "#/anyOf", line: 1, column: 1 });
    expect(error.closest).toStrictEqual([
      {
        path: "/1/port",
        keyword: "maximum",
        message: "expected at most 9, found 10",
        schemaPath: "#/anyOf/1/items/oneOf/1/properties/port/maximum",
        line: 3,
        column: 12,
      },
    ]);
  });

  it("stands below its error in a SchemaError's message", () => {
    expect(() => new JsonSchema(schema).decode(text)).toThrow(
      /in anyOf, at the top level \(line 1, column 1\)\n {2}expected at most 9, found 10, at \/1\/port \(line 3, column 12\)$/,
    );
  });

  it("has paths from the top of the data under query", () => {
    expect(closestOf(schema, { hosts: [{ port: 10 }] }, { query: "hosts" })).toEqual([
      "/hosts/0/port: expected at most 9, found 10",
    ]);
  });

  it("is absent when several branches match", () => {
    expect(errorOf({ oneOf: [{}, {}] }, 1)).not.toHaveProperty("closest");
  });
});

it.each([
  ["type", [string, { type: "null" }], 1],
  ["const", [{ const: "a" }, { const: "b" }], "c"],
  ["required", [{ required: ["a"] }, { required: ["b"] }], {}],
  ["pattern", [{ type: "string", pattern: "^a" }, number], "b"],
])("keeps the schemaPath of a %s error that speaks for several branches", (keyword, anyOf, value) => {
  expect(errorOf({ anyOf }, value).closest.map(({ schemaPath }) => schemaPath)).toEqual([
    `#/anyOf/0/${keyword}`,
  ]);
});

it("names every branch of a oneOf that matches", () => {
  const schema = { $defs: { number }, oneOf: [true, string, { $ref: "#/$defs/number" }, { minimum: 1 }] };
  expect(errorOf(schema, 3).message).toBe(
    "3 matches more than one schema in oneOf: branch 0 and branch 2 (#/$defs/number) and branch 3",
  );
});

import { JsonSchema, SchemaError } from "jsonxs/schema";
import { pin } from "./pin.js";
import { bytesOf, cycle } from "./samples.js";

const user = () =>
  new JsonSchema({
    type: "object",
    required: ["name"],
    properties: { name: { type: "string" }, age: { type: "integer", minimum: 0 }, tags: { type: "array" } },
  });
const BAD_USER = '{"name": 1,\n "age": -1}';
const ORDER = { $defs: { line: { properties: { sku: { $ref: "common.json#/$defs/sku" } } } } };
const COMMON = { "common.json": '{"$defs": {"sku": {"type": "string"}}}' };
const DRAFTS = [4, 6, 7, "4", "6", "7", "draft-04", "draft-06", "draft-07", "2019-09", "2020-12", undefined];

/** Pairs of a schema and a value that it refuses. */
const REFUSALS = [
  [{ enum: [1] }, 2],
  [{ const: 1 }, 2],
  [{ multipleOf: 0.01 }, 0.001],
  [{ maxLength: 1 }, "ab"],
  [{ pattern: "^a" }, "b"],
  [{ uniqueItems: true }, [1, 1]],
  [{ contains: { const: 1 } }, [2]],
  [{ additionalProperties: false }, { a: 1 }],
  [{ unevaluatedProperties: false }, { a: 1 }],
  [{ anyOf: [{ type: "string" }, { type: "null" }] }, 1],
  [{ oneOf: [{}, {}] }, 1],
  [{ not: {} }, 1],
];

/** Which rule of a meta-schema speaks first is left open. */
function withoutViolations(run) {
  try {
    return run();
  } catch (error) {
    throw error instanceof SchemaError ? new SchemaError(error.code, "", [], error.uri) : error;
  }
}

pin("schema", {
  "validate a value": () => [user().validate({ name: "Ada" }), user().validate({})],
  "validate text and bytes": () =>
    ['{"name": "Ada",\n "age": -1}', bytesOf('{"name": 1}')].map((data) => user().validate(data)),
  "validate bad text": () => user().validate("{"),
  "validate with greedy": () => user().validate(BAD_USER, { greedy: true }),
  "validate with query": () =>
    ["/a/0", "b", "none"].map((query) => user().validate({ a: [{}], b: { name: "" } }, { query })),
  "validate with throws": () => user().validate("{}", { throws: true }),
  "validate big numbers": () =>
    ["9223372036854775807", "9223372036854775808"].map(
      (text) => new JsonSchema('{"maximum": 9223372036854775807}').validate(text).valid,
    ),
  ...Object.fromEntries(
    REFUSALS.map(([schema, value]) => [
      `the keyword ${Object.keys(schema)}`,
      () => new JsonSchema(schema).validate(JSON.stringify(value)),
    ]),
  ),
  decode: () =>
    user().decode('{"name": "Ada", "age": 9007199254740993,}', { relaxed: true, allowBignum: true }),
  "decode invalid data": () => user().decode(BAD_USER, { greedy: true }),
  serialise: () => [user().serialise({ name: ["Ada"], tags: "x" }), user().serialise({}, { utf8: true })],
  draft: () =>
    DRAFTS.map((draft) =>
      [{ const: 1 }, { prefixItems: [false] }].map(
        (schema) => new JsonSchema(schema, { draft }).validate([2]).valid,
      ),
    ),
  "schemas and reference": () =>
    [COMMON, new Map(Object.entries(COMMON))].map((schemas) =>
      new JsonSchema(ORDER, { schemas, reference: "#/$defs/line" }).validate({ sku: 7 }),
    ),
  formats: () =>
    [false, true].map((formats) => new JsonSchema({ format: "date" }, { formats }).validate('"2023-02-29"')),
  "every format is known": () =>
    "date time date-time duration email idn-email hostname idn-hostname ipv4 ipv6 uri uri-reference uri-template iri iri-reference url uuid json-pointer relative-json-pointer regex"
      .split(" ")
      .filter(
        (format) => !new JsonSchema({ format }, { formats: true, strict: true }).validate('"\\\\ {("').valid,
      ),
  strict: () => withoutViolations(() => new JsonSchema({ requried: ["a"] }, { strict: true })),
  "a broken schema": () => withoutViolations(() => new JsonSchema({ type: "strnig" })),
  "a missing schema": () =>
    withoutViolations(() => new JsonSchema({ $ref: "https://example.com/a.json#/b" })),
  "data in a cycle": () =>
    new JsonSchema({ items: { $ref: "#" }, additionalProperties: { $ref: "#" } }).validate(cycle()),
});

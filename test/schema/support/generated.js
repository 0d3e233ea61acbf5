// Schemas and values drawn from the same few names and numbers, so that keywords often bite.
import fc from "fast-check";

const name = fc.constantFrom("a", "b", "c", "ab", "é", "0");
const names = fc.uniqueArray(name, { maxLength: 3 });
// Exact in binary, since ajv divides doubles for `multipleOf`.
const number = fc.constantFrom(-2, -0.5, 0, 1, 1.5, 2, 3, 4, 6, 2 ** 32);
const count = fc.nat(3);
const pattern = fc.constantFrom("^a", "b$", "^.$", "^\\p{L}+$", "\\d");
const type = fc.constantFrom("null", "boolean", "integer", "number", "string", "array", "object");
const scalar = fc.oneof(number, name, fc.constantFrom(null, true, false, "", "😀", "abc"));
const mapOf = (key, member, maxKeys = 3) => fc.dictionary(key, member, { maxKeys, noNullPrototype: true });

function valueOfDepth(depth) {
  if (depth === 0) return scalar;
  const inner = valueOfDepth(depth - 1);
  return fc.oneof(scalar, fc.array(inner, { maxLength: 4 }), mapOf(name, inner, 4));
}

export const value = valueOfDepth(3);

const one = (keyword, argument) => argument.map((drawn) => ({ [keyword]: drawn }));
const each = (keywords, argument) => keywords.split(" ").map((keyword) => one(keyword, argument));
const some = (model, ...requiredKeys) => fc.record(model, { requiredKeys, noNullPrototype: true });

const assertions = [
  one("type", type),
  one("type", fc.uniqueArray(type, { minLength: 1, maxLength: 4 })),
  one("const", valueOfDepth(1)),
  one("enum", fc.uniqueArray(scalar, { minLength: 1, maxLength: 5 })),
  one("multipleOf", fc.constantFrom(0.5, 1, 2, 3)),
  one("pattern", pattern),
  one("required", names),
  one("uniqueItems", fc.boolean()),
  ...each("minimum maximum exclusiveMinimum exclusiveMaximum", number),
  ...each("minLength maxLength minItems maxItems minProperties maxProperties", count),
];

/** `here` is a schema for the same value, and `below` one for a part of it. */
function applicators(draft, here, below) {
  const list = (item) => fc.array(item, { minLength: 1, maxLength: 3 });
  const members = {
    properties: mapOf(name, below),
    patternProperties: mapOf(pattern, below, 2),
    additionalProperties: below,
    required: names,
  };
  const tagged = fc.tuple(scalar, below).map(([tag, other]) => ({
    type: "object",
    required: ["a"],
    properties: { a: { const: tag }, b: other },
  }));
  const common = [
    some(members),
    some(members, "properties"),
    ...each("allOf anyOf oneOf", list(here)),
    ...each("anyOf oneOf", list(tagged)),
    ...each("items contains propertyNames", below),
    one("not", here),
    // oxlint-disable-next-line unicorn/no-thenable
    some({ if: here, then: here, else: here }, "if"),
  ];
  const tuple =
    draft === "2020-12"
      ? some({ prefixItems: list(below), items: below }, "prefixItems")
      : some({ items: list(below), additionalItems: below }, "items");
  if (draft === 7) return [...common, tuple, one("dependencies", mapOf(name, fc.oneof(names, here)))];
  return [
    ...common,
    tuple,
    one("dependentRequired", mapOf(name, names)),
    one("dependentSchemas", mapOf(name, here)),
    some({ contains: below, minContains: count, maxContains: count }, "contains"),
  ];
}

/** Only a schema for a part of the value refers back, so that no cycle stands still. */
function schemaOfDepth(draft, depth, references) {
  const groups = [fc.oneof(...assertions)];
  if (depth > 0) {
    const here = schemaOfDepth(draft, depth - 1, references);
    const below = fc.oneof({ arbitrary: here, weight: 5 }, one("$ref", fc.constantFrom(...references)));
    groups.push({ arbitrary: fc.oneof(...applicators(draft, here, below)), weight: 2 });
  }
  const merged = fc
    .array(fc.oneof(...groups), { minLength: 1, maxLength: 3 })
    .map((parts) => Object.assign({}, ...parts));
  return fc.oneof({ arbitrary: merged, weight: 8 }, fc.boolean());
}

/** Leaves out `unevaluated…`, where ajv is known to depart from the drafts. */
export function schemaOf(draft) {
  const part = schemaOfDepth(draft, 2, ["#", "#/definitions/shared"]);
  return fc
    .tuple(schemaOfDepth(draft, 3, ["#", "#/definitions/shared"]), part)
    .filter(([root]) => typeof root === "object")
    .map(([root, shared]) => ({ ...root, definitions: { shared } }));
}

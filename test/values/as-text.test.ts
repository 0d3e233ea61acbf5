// A value gives the same answer as its JSON text. The exceptions are in beyond-json.test.ts.
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { raw } from "jsonxs";
import { jmespath } from "jsonxs/jmespath";
import { jq } from "jsonxs/jq";
import { jsonpath } from "jsonxs/jsonpath";
import { pick, pointer } from "jsonxs/pointer";
import { rpath } from "jsonxs/rpath";
import { JsonSchema } from "jsonxs/schema";
import { fromPaths, paths, toColumns, toRows } from "jsonxs/table";
import { describe, expect, it } from "vitest";
import { check } from "../support/property.js";

const tagOf = (value) => Object.prototype.toString.call(value).slice(8, -1);
const RawJson = raw("1").constructor;

/** What the engine's encoder must be given in place of a value that it does not know. */
function forEngine(value) {
  if (value instanceof RawJson) return JSON.parse(value.text);
  if (ArrayBuffer.isView(value) || tagOf(value) === "Set") return Array.from(value);
  if (tagOf(value) === "Map") return Object.fromEntries(value);
  return typeof value === "bigint" ? Number(value) : value;
}

/** The oracle. Children are replaced ahead of the engine, which would call their `toJSON` first. */
const textOf = (root) =>
  JSON.stringify(forEngine(root), (_key, value) => {
    if (Array.isArray(value)) return Array.from(value, forEngine);
    if (tagOf(value) !== "Object") return value;
    return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, forEngine(member)]));
  });

class Instance {}
class Secretive {
  hidden = 1;
  constructor(shown) {
    Object.defineProperty(this, "toJSON", { value: () => shown });
  }
}

const small = fc.integer({ min: 0, max: 2 });
const word = fc.constantFrom("a", "b", "", "1970-01-01T00:00:00.000Z");
const name = fc.constantFrom("a", "b", "c");

/** `hidden` is the name, or with "a" also the index, of what the JSON form leaves out. */
function valuesWith(numbers, others, hidden = "a") {
  const scalar = fc.oneof(small, word, fc.constantFrom(null, true, false, 0.5, -0, ...numbers));
  return fc.letrec((tie) => {
    const list = fc.array(tie("value"), { maxLength: 3 });
    const entries = fc.array(fc.tuple(name, tie("value")), { maxLength: 3 });
    const object = entries.map(Object.fromEntries);
    const plain = fc.oneof(scalar, list, object, fc.constant(undefined));
    return {
      list: fc.oneof(
        list,
        list.map((items) => new Set(items)),
        list.map((items) => Array(1).concat(items)),
      ),
      record: fc.oneof(
        object,
        object.map((members) => Object.assign(new Instance(), members)),
        object.map((members) => Object.assign(Object.create(null), members)),
        object.map((members) => Object.assign(runInNewContext("({})"), members)),
        object.map((members) => Object.setPrototypeOf({ ...members }, { a: "inherited" })),
        object.map((members) =>
          Object.defineProperty({ ...members }, hidden, { value: 1, enumerable: false }),
        ),
        object.map((members) => new Secretive(members)),
      ),
      value: fc.oneof(
        { maxDepth: 3 },
        fc.oneof(
          scalar,
          scalar.map(Object),
          fc.constantFrom(undefined, () => 1, Symbol("s"), new Date(NaN), /x/, ...others),
          fc.constantFrom(...runInNewContext("[new Date(0), new Number(1), new Map([['a', 1]]), [1]]")),
          fc.constantFrom("1", "0.5", '"a"', "null", "false", "[]", '{"a":[1,2]}').map((text) => raw(text)),
          small.map((time) => new Date(time)),
          small.map(BigInt),
          fc
            .array(small, { maxLength: 2 })
            .chain((items) => fc.constantFrom(Buffer.from(items), new Float64Array(items))),
        ),
        tie("list"),
        tie("record"),
        entries.map((pairs) => new Map(pairs)),
        plain.map((shown) => ({ [hidden]: "hidden", toJSON: () => shown })),
        plain.map((shown) => Object.assign(hidden === "a" ? ["hidden"] : [], { toJSON: () => shown })),
      ),
    };
  });
}

const any = valuesWith([NaN, Infinity, -Infinity], [{ toJSON: (key) => key }]);
// A cell goes to another key as it is, where a `toJSON` that reads its key would give something else.
const cells = valuesWith([NaN, Infinity, -Infinity], []);
const finite = valuesWith([], [{ toJSON: (key) => key }]);
// A query that names a hidden member finds it, so here they have a name that no query uses.
const queried = valuesWith([NaN, Infinity, -Infinity], [{ toJSON: (key) => key }], "z");
const documents = (values) => fc.oneof(values.list, values.record);

function outcome(run) {
  try {
    return textOf(run());
  } catch (error) {
    if (error.name !== "QueryError") throw error;
    return error.message;
  }
}

// The `toJSON` that gives its key has another text once it is moved into a result, so text is asked for.
const AS_TEXT = [{}, { objectNames: "sort" }].map((options) => ({
  ...options,
  as: "string",
  nonFinite: "null",
}));

describe("a value answers as its text does", () => {
  const steps = ["", "/a", "/b", "/0", "/1", "/length"];
  const pointers = steps.flatMap((first) => steps.map((second) => first + second));
  const split = (text) => text.trim().split(/\s*;\s*/);

  it.each([
    ["pick", pick, [pointers]],
    [
      "JSONPath",
      jsonpath,
      split(`$; $.*; $..*; $..a; $..[0,-1]; $..[::-1]; $..[?@.a]; $..[?@ == null]; $..[?@ > 0]; $..[?@ >= 'a'];
        $..[?@.a == @.b]; $..[?@ == $[0]]; $..[?length(@) == 1]; $..[?count(@.*) == 1]; $..[?match(@, 'a|19.*')];
        $..[?value(@.*) == 1]`),
    ],
    [
      "JMESPath",
      jmespath,
      split(`@; *; [*]; []; [][]; [-1]; [::-1]; a.a; [0].a; *.*; [?@]; [?!a]; length(@); keys(@); values(@);
        [a == b, a < b, [0] == [1]]; *.length(@); [*].type(@); map(&type(@), @); map(&to_string(@), @);
        map(&to_number(@), @); map(&to_array(@), @); not_null(a, b); a || b; contains(@, [0]); reverse(@);
        sort(@); max(@); min_by(@, &@); sort_by(@, &to_string(@)); sum(@); avg(@); abs(a); join('', @);
        merge(@, @); starts_with(a, 'a'); {x: a, y: [b]}`),
    ],
    [
      "rpath",
      rpath,
      split(`/; //*; //a; /*[2]; //@length; //@names; //cl:string; //cl:null; //cl:array; //cl:number;
        //*[a == b]; //*[. > 0]; //*[a]`),
    ],
  ])("in %s", (_language, query, expressions) => {
    const property = fc.property(documents(queried), fc.constantFrom(...AS_TEXT), (value, options) => {
      const text = textOf(value);
      for (const expression of expressions) {
        const answer = (data) => outcome(() => query(data, expression, options));
        expect(answer(value), String(expression)).toBe(answer(text));
      }
    });
    check(property, 200);
  });

  it("in jq", async () => {
    const property = fc.asyncProperty(documents(any), async (value) => {
      const answer = await jq(value, ". , $v", { args: { v: value } });
      expect(answer).toEqual(Array(2).fill(JSON.parse(textOf(value))));
    });
    await check(property, 40);
  });

  it("in schemas", () => {
    const schemas = [
      ...["null", "boolean", "integer", "number", "string", "array", "object"].map((type) => ({ type })),
      { required: ["a"] },
      { maxProperties: 1 },
      { propertyNames: { const: "a" } },
      { dependentRequired: { a: ["b"] } },
      { properties: { a: false }, unevaluatedProperties: { type: "string" } },
      { uniqueItems: true },
      { contains: { type: "null" } },
      { minItems: 1, minLength: 2, minimum: 1, pattern: "^19" },
      { enum: [null, 1, "a", [], {}, [null], { a: 1 }, "1970-01-01T00:00:00.000Z"] },
    ].map(
      (rule) => new JsonSchema({ allOf: [rule], items: { $ref: "#" }, additionalProperties: { $ref: "#" } }),
    );
    const faults = (schema, data, options) =>
      schema.validate(data, { greedy: true, ...options }).errors.map(({ path, keyword }) => [path, keyword]);
    for (const [values, options] of [
      [finite, {}],
      [finite, { query: "/a/0" }],
      [any, { nonFinite: "null" }],
    ]) {
      const property = fc.property(documents(values), (value) => {
        for (const schema of schemas)
          expect(faults(schema, value, options)).toEqual(faults(schema, textOf(value), options));
      });
      check(property, 60);
    }
  });

  it("in tables", () => {
    const agree = (values, make) =>
      check(
        fc.property(values, (value) => void expect(textOf(make(value))).toBe(textOf(make(textOf(value))))),
      );
    // A `Map` or a `RawJson` is one leaf, so the rows are compared after it has been opened.
    agree(documents(any), (data) => paths(textOf(fromPaths(paths(data)))));
    // Only the value has a column for a name whose cells all lack a text.
    const hasText = (cell) => textOf([cell]) !== "[null]";
    const filled = (data) => Object.entries(toColumns(data)).filter(([, column]) => column.some(hasText));
    agree(fc.array(cells.record), (data) => filled(data).sort(([a], [b]) => a.localeCompare(b)));
    const pair = fc.array(cells.value, { minLength: 2, maxLength: 2 });
    agree(fc.record({ a: pair, b: pair, c: fc.constant(undefined) }), (data) =>
      toRows(data).map(Object.entries),
    );
  });
});

describe("single cases", () => {
  const unique = new JsonSchema({ uniqueItems: true });

  it("does not count an undefined member", () => expect(jmespath({ x: undefined }, "length(@)")).toBe(0));

  it.each([
    [new Date(0), new Date(1), true],
    [new Date(0), new Date(0), false],
    [new Date(0), "1970-01-01T00:00:00.000Z", false],
    [new Set([1]), new Set([2]), true],
    [new Map([[{}, 1]]), new Map([[{}, 2]]), true],
    [undefined, null, false],
  ])("tells whether %o and %o differ", (left, right, differ) => {
    expect(unique.validate([left, right]).valid).toBe(differ);
    expect(jmespath([left, right], "[0] != [1]")).toBe(differ);
  });

  it("gives parts of the value as they went in", () => {
    const [early, late, list] = [new Date(0), new Date(1), [1]];
    expect(pointer({ early }, "/early")).toBe(early);
    expect(jsonpath([late, early, list], "$[?@[0] == 1]")[0]).toBe(list);
    expect(jmespath([late, early], "sort(@)[0]")).toBe(early);
  });

  it("lists nothing that toJSON hides, and calls it once", () => {
    let calls = 0;
    const user = { password: "x", toJSON: () => ({ id: ++calls }) };
    expect(jmespath({ user }, "[user.password, user.id, keys(user)]")).toEqual(["x", 1, ["id"]]);
    expect(calls).toBe(1);
    expect(paths([new Secretive({ id: 1 }), NaN, { a: undefined }])).toEqual([
      [0, "id", 1],
      [1, NaN],
      [2, {}],
    ]);
  });

  it("follows the options that decide the text", () => {
    expect(jsonpath([new Date(5)], "$[?@ == 5]", { dates: "epoch", as: "string" })).toEqual(["5"]);
    expect(pointer([NaN], "/0", { nonFinite: "string" })).toBe("NaN");
    expect(jsonpath([Infinity], "$[?@ > 1]", { nonFinite: "literal" })).toEqual([Infinity]);
    expect(pointer([new Instance()], "", { allowBlessed: true, as: "string" })).toBe("[null]");
  });

  it("refuses a cycle through toJSON or a Map", () => {
    const knot = { toJSON: () => [knot] };
    const map = new Map();
    for (const value of [knot, map.set("a", new Secretive([map]))]) {
      expect(() => jsonpath(value, "$..x")).toThrow(/contains itself/);
      expect(() => rpath(value, "//x")).toThrow(/contains itself/);
      expect(() => pointer(value, "", { as: "string" })).toThrow(expect.objectContaining({ code: "CYCLE" }));
      expect(() => unique.validate([value])).toThrow(/cyclic/);
    }
    expect(() => paths(knot)).toThrow(/cyclic/);
  });
});

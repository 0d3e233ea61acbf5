import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { DecodeError, raw } from "jsonxs";
import { JsonSchema, SchemaError } from "jsonxs/schema";
import { check } from "../support/property.js";

const isValid = (schema, data, options) => new JsonSchema(schema, options).validate(data).valid;
const failing = (code) => expect.objectContaining({ name: "SchemaError", code });
const person = new JsonSchema({
  type: "object",
  required: ["name"],
  properties: { name: { type: "string" }, age: { type: "integer", minimum: 0 } },
  additionalProperties: false,
});

describe("errors", () => {
  const text = '{\r\n  "name": "😀", "age": -1.5,\r\n  "a/~b": 1\r\n}';
  const errors = [
    {
      path: "/age",
      keyword: "type",
      message: "expected an integer, found -1.5",
      schemaPath: "#/properties/age/type",
      line: 2,
      column: 23,
    },
    {
      path: "/age",
      keyword: "minimum",
      message: "expected at least 0, found -1.5",
      schemaPath: "#/properties/age/minimum",
      line: 2,
      column: 23,
    },
    {
      path: "/a~1~0b",
      keyword: "additionalProperties",
      message: 'the property "a/~b" is not allowed',
      schemaPath: "#/additionalProperties",
      line: 3,
      column: 11,
    },
  ];

  it.each([
    [{ type: ["array", "null"] }, "1", "type", "expected an array or null, found 1"],
    [{ enum: [1, "a"] }, "2", "enum", 'expected one of 1, "a", found 2'],
    [{ exclusiveMaximum: 2 }, "2", "exclusiveMaximum", "expected less than 2, found 2"],
    [{ minLength: 2 }, '"😀"', "minLength", "expected at least 2 characters, found 1"],
    [{ maxItems: 1 }, "[1,2]", "maxItems", "expected at most 1 item, found 2"],
    [{ minProperties: 2 }, "{}", "minProperties", "expected at least 2 properties, found 0"],
    [{ pattern: "^a" }, '"b"', "pattern", 'expected a string that matches /^a/, found "b"'],
    [{ items: false }, "[1]", "items", "the item 0 is not allowed"],
    [{ uniqueItems: true }, "[1,1]", "uniqueItems", "expected unique items, found a repeat of item 0"],
    [{ contains: true, maxContains: 1 }, "[1,2]", "maxContains", /^expected at most 1 item .* found 2$/],
    [{ contains: false }, "[1]", "contains", /^expected at least 1 item .* found 0$/],
    [{ propertyNames: false }, '{"a":1}', "propertyNames", /^the name "a" does not match/],
    [{ dependentRequired: { a: ["constructor"] } }, '{"a":1}', "dependentRequired", /"constructor"/],
    [{ oneOf: [false] }, "[9007199254740993]", "oneOf", "an array of 1 matches no schema in oneOf"],
    [{ oneOf: [true, true] }, "1", "oneOf", "1 matches more than one schema in oneOf: branch 0 and branch 1"],
    [{ not: true }, "1", "not", "1 matches the schema in not"],
  ])("explains why %j refuses %s", (schema, text, keyword, message) => {
    expect(new JsonSchema(schema).validate(text).errors).toMatchObject([
      { keyword, message: typeof message === "string" ? message : expect.stringMatching(message) },
    ]);
  });

  it.each([
    [{ items: { $ref: "#/$defs/a~1b" }, $defs: { "a/b": { maximum: 0 } } }, "#/$defs/a~1b/maximum"],
    [{ items: { $ref: "other.json" } }, "other.json#/type"],
    [{ allOf: [true, { prefixItems: [false] }] }, "#/allOf/1/prefixItems/0"],
    [{ if: false, else: { contains: true, minContains: 2 } }, "#/else/minContains"],
  ])("places the keyword of %j at %s", (schema, schemaPath) => {
    const schemas = { "other.json": { type: "null" } };
    expect(new JsonSchema(schema, { schemas }).validate([1]).errors).toMatchObject([{ schemaPath }]);
  });

  it("has none for valid data", () => {
    expect(person.validate({ name: "a" })).toEqual({ valid: true, errors: [] });
  });

  it.each([
    ["text", text],
    ["UTF-8", Buffer.from(text)],
    ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
  ])("gives the line and column in %s", (_, data) => {
    expect(person.validate(data, { greedy: true })).toEqual({ valid: false, errors });
    expect(person.validate(data).errors).toEqual([errors[0]]);
  });

  it("gives no position for a value", () => {
    const message = 'missing the required property "name"';
    expect(person.validate({}).errors).toStrictEqual([
      { path: "", keyword: "required", message, schemaPath: "#/required" },
    ]);
  });

  it("points at the duplicate key that counts, and past comments", () => {
    expect(person.validate('{"name":"a",\n"name":1}').errors[0]).toMatchObject({ line: 2, column: 8 });
    expect(person.validate('# c\n{"name": 1,}', { relaxed: true }).errors[0]).toMatchObject({
      line: 2,
      column: 10,
    });
  });

  it("throws them on request", () => {
    const run = () => person.validate(text, { throws: true, greedy: true });
    expect(run).toThrow(SchemaError);
    expect(run).toThrow(expect.objectContaining({ code: "INVALID_DATA", errors }));
    expect(run).toThrow("expected an integer, found -1.5, at /age (line 2, column 23)");
  });

  it("keeps control characters out of messages", () => {
    expect(() => person.validate({ name: "", "\x1b[2J\x9b": 1 }, { throws: true })).toThrow(/^[ -~]+$/);
  });

  it("lists very many", () => {
    const { errors } = new JsonSchema({ items: { type: "string" } }).validate(Array(200_000).fill(1), {
      greedy: true,
    });
    expect(errors).toHaveLength(200_000);
  });

  it("refuses text that is not JSON, and bad options", () => {
    expect(() => person.validate("{")).toThrow(DecodeError);
    expect(() => person.validate({}, { gredy: true })).toThrow(/unknown option/);
    expect(() => person.validate({}, { greedy: 2 })).toThrow(/greedy: expected true or false/);
    expect(() => person.validate({}, { query: "/~" })).toThrow(/not a JSON Pointer/);
  });
});

describe("query", () => {
  const text = '{"ok": {"name": "a"},\n "list": [{"name": 1}]}';

  it("takes a key or a pointer, and counts paths from the top", () => {
    expect(person.validate(text, { query: "ok" }).valid).toBe(true);
    expect(person.validate(text, { query: "/list/0" }).errors).toMatchObject([
      { path: "/list/0/name", line: 2, column: 20 },
    ]);
  });

  it.each(["absent", "constructor", "/list/1", "/list/length"])("fails for the missing part %s", (query) => {
    expect(new JsonSchema(true).validate(text, { query }).errors).toMatchObject([{ keyword: "query" }]);
  });
});

describe("decode", () => {
  it("gives the value or throws", () => {
    expect(person.decode(Buffer.from('{"name":"a"}'))).toEqual({ name: "a" });
    expect(() => person.decode("{}")).toThrow(failing("INVALID_DATA"));
  });

  it("validates the text as written, and gives it as the options say", () => {
    const text = '{"name":"a","age":9007199254740993}';
    expect(person.decode(text).age).toBe("9007199254740993");
    expect(person.decode(text, { allowBignum: true }).age).toBe(9007199254740993n);
    expect(person.decode(text, { filterJsonObject: ({ name }) => name })).toBe("a");
  });
});

describe("numbers", () => {
  it.each([
    ['{"type":"integer"}', "9007199254740993", true],
    ['{"type":"string"}', "9007199254740993", false],
    ['{"type":"integer"}', "1e400", true],
    ['{"type":"integer"}', "1.00000000000000000001", false],
    ['{"maximum":0}', "5", false],
    ['{"maximum":9007199254740992}', "9007199254740993", false],
    ['{"maximum":9223372036854775807}', "9223372036854775807", true],
    ['{"maximum":9223372036854775807}', "9223372036854775808", false],
    ['{"exclusiveMinimum":0}', "1e-400", true],
    ['{"minimum":-1e400}', "-1e401", false],
    ['{"multipleOf":2}', "9007199254740993", false],
    ['{"multipleOf":0.01}', "19.99", true],
    ['{"multipleOf":1024}', "1e999999999", true],
    ['{"multipleOf":3}', "1e999999999", false],
    ['{"const":9007199254740993}', "9007199254740992", false],
    ['{"enum":[1e20]}', "100000000000000000000", true],
    ['{"uniqueItems":true}', "[9007199254740993,9007199254740992]", true],
    ['{"uniqueItems":true}', "[1e20,100000000000000000000]", false],
    ['{"uniqueItems":true}', "[0,-0.0]", false],
  ])("%s on %s is %s", (schema, text, valid) => {
    expect(isValid(schema, text)).toBe(valid);
  });

  it("takes bigint and RawJson for what they hold, and NaN for no number", () => {
    expect(isValid({ type: "integer", enum: [5] }, 5n)).toBe(true);
    expect(isValid({ type: "integer", const: 100 }, raw("1.0e2"))).toBe(true);
    expect(isValid({ items: { required: ["a"], type: "object" } }, [raw('{"a":1}')])).toBe(true);
    expect(isValid({ type: "number" }, NaN)).toBe(false);
  });

  it("agrees with bigint arithmetic", () => {
    const big = fc.bigInt({ min: -(10n ** 30n), max: 10n ** 30n });
    check(
      fc.property(
        big,
        fc.bigInt({ min: -2n, max: 2n }),
        fc.bigInt({ min: 1n, max: 12n }),
        (a, step, factor) => {
          expect(isValid({ minimum: a }, `${a + step}`)).toBe(step >= 0n);
          expect(isValid(`{"multipleOf":${factor}e-3}`, `${a}e-3`)).toBe(a % factor === 0n);
        },
      ),
    );
  });
});

describe("values", () => {
  it.each(["constructor", "__proto__", "valueOf", "toString", "_id"])(
    "takes %s for a name like any other",
    (name) => {
      const text = `{"${name}":1}`;
      expect(isValid({ properties: { a: false } }, text)).toBe(true);
      expect(isValid({ additionalProperties: false }, text)).toBe(false);
      expect(isValid({ required: [name] }, {})).toBe(false);
      expect(isValid(`{"properties":{"${name}":{"type":"string"}}}`, text)).toBe(false);
      expect(isValid(`{"const":${text}}`, text)).toBe(true);
    },
  );

  it("ignores the extensions of other validators", () => {
    expect(isValid({ pattern: "a", regexFlags: "i" }, '"A"')).toBe(false);
    expect(isValid({ oneOf: [{ required: ["a"] }], oneOfProperty: "b" }, { a: 1 })).toBe(true);
  });

  it("keeps the tables of dependencies apart, and free of inherited names", () => {
    const schema = { dependencies: { a: { required: ["x"] } }, dependentSchemas: { b: { required: ["y"] } } };
    expect([{ a: 1 }, { b: 1 }, { a: 1, x: 1 }].map((data) => isValid(schema, data))).toEqual([
      false,
      false,
      true,
    ]);
    expect(isValid('{"dependentSchemas":{"__proto__":{"items":false}}}', { items: 1 })).toBe(true);
  });

  it("gives the same verdicts after an object with many unlisted names", () => {
    const wide = Object.fromEntries([..."stuvwxyz"].map((name) => [name, 0]));
    const hidden = Object.defineProperty({}, "a", { value: "" });
    const values = [
      { a: "" },
      { a: new Date(0) },
      { a: 1 },
      { a: undefined },
      Object.create({ a: "" }),
      hidden,
    ];
    for (const first of [{}, wide]) {
      const schema = new JsonSchema({ required: ["a"], properties: { a: { type: "string" } } });
      schema.validate(first);
      const verdicts = values.map((value) => schema.validate(value).valid);
      expect(verdicts).toEqual([true, true, false, false, false, false]);
    }
  });

  it("counts every branch of oneOf that a tag leaves possible", () => {
    const tagged = (...tags) => ({ properties: { tag: { enum: tags } } });
    const schema = new JsonSchema({ oneOf: [tagged("a", "b"), tagged("b", "c", 1), { required: ["x"] }] });
    const isTaken = (value) => schema.validate(value).valid;
    expect([{ tag: "a" }, { tag: "c" }, { tag: 1 }, { tag: "d", x: 1 }].filter(isTaken)).toHaveLength(4);
    expect([{ tag: "b" }, { tag: "d" }, { tag: "a", x: 1 }, {}].filter(isTaken)).toEqual([]);
  });

  it("ignores the order of members", () => {
    expect(isValid({ enum: [{ a: 1, b: 2 }] }, { b: 2, a: 1 })).toBe(true);
  });

  it("does not count what a failed branch has evaluated", () => {
    expect(isValid({ anyOf: [{ items: true, minItems: 5 }, true], unevaluatedItems: false }, [1])).toBe(
      false,
    );
  });

  it("takes an undefined member for absent, and a typed array for an array", () => {
    expect(person.validate({ name: "a", extra: undefined }).valid).toBe(true);
    expect(isValid({ items: { type: "array", items: { maximum: 1 } } }, [new Float64Array([1])])).toBe(true);
  });

  it("finds a value equal to itself, and a list with it twice not unique", () => {
    check(
      fc.property(fc.jsonValue(), (value) => {
        const text = JSON.stringify(value);
        expect(isValid(`{"const":${text}}`, text)).toBe(true);
        expect(isValid({ uniqueItems: true }, `[${text},[${text}]]`)).toBe(true);
        expect(isValid({ uniqueItems: true }, `[${text},${text}]`)).toBe(false);
      }),
    );
  });
});

describe("depth", () => {
  const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
  const tree = { anyOf: [{ type: "null" }, { type: "array", items: { $ref: "#" } }] };

  it("follows data as deep as decoding does by default", () => {
    expect(isValid(tree, nested(512))).toBe(true);
  });

  it.each([tree, { uniqueItems: true }])("refuses deeper or cyclic data that %j would follow", (schema) => {
    const cyclic = [];
    cyclic.push(cyclic);
    expect(() => isValid(schema, cyclic)).toThrow(failing("MAX_DEPTH"));
    expect(() => new JsonSchema(schema).validate(nested(10_000), { maxDepth: 10_000 })).toThrow(
      failing("MAX_DEPTH"),
    );
  });

  it("judges and explains nested alternatives without trying every path", () => {
    const branch = (tag) => ({ type: "object", properties: { next: { $ref: "#" }, tag: { const: tag } } });
    const schema = new JsonSchema({ oneOf: ["a", "b", "c"].map(branch), unevaluatedProperties: false });
    const chain = (last) => '{"next":'.repeat(60) + last + ',"tag":"c"}'.repeat(60);
    expect(schema.validate(chain('{"tag":"a"}')).valid).toBe(true);
    expect(schema.validate(chain("1")).errors).toMatchObject([{ keyword: "oneOf", path: "" }]);
  });

  it("takes deep data that the schema does not follow", () => {
    expect(new JsonSchema({ const: [[]] }).validate(nested(10_000), { maxDepth: 10_000 }).valid).toBe(false);
  });
});

describe("shortcuts", () => {
  const bound = fc.constantFrom(-1, 0, 0.5, 2, 3);
  const length = fc.nat(4);
  const bounded = fc.record(
    {
      type: fc.constantFrom("integer", "number", "string"),
      minimum: bound,
      maximum: bound,
      exclusiveMinimum: bound,
      minLength: length,
      maxLength: length,
    },
    { requiredKeys: [], noNullPrototype: true },
  );
  const scalar = fc.oneof(bound, fc.constantFrom(2n, NaN, null, "", "a", "abc", "😀", "😀😀", new Date(0)));

  it("gives bounded members the verdict of the plain tests", () => {
    const maps = fc.array(fc.array(scalar, { maxLength: 3 }), { minLength: 5 });
    check(
      fc.property(bounded, maps, (member, lists) => {
        const quick = new JsonSchema({ additionalProperties: member });
        const listed = new JsonSchema({ properties: { k0: member, k1: member, k2: member } });
        const named = new JsonSchema({ patternProperties: { "": member } });
        // A pattern asks for the names, and `not` has no safe range.
        const plain = new JsonSchema({ patternProperties: { "": { not: { not: member } } } });
        for (const list of lists) {
          const map = Object.fromEntries(list.map((value, index) => [`k${index}`, value]));
          expect(quick.validate(map).valid).toBe(plain.validate(map).valid);
          expect(listed.validate(map).valid).toBe(plain.validate(map).valid);
          expect(named.validate(map).valid).toBe(plain.validate(map).valid);
        }
      }),
    );
  });

  it("does not round a map's member to bring it within a bound", () => {
    const schema = new JsonSchema({ patternProperties: { "": { maximum: 1 } } });
    expect(schema.validate('{"a":1.00000000000000000001}').valid).toBe(false);
  });

  it("does not round a listed member to bring it within a bound", () => {
    const schema = new JsonSchema({ properties: { a: { minimum: 1, maximum: 2 } } });
    // The loop takes its short cut only for a member that it has met before.
    expect(schema.validate('{"a":1}').valid).toBe(true);
    expect(schema.validate('{"a":2.00000000000000000001}').valid).toBe(false);
    expect(schema.validate('{"a":0.99999999999999999999}').valid).toBe(false);
    expect(schema.validate('{"a":1.00000000000000000001}').valid).toBe(true);
  });

  it("judges every member of a large map", () => {
    const map = Object.fromEntries(Array.from({ length: 40 }, (_, index) => [`k${index}`, index]));
    expect(isValid({ additionalProperties: { maximum: 39 } }, map)).toBe(true);
    expect(isValid({ additionalProperties: { maximum: 38 } }, map)).toBe(false);
  });

  it("gives toJSON the name of a map's member", () => {
    expect(isValid({ additionalProperties: { const: "a" } }, { a: { toJSON: (key) => key } })).toBe(true);
  });

  it("is not stopped by a getter beyond the member that decides", () => {
    const get = () => expect.unreachable();
    const map = Object.defineProperty({ a: 1 }, "b", { get, enumerable: true });
    expect(isValid({ not: { additionalProperties: { type: "string" } } }, map)).toBe(true);
  });
});

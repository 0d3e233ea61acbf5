import { describe, expect, it } from "vitest";
import { raw } from "jsonxs";
import { readBody } from "jsonxs/http";
import { JsonSchema } from "jsonxs/schema";
import { nest } from "../support/nest.js";

const ALL = { useDefaults: true, coerceTypes: true, removeAdditional: true };
const adjusted = (schema, value) => new JsonSchema(schema, ALL)["~standard"].validate(value);
const bodyOf = (text) => new Response(text, { headers: { "content-type": "application/json" } });

const order = new JsonSchema(
  {
    properties: { id: { type: "integer" }, gift: { type: "boolean" }, tags: { default: [] }, n: true },
    required: ["tags"],
    additionalProperties: false,
  },
  ALL,
);

describe.each([
  ["decode", async (text, options) => order.decode(text, options)],
  ["readBody", (text, options) => readBody(bodyOf(text), { ...options, schema: order })],
])("%s", (_, read) => {
  it("gives the adjusted document", async () => {
    expect(await read('{"id":"7","x":1}')).toEqual({ id: 7, tags: [] });
  });

  it("does so beside an exact number", async () => {
    const text = '{"id":"7","x":1,"n":[1e400,-0,0.10000000000000000001]}';
    expect(await read(text, { allowBignum: true })).toEqual({
      id: 7,
      tags: [],
      n: [raw("1e400"), -0, raw("0.10000000000000000001")],
    });
    expect(await read('{"id":"7","x":1,"n":[-0,0.10000000000000000001]}')).toEqual({
      id: 7,
      tags: [],
      n: [-0, 0.1],
    });
  });

  it("shows hooks the adjusted document", async () => {
    const text = '{"id":"7","gift":"true","x":1}';
    const reviver = (key, value) => (key === "id" ? value + 1 : value);
    expect(await read(text, { reviver, maxSize: text.length })).toEqual({ id: 8, gift: true, tags: [] });
    const exact = { reviver, allowBignum: true };
    expect((await read('{"n":[1e20,9007199254740993,1e400]}', exact)).n).toEqual([
      1e20,
      9007199254740993n,
      raw("1e400"),
    ]);
    expect(await read(text, { booleanValues: ["no", "yes"] })).toEqual({ id: 7, gift: "yes", tags: [] });
  });

  it("keeps every digit or refuses", async () => {
    const text = '{"id":"9007199254740993"}';
    expect(await read(text, { allowBignum: true })).toEqual({ id: 9007199254740993n, tags: [] });
    await expect(read(text)).rejects.toThrow("expected an integer");
  });
});

it("leaves the caller's value alone, and shares no default", () => {
  const given = Object.freeze({ id: "7", x: 1, n: new Date(0) });
  const [first, second] = [0, 1].map(() => order["~standard"].validate(given).value);
  expect(first).toEqual({ id: 7, n: new Date(0), tags: [] });
  expect(first.tags).not.toBe(second.tags);
  expect(order["~standard"].validate(first).value).toBe(first);
  expect(order.validate(given).valid).toBe(true);
  expect(order.validate('{"x":1,\n"id":"a"}').errors).toMatchObject([{ path: "/id", line: 2 }]);
});

it("adjusts only the queried part", () => {
  expect(order.decode('{"a":[{"id":"7"}],"x":1}', { query: "/a/0" })).toEqual({
    a: [{ id: 7, tags: [] }],
    x: 1,
  });
});

it("fills in a default named __proto__ as a member", () => {
  const { value } = adjusted('{"properties":{"__proto__":{"default":{"a":1}}}}', {});
  expect(Object.entries(value)).toEqual([["__proto__", { a: 1 }]]);
});

const closed = (properties) => ({
  properties,
  required: Object.keys(properties),
  additionalProperties: false,
});
const failing = closed({ a: { type: "string" }, b: { default: 1 }, c: true });

it.each([
  [{ type: "string" }, 9007199254740993n, "9007199254740993"],
  [{ type: "integer" }, "9007199254740993", 9007199254740993n],
  [{ type: "number" }, "0.10000000000000000001", raw("0.10000000000000000001")],
  [{ anyOf: [{ type: "string" }, { type: "number" }] }, 5, 5],
  [{ oneOf: [{ type: "null" }, { type: "number" }] }, "5", 5],
  [{ anyOf: [failing, { properties: { d: { default: 2 } } }] }, { a: 1, x: 1 }, { a: 1, x: 1, d: 2 }],
  [{ oneOf: [failing, closed({ x: { type: "string" } })] }, { a: 1, x: 1 }, { x: "1" }],
  [{ not: failing }, { a: 1, x: 1 }, { a: 1, x: 1 }],
  [{ not: { type: "string" } }, 5, 5],
  [
    { if: failing, else: { properties: { d: { default: 2 } } } },
    { a: 1, x: 1 },
    { a: 1, x: 1, d: 2 },
  ],
  [{ properties: { a: { $ref: "#/$defs/a" } }, $defs: { a: { default: null } } }, {}, { a: null }],
  [{ dependentSchemas: { a: { properties: { b: { default: 1 } } } } }, { a: 1 }, { a: 1, b: 1 }],
  [{ $dynamicAnchor: "a", type: ["array", "number"], items: { $dynamicRef: "#a" } }, [["1"]], [[1]]],
])("under %j", (schema, given, value) => {
  expect(adjusted(schema, given)).toEqual({ value });
});

it.each([" ", "Infinity", "1.0000000000000000001", "1e-400"])("makes no integer of %j", (text) => {
  expect(adjusted({ type: "integer" }, text).issues).toHaveLength(1);
});

it("tries a recursive choice once at each place", () => {
  const branch = (kind) => closed({ kind: { const: kind }, next: { $ref: "#" } });
  const given = nest(60, "1", (next) => ({ kind: "b", next }));
  const value = nest(60, 1, (next) => ({ kind: "b", next }));
  const tagged = (kind) => ({ type: "object", ...branch(kind) });
  expect(adjusted({ oneOf: [tagged("a"), tagged("b"), { type: "number" }] }, given)).toEqual({ value });
});

describe("access", () => {
  const api = {
    $defs: {
      id: { type: "integer", readOnly: true, default: 0 },
      user: { properties: { id: { $ref: "#/$defs/id" }, password: { writeOnly: true } } },
      whole: { required: ["id", "password"] },
    },
    properties: { other: { $ref: "#/$defs/whole" } },
    allOf: [{ $ref: "#/$defs/user" }, { $ref: "#/$defs/whole" }],
  };

  it("bars readOnly from a request", () => {
    const request = new JsonSchema(api, { access: "request", useDefaults: true });
    expect(request.decode('{"password":"x"}')).toEqual({ password: "x" });
    expect(request.validate({}).valid).toBe(false);
    expect(request.validate({ password: "x", other: { password: "x" } }).valid).toBe(false);
    expect(request.validate({ id: 1, password: "x" }).errors).toEqual([
      {
        path: "/id",
        keyword: "readOnly",
        message: 'the readOnly property "id" is not allowed',
        schemaPath: "#/$defs/id/readOnly",
      },
    ]);
  });

  it("lets no dependency require a barred property", () => {
    const schema = {
      properties: { id: { readOnly: true } },
      dependentRequired: { a: ["id", "b"] },
      dependentSchemas: { b: { required: ["id"] } },
    };
    const request = new JsonSchema(schema, { access: "request" });
    expect([{ a: 1, b: 1 }, { a: 1 }].map((data) => request.validate(data).valid)).toEqual([true, false]);
  });

  it("bars writeOnly from a response", () => {
    const response = new JsonSchema(api, { access: "response" });
    expect(response.validate({ id: 1 }).valid).toBe(true);
    expect(response.validate({ id: 1, password: "x" }).errors[0].keyword).toBe("writeOnly");
  });

  it("is off by default, and has two values", () => {
    expect(new JsonSchema(api).validate({ id: 1, password: "x" }).valid).toBe(true);
    expect(() => new JsonSchema(api, { access: "read" })).toThrow('"request" or "response"');
  });
});

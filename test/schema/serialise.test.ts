import { describe, expect, it } from "vitest";
import { EncodeError, raw } from "jsonxs";
import { JsonSchema } from "jsonxs/schema";

const string = { type: "string" };
const strings = { type: "array", items: string };
const write = (schema, value, options) => new JsonSchema(schema).serialise(value, options);

describe("serialise", () => {
  it.each([
    [string, ["x"], '"x"'],
    [strings, "x", '["x"]'],
    [strings, [["x"], "y"], '["x","y"]'],
    [{ type: "array", items: strings }, "x", '[["x"]]'],
    [{ enum: [1, 2] }, [1], "1"],
    [{ type: ["string", "null"] }, [null], "null"],
    [{ prefixItems: [string, strings] }, [["a"], "b", ["c"]], '["a",["b"],["c"]]'],
    [
      { patternProperties: { "^a": string }, additionalProperties: strings },
      { a: ["x"], b: "y" },
      '{"a":"x","b":["y"]}',
    ],
    [{ allOf: [{ items: strings }, { type: "array" }] }, "x", '[["x"]]'],
    [{ anyOf: [{ type: "null" }, { properties: { a: string } }] }, { a: ["x"] }, '{"a":"x"}'],
    [{ oneOf: [{ type: "number" }, strings] }, "x", '["x"]'],
    [{ if: { required: ["a"] }, else: { properties: { b: strings } } }, { b: "x" }, '{"b":["x"]}'],
  ])("follows %j for %j", (schema, value, text) => {
    expect(write(schema, value)).toBe(text);
  });

  it.each([
    [{}, ["x"]],
    [{ type: ["string", "array"] }, ["x"]],
    [{ anyOf: [string, strings] }, ["x"]],
    [string, ["x", "y"]],
    [string, []],
    [string, [{}]],
    [strings, null],
  ])("under %j leaves %j alone", (schema, value) => {
    expect(write(schema, value)).toBe(JSON.stringify(value));
  });

  it("follows $ref at any depth, and does not change the value", () => {
    const tree = {
      properties: { name: { $ref: "#/$defs/name" }, kids: { type: "array", items: { $ref: "#" } } },
      $defs: { name: string },
    };
    const value = { name: ["a"], kids: [{ name: ["b"], kids: [] }] };
    expect(write(tree, value)).toBe('{"name":"a","kids":[{"name":"b","kids":[]}]}');
    expect(value.name).toEqual(["a"]);
  });

  it("takes the encoding options, and the schema overrules unbox", () => {
    const schema = { additionalProperties: { type: "array" } };
    expect(
      write(
        schema,
        { b: new Date(0), a: 1n << 64n, c: raw("1.0") },
        { dates: "epoch", canonical: true, unbox: true },
      ),
    ).toBe('{"a":[18446744073709551616],"b":[0],"c":[1.0]}');
    expect(write(strings, "é", { utf8: true })).toEqual(new TextEncoder().encode('["é"]'));
    expect(write(schema, JSON.parse('{"__proto__":1}'))).toBe('{"__proto__":[1]}');
  });

  it("refuses cycles, great depth and boxing without end", () => {
    const cyclic = [];
    cyclic.push(cyclic);
    const endless = { type: "array", items: { $ref: "#" } };
    const deep = JSON.parse("[".repeat(5000) + "]".repeat(5000));
    expect(() => write(true, cyclic)).toThrow(EncodeError);
    for (const value of [deep, 1]) {
      expect(() => write(endless, value, { maxDepth: 10_000 })).toThrow(
        expect.objectContaining({ code: "MAX_DEPTH" }),
      );
    }
  });
});

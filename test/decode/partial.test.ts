import fc from "fast-check";
import { JsonXS, minify, parse, validate } from "jsonxs";
import { pointer } from "jsonxs/pointer";
import { fromNdjson } from "jsonxs/stream";
import { expect, it } from "vitest";
import { check } from "../support/property.js";
import { inSteps } from "./support.js";

const partial = (input, more) => parse(input, { allowPartial: true, ...more });

it.each([
  ["", undefined],
  [" -", undefined],
  ["tru", undefined],
  ['"ab', "ab"],
  ['["', [""]],
  ['["a\\', ["a"]],
  ['["a\\u00', ["a"]],
  ['["a\\ud83d\\ude', ["a"]],
  ['["a\ud83d', ["a"]],
  ["[1,", [1]],
  ["[12", [12]],
  ["[1.", [1]],
  ["[-1.5e+", [-1.5]],
  ["[true,fal", [true]],
  ['{"a":1,"b', { a: 1 }],
  ['{"a":1,"b":', { a: 1 }],
  ['{"a":1,"b":-', { a: 1 }],
  ['{"a":[{"b":[', { a: [{ b: [] }] }],
])("gives the value so far of %j", (text, expected) => {
  expect(partial(text)).toEqual(expected);
  expect(inSteps(1, () => partial(text))).toEqual(expected);
  expect(validate(text, { allowPartial: true }).valid).toBe(true);
});

it("leaves out a character that is cut", () => {
  for (const invalidUnicode of ["error", "replace"]) {
    expect(partial(Buffer.from('["a😀').subarray(0, -1), { invalidUnicode })).toEqual(["a"]);
  }
  expect(partial(Buffer.from('\ufeff["ab', "utf16le").subarray(0, -1))).toEqual(["a"]);
});

it.each(["[1,]", "[1 2", '{"a" 1', "[01", '["\\q', "[trux", "[1]]"])("still refuses %j", (text) => {
  expect(() => partial(text)).toThrow(SyntaxError);
});

it("works with the other options", () => {
  expect(partial("[1, /", { relaxed: true })).toEqual([1]);
  expect(partial("[1 /* c", { relaxed: true })).toEqual([1]);
  expect(partial("[9007199254740993.", { allowBignum: true })).toEqual([9007199254740993n]);
  expect(partial('[{"a":"x', { filterJsonObject: ({ a }) => a })).toEqual(["x"]);
  expect(partial('{"a":2', { reviver: (key, value) => (key ? value * 2 : value) })).toEqual({ a: 4 });
  expect(partial('[1,("T")[2', { allowTags: true })).toEqual([1]);
  expect(() => partial('"a', { allowNonref: false })).toThrow("scalar");
});

it("takes the last record of a stream or a coder's buffer, and a place in the value", () => {
  const options = { allowPartial: true };
  expect(fromNdjson('{"a":1}\n{"a":"b', options)).toEqual([{ a: 1 }, { a: "b" }]);
  expect(fromNdjson('{"a":1}\n{"z":0,"a":["b', { ...options, path: "/a" })).toEqual([1, ["b"]]);
  expect(fromNdjson('{"a":1}\n{"a"', { ...options, path: "/a" })).toEqual([1]);
  expect(() => fromNdjson('{"a":\n{}', options)).toThrow("cut off");
  const coder = new JsonXS(options);
  expect([coder.incrParseAll('[1] [2,"x'), coder.incrEnd()]).toEqual([[[1]], [[2, "x"]]]);
  expect(pointer('{"a":{"b":"cu', "/a/b", options)).toBe("cu");
  expect(() => minify("[1", options)).toThrow("cut off");
});

it("decodes every prefix of a valid document", () => {
  const property = fc.property(
    fc.jsonValue({ maxDepth: 3, stringUnit: "binary" }),
    fc.nat(2),
    fc.boolean(),
    (value, space, escapes) => {
      const json = JSON.stringify(value, null, space);
      const text =
        "\ufeff" +
        (escapes
          ? json.replace(/[^\0-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)
          : json);
      for (const input of [text, Buffer.from(text), Buffer.from(text, "utf16le")]) {
        for (let end = 0; end < input.length; end++)
          partial(input.slice(0, end), { invalidUnicode: "error" });
        expect(partial(input)).toEqual(JSON.parse(json));
      }
    },
  );
  check(property, 40);
});

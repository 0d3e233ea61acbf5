import { canonicalize, encodeJson, stringify, toJson } from "jsonxs";
import { describe, expect, it } from "vitest";
import { nest } from "../support/nest.js";
import { utf8 } from "../support/text.js";
import { failure, fault } from "./support.js";

const mixed = (value, level) => (level % 2 ? [0, value, 1] : { a: value, b: 2 });

describe("depth", () => {
  it("is 512 by default", () => {
    expect(toJson(nest(512, 1))).toHaveLength(1025);
    expect(fault(() => toJson(nest(513, 1)))).toEqual(["MAX_DEPTH", "/0".repeat(512)]);
    expect(failure(() => toJson(nest(513, 1))).message).toContain("maxDepth");
  });

  it("holds at each limit, empty containers included", () => {
    for (let maxDepth = 1; maxDepth < 100; maxDepth++) {
      const value = nest(maxDepth - 1, {}, mixed);
      expect(toJson(value, { maxDepth })).toBe(JSON.stringify(value));
      expect(fault(() => toJson(value, { maxDepth: maxDepth - 1 }))[0]).toBe("MAX_DEPTH");
    }
  });

  it.each([
    ["toJson", (value) => toJson(value, { maxDepth: 10_000, sortBy: () => 0 })],
    ["stringify", (value) => stringify(value, (key, member) => member)],
    ["canonicalize", canonicalize],
  ])("reaches 10,000 in %s", (_, encode) => {
    const value = nest(10_000, null, mixed);
    expect(encode(value)).toBe(`${'[0,{"a":'.repeat(5000)}null${',"b":2},1]'.repeat(5000)}`);
    expect(fault(() => encode([value]))[0]).toBe("MAX_DEPTH");
  });

  it("keeps tags and indents across deep nesting", () => {
    const value = nest(100, 0, (inner) => Object.create({ FREEZE: () => [1, inner, 2] }));
    expect(toJson(value, { allowTags: true })).toBe(`${'("Object")[1,'.repeat(100)}0${",2]".repeat(100)}`);
    const deep = nest(1500, "x", mixed);
    expect(stringify(deep, null, 10) === JSON.stringify(deep, null, 10)).toBe(true);
  });
});

describe("a cycle", () => {
  it.each([1, 2, 31, 32, 33, 34, 65, 66, 67, 400])(
    "of any length is named where it closes, %i deep",
    (depth) => {
      for (const length of new Set([1, 2, 33, depth].filter((n) => n <= depth))) {
        const innermost = [];
        const start = nest(length - 1, innermost);
        innermost.push(start);
        expect(fault(() => toJson(nest(depth - length, start)))).toEqual(["CYCLE", "/0".repeat(depth)]);
      }
    },
  );

  it("is not a value that merely occurs twice", () => {
    const shared = nest(70, {});
    const value = nest(70, shared, (inner) => [shared, inner, shared]);
    expect(toJson(value)).toBe(JSON.stringify(value));
  });
});

describe("large output", () => {
  it.each([
    ["one string", "x".repeat(7_000_001)],
    ["one string of escapes", "\0".repeat(1_000_001)],
    ["one string of pairs", `a${"😀".repeat(1_000_000)}`],
    ["many numbers", Array.from({ length: 300_000 }, (_, i) => i / 7)],
  ])("%s", (_, value) => {
    const expected = JSON.stringify(value);
    expect(toJson(value) === expected).toBe(true);
    expect(Buffer.compare(encodeJson(value), utf8(expected))).toBe(0);
  });
});

it("returns bytes in a buffer of their own", () => {
  const secret = encodeJson({ secret: "x".repeat(100) });
  const bytes = encodeJson([1]);
  expect(Object.getPrototypeOf(bytes)).toBe(Uint8Array.prototype);
  expect(new Uint8Array(bytes.buffer)).toEqual(utf8("[1]"));
  expect(secret).toEqual(utf8(`{"secret":"${"x".repeat(100)}"}`));
});

it("leaves nothing of a failed call in the next", () => {
  for (const bad of [NaN, "\ud800"]) {
    failure(() => toJson({ secret: [Array(5000).fill("é"), bad] }, { pretty: true }));
    expect(toJson([1], { indent: true })).toBe("[\n   1\n]\n");
  }
});

import fc from "fast-check";
import { fromJson, JsonXS, toJson } from "jsonxs";
import { expect, it } from "vitest";
import { check } from "../support/property.js";
import { anyText, jsonScalars, styles, treeOf } from "./support.js";

// Unsafe integers decode as strings or bigints, and -0 is written as 0.
const survives = (value) =>
  typeof value !== "number" ||
  !Number.isInteger(value) ||
  (Number.isSafeInteger(value) && !Object.is(value, -0));
const bigints = fc.bigInt({ min: 2n ** 53n, max: 2n ** 200n });
const values = treeOf(fc.oneof(jsonScalars(anyText).filter(survives), bigints), anyText);

it("decoding after encoding is the identity under every mix of options", () => {
  const property = fc.property(values, styles, fc.boolean(), (value, style, utf8) => {
    const coder = new JsonXS({ ...style, utf8, invalidUnicode: "keep", allowBignum: true });
    expect(coder.decode(coder.encode(value))).toEqual(value);
  });
  check(property, 1000);
});

it("exact numbers encode back to the same text", () => {
  const text = '{"n":12345678901234567890,"d":[0.12345678901234567890,1e400,0.30000000000000004]}';
  expect(toJson(fromJson(text, { allowBignum: true }))).toBe(text);
});

it("a tagged value is thawed again", () => {
  class Pair {
    constructor(left, right) {
      Object.assign(this, { left, right });
    }
    FREEZE() {
      return [this.left, this.right];
    }
    static THAW(serialiser, left, right) {
      return new Pair(left, right);
    }
  }
  const coder = new JsonXS({ allowTags: true, pretty: true }).tag("pair", Pair);
  const value = { a: new Pair([1], new Pair("x", null)) };
  expect(coder.decode(coder.encode(value))).toStrictEqual(value);
});

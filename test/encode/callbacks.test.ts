import { canonicalize, encodeJson, JsonXS, parse, stringify, toJson } from "jsonxs";
import { describe, expect, it } from "vitest";
import { utf8 } from "../support/text.js";
import { fault } from "./support.js";

const OPTIONS = { convertBlessed: true, allowTags: true };

/** Each way to have `action` run in the middle of a document. All write `{"a":1,"b":2}` or a tag of it. */
const HOOKS = {
  getter: (action) => [Object.defineProperty({ a: 1, b: 0 }, "b", { get: () => (action(), 2) }), OPTIONS],
  proxy: (action) => [new Proxy({ a: 1, b: 2 }, { get: (target, key) => (action(), target[key]) }), OPTIONS],
  toJSON: (action) => [Object.create({ toJSON: () => (action(), { a: 1, b: 2 }) }), OPTIONS],
  FREEZE: (action) => [Object.create({ FREEZE: () => (action(), [{ a: 1, b: 2 }]) }), OPTIONS],
  sortBy: (action) => [{ b: 2, a: 1 }, { sortBy: (a, b) => (action(), a < b ? -1 : 1) }],
};

describe.each(Object.entries(HOOKS))("a %s", (name, hook) => {
  const written = name === "FREEZE" ? '("Object")[{"a":1,"b":2}]' : '{"a":1,"b":2}';

  it("may throw", () => {
    const error = new RangeError("mine");
    const [value, options] = hook(() => {
      throw error;
    });
    expect(() => toJson(["before", [value]], options)).toThrow(error);
    expect(toJson({ next: [1] })).toBe('{"next":[1]}');
  });

  it.each([0, 3000])("may call the codec again, after %i records", (count) => {
    const inner = Array.from({ length: 2500 }, (_, i) => ({ [`inner${i}`]: "😀", n: i + 0.5 }));
    const [value, options] = hook(() => {
      expect(toJson(inner, { shrink: true })).toBe(JSON.stringify(inner));
      expect(stringify([{ x: "é" }], null, 2)).toBe(JSON.stringify([{ x: "é" }], null, 2));
      expect(fault(() => encodeJson([[["\ud800"]]]))).toEqual(["INVALID_UNICODE", "/0/0/0"]);
      expect(parse('{"decoded":["é"]}')).toEqual({ decoded: ["é"] });
    });
    const before = Array.from({ length: count }, (_, i) => ({ text: `é${i}` }));
    const expected = `[${JSON.stringify(before)},1.5,"ü",{"k":${written}},"after"]`;
    const document = [before, 1.5, "ü", { k: value }, "after"];
    expect(toJson(document, options)).toBe(expected);
    expect(Buffer.compare(toJson(document, { ...options, utf8: true }), utf8(expected))).toBe(0);
  });
});

it("calls nest to any depth, on one coder and on both backends", () => {
  const coder = new JsonXS({ convertBlessed: true, pretty: true });
  const other = new JsonXS({ convertBlessed: true, pretty: true, backend: "js" });
  const expected = (n) => (n === 0 ? "end" : `[\n   ${n},\n   ${JSON.stringify(expected(n - 1))}\n]\n`);
  const encode = (n) => (n % 3 ? coder : other).encode([n, Object.create({ toJSON: () => text(n - 1) })]);
  const text = (n) => (n === 0 ? "end" : encode(n));
  expect(text(8)).toBe(expected(8));
});

describe.each([
  ["toJson", toJson],
  ["stringify", stringify],
  ["canonicalize", canonicalize],
])("%s, when a getter changes the value,", (_, encode) => {
  it("sees later members as they then are, and no new ones", () => {
    const make = () => ({
      get a() {
        delete this.b;
        this.c = "changed";
        this.d = "added";
        return 1;
      },
      b: 2,
      c: 3,
    });
    expect(encode(make())).toBe(JSON.stringify(make()));
  });

  it.each([1, 5])("keeps the length that an array had before it became %i", (length) => {
    const make = () => {
      const array = [0, 1, 2];
      array[0] = Object.defineProperty({}, "a", { enumerable: true, get: () => (array.length = length) });
      return array;
    };
    expect(encode(make())).toBe(JSON.stringify(make()));
  });

  it("runs each getter once, even if the call fails", () => {
    let calls = 0;
    const value = Object.defineProperty({}, "a", { enumerable: true, get: () => (calls++, [1n, value]) });
    expect(fault(() => encode(value))).toEqual(["CYCLE", "/a/1"]);
    expect(calls).toBe(1);
  });
});

import { Readable } from "node:stream";
import { encodeJson, JsonXS, prettify, raw, stringify, toJson } from "jsonxs";
import { describe, expect, it } from "vitest";

const bytes = (text) => new TextEncoder().encode(text);
const double = (key, value) => (typeof value === "number" ? value * 2 : value);
const DAY = new Date("2024-05-01T23:59:00Z");
const DATA = { b: [1, { c: "é\u2028 x" }, []], a: {} };
const SPACES = [0, 1, 2.9, 11, -1, "", " ", "\t", " \t", "$&", "→", "abcdefghijklm"];

class Point {
  x = 1;
  FREEZE() {
    return [this.x];
  }
}

describe("stringify with options", () => {
  it.each([
    [
      {},
      [DAY, NaN, 2 ** 60, "\ud800", new Point(), new Map(), () => 1, Object(1), new Uint8Array(1)],
      undefined,
    ],
    [{ canonical: true }, { b: 1, a: new Point(), f() {} }, '{"a":{"x":1},"b":1}'],
    [{ sortBy: (a, b) => b.localeCompare(a) }, { a: 1, b: 2 }, '{"b":2,"a":1}'],
    [{ ascii: true, escapeSlash: true }, ["é/", raw('"/"')], '["\\u00e9\\/","\\/"]'],
    [{ pretty: true }, { a: 1 }, '{\n   "a" : 1\n}\n'],
    [{ digits: 1 }, [1.26, Object(1.26)], "[1.3,1.3]"],
    [{ dates: "epoch" }, [new Date(5), new Date(NaN)], "[5,null]"],
    [{ dates: "date" }, [DAY, new Date(8.64e15)], '["2024-05-01","+275760-09-13"]'],
    [{ nonFinite: "string" }, [NaN], '["NaN"]'],
    [{ unbox: true }, { a: [DAY], b: [[1]], c: [{}] }, `{"a":"${DAY.toJSON()}","b":[1],"c":[{}]}`],
    [{ invalidUnicode: "replace" }, "\ud800", '"\ufffd"'],
    [{ allowTags: true }, [new Point()], '[("Point")[1]]'],
    [{ convertBlessed: true }, new Map([["a", new Set([1])]]), '{"a":[1]}'],
    [{ allowUnknown: true }, { f() {} }, '{"f":null}'],
    [{ allowBlessed: true }, [new Point(), Object("a")], '[null,"a"]'],
    [{ replacer: ["b", "a"], canonical: true }, { c: 1, b: 2, a: 3 }, '{"a":3,"b":2}'],
  ])("follows %o", (options, value, text = JSON.stringify(value)) => {
    expect(stringify(value, options)).toBe(text);
    expect(stringify(value, { ...options, utf8: true })).toEqual(bytes(text));
  });

  it.each([
    [{ maxDepth: 1 }, [[]], "MAX_DEPTH"],
    [{ allowNonref: false }, 1, "NONREF"],
    [{ nonFinite: "error" }, [NaN], "NON_FINITE"],
    [{ invalidUnicode: "error" }, ["\ud800"], "INVALID_UNICODE"],
  ])("refuses under %o", (options, value, code) => {
    expect(() => stringify(value, options)).toThrow(expect.objectContaining({ code }));
  });

  it("finds a cycle through what an option converts", () => {
    const [list, set, map] = [[], new Set(), new Map()];
    list.push(list);
    for (const value of [list, set.add(set), map.set("a", map)]) {
      const call = () => stringify(value, { unbox: true, convertBlessed: true });
      expect(call).toThrow(expect.objectContaining({ code: "CYCLE" }));
    }
  });

  it("gives undefined for no text", () => {
    expect(stringify(undefined, { pretty: true })).toBeUndefined();
    expect(stringify(1, { utf8: true, replacer: () => undefined })).toBeUndefined();
  });

  it("refuses a misspelt option", () => {
    expect(() => stringify(1, { canonicl: true })).toThrow('did you mean "canonical"');
  });

  it("keeps the third argument, and may be passed to map", async () => {
    expect(stringify([1], { ascii: true }, 1)).toBe("[\n 1\n]");
    expect([[1], [2]].map(stringify)).toEqual(["[1]", "[2]"]);
    expect(
      await Readable.from([[1]])
        .map(stringify)
        .toArray(),
    ).toEqual(["[1]"]);
  });
});

describe("space", () => {
  it.each(SPACES)("%j lays out as JSON.stringify does", (space) => {
    const text = JSON.stringify(DATA, null, space);
    expect(stringify(DATA, { space })).toBe(text);
    expect(new JsonXS(new JsonXS().space(space).property()).encode(DATA)).toBe(text);
    expect(encodeJson(DATA, { space })).toEqual(bytes(text));
    expect(prettify(JSON.stringify(DATA), { space })).toBe(text);
    expect(prettify(bytes(JSON.stringify(DATA)), { space })).toEqual(bytes(text));
  });
});

describe("replacer", () => {
  const callsOf = (encode) => {
    const calls = [];
    encode({ a: [1], b: [[DAY]], c: undefined }, function (key, value) {
      calls.push([this, key, value]);
      return value;
    });
    return calls;
  };

  it.each([stringify, toJson])("gets the calls that JSON.stringify makes (%#)", (encode) => {
    const calls = callsOf((value, replacer) =>
      encode(value, { replacer, unbox: true, convertBlessed: true }),
    );
    expect(calls).toEqual(callsOf(JSON.stringify));
  });

  it("may wrap its value, and convert what a coder refuses", () => {
    expect(toJson([1], { replacer: (key, value) => (key === "" ? { value } : value) })).toBe('{"value":[1]}');
    const replacer = (key, value) => (value instanceof Set ? [...value] : value);
    expect(toJson(new Set([1]), { replacer })).toBe("[1]");
  });

  it("comes before the other options", () => {
    expect(toJson([0.13], { replacer: double, digits: 1 })).toBe("[0.3]");
  });

  it("as a list picks the keys of a Map, and is copied", () => {
    const replacer = ["a", "constructor"];
    const coder = new JsonXS({ replacer, convertBlessed: true });
    replacer.push("b");
    expect(coder.encode([new Map(Object.entries(DATA)), DATA])).toBe('[{"a":{}},{"a":{}}]');
  });
});

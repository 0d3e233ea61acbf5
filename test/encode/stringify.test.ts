import { readdirSync, readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { encodeJson, raw, stringify } from "jsonxs";
import { describe, expect, it } from "vitest";
import { check } from "../support/property.js";
import { describeShared } from "../support/shared.js";
import { utf8 } from "../support/text.js";
import { anyText, fault, jsonScalars, treeOf } from "./support.js";

class Point {
  x = 1;
}

const ODD_VALUES = [
  [undefined, NaN, -Infinity, -0, Symbol("s"), () => 1, Object.assign(() => 1, { toJSON: () => "function" })],
  [
    Object(1.5),
    Object(NaN),
    Object("s"),
    Object(false),
    Object(Symbol("s")),
    Object.create(Number.prototype),
  ],
  [Object.assign(Object(1), { valueOf: () => 2, a: 1 }), Object.assign(Object("s"), { toString: () => "t" })],
  [
    Object.assign(Object(true), { valueOf: () => false }),
    Object.assign(Object(1), { [Symbol.toStringTag]: "X" }),
  ],
  [
    { [Symbol.toStringTag]: "Number", __proto__: {} },
    ...runInNewContext("[Object(3), Object('s'), {a: []}]"),
  ],
  [new Date(0), new Date(NaN), new Map([[1, 2]]), /x/, new Error("e"), new Point(), Object.create(null)],
  [Buffer.from("a"), Float32Array.of(NaN), new Array(2), Object.assign([1], { toJSON: () => "array" })],
  [{ toJSON: (key) => [typeof key, key] }, { toJSON: () => undefined }, { toJSON: () => new Date(0) }],
  [{ toJSON: () => Object(7) }, { toJSON: 5 }, new Proxy([1], {}), new Proxy({ a: 1 }, {})],
].flat();

const values = treeOf(fc.oneof(jsonScalars(anyText), fc.constantFrom(...ODD_VALUES)), anyText);
const spaces = fc.oneof(
  fc.integer({ min: -1, max: 12 }),
  fc.constantFrom(
    undefined,
    null,
    true,
    2.9,
    NaN,
    Infinity,
    "",
    "\t",
    "\t\t",
    " \t",
    "$&",
    "\x01",
    "é\ud800",
  ),
  fc.constantFrom("0123456789abc", " ".repeat(11), Object(3), Object("--"), {}),
);

describe("stringify equals JSON.stringify", () => {
  it("on each odd value", () => {
    for (const value of ODD_VALUES.flatMap((odd) => [odd, [odd], { odd }])) {
      expect(stringify(value)).toBe(JSON.stringify(value));
    }
  });

  it("with any space", () => {
    const property = fc.property(values, spaces, (value, space) => {
      expect(stringify(value, null, space)).toBe(JSON.stringify(value, null, space));
    });
    check(property, 1000);
  });

  it("with a list of keys", () => {
    const keys = fc.constantFrom("a", "b", "x", "", "toJSON", 0, 10, Object("id"), Object(9), null, true, {});
    const property = fc.property(values, fc.array(keys), spaces, (value, list, space) => {
      expect(stringify(value, list, space)).toBe(JSON.stringify(value, list, space));
    });
    check(property);
  });

  it("with a replacer function, call for call", () => {
    const run = (encode, value, replacements, space) => {
      const calls = [];
      function replacer(key, member) {
        const count = calls.push([Object.keys(this), key, typeof member]);
        return replacements[count - 1]?.[0] ? replacements[count - 1][1] : member;
      }
      try {
        return [encode(value, replacer, space), calls];
      } catch (error) {
        // A replacement may put a value inside itself.
        expect(error).toBeInstanceOf(TypeError);
        return ["cycle", calls];
      }
    };
    const replacements = fc.array(fc.tuple(fc.boolean(), values), { maxLength: 5 });
    const property = fc.property(values, replacements, spaces, (...inputs) => {
      expect(run(stringify, ...inputs)).toEqual(run(JSON.stringify, ...inputs));
    });
    check(property);
  });

  it("in what it reads from proxies, but for their prototypes", () => {
    const run = (encode, value) => {
      const log = [];
      const trap = (name) => (target, key) => {
        log.push([name, key]);
        return name === "get" ? watch(target[key]) : Reflect[name](target, key);
      };
      const traps = Object.fromEntries(
        ["get", "has", "ownKeys", "getOwnPropertyDescriptor"].map((n) => [n, trap(n)]),
      );
      const watch = (member) =>
        typeof member === "object" && member !== null ? new Proxy(member, traps) : member;
      return [encode(watch(value)), log];
    };
    const property = fc.property(treeOf(jsonScalars(anyText), anyText), (value) => {
      expect(run(stringify, value)).toEqual(run(JSON.stringify, value));
    });
    check(property);
  });

  it("with a replacer that is neither", () => {
    for (const replacer of ["b", 0, true, {}]) expect(stringify({ a: 1 }, replacer)).toBe('{"a":1}');
  });

  it.runIf(JSON.rawJSON)("on the engine's raw JSON", () => {
    expect(stringify({ a: JSON.rawJSON("1.50") })).toBe('{"a":1.50}');
  });
});

describe("stringify also writes", () => {
  it("bigint and raw text", () => {
    expect(stringify({ a: [1n, Object(2n)], b: raw("1.0") }, null, 1)).toBe(
      '{\n "a": [\n  1,\n  2\n ],\n "b": 1.0\n}',
    );
    expect(stringify([1], (key, value) => (key === "0" ? raw("1e0") : value))).toBe("[1e0]");
    expect(stringify([raw("[\n\t1]")], null, "-")).toBe("[\n-[\n\t1]\n]");
  });

  it("what a toJSON of BigInt gives", () => {
    BigInt.prototype.toJSON = () => "big";
    try {
      expect(stringify([1n])).toBe('["big"]');
    } finally {
      delete BigInt.prototype.toJSON;
    }
  });
});

it("an array replacer on a cyclic value is an EncodeError", () => {
  const value = { a: {} };
  value.a.a = value;
  expect(fault(() => stringify(value, ["a"]))).toEqual(["CYCLE", "/a/a"]);
});

it("a replacer that never stops nesting is an EncodeError", () => {
  expect(fault(() => stringify(1, () => [1]))[0]).toBe("MAX_DEPTH");
});

describeShared("the corpus", "corpus", (folder) => {
  it.each(readdirSync(folder).filter((name) => name.endsWith(".json")))("%s", (name) => {
    const value = JSON.parse(readFileSync(`${folder}/${name}`, "utf8"));
    expect(stringify(value, null, 2) === JSON.stringify(value, null, 2)).toBe(true);
    // A coder gives an exponent to a double past the safe integers.
    const expected = JSON.stringify(value).replace(/(?<=":)\d{17,}(?=[,}])/g, (digits) =>
      Number(digits).toExponential(),
    );
    expect(Buffer.compare(encodeJson(value), utf8(expected))).toBe(0);
  });
});

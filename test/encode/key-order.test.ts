import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { canonicalize, raw, toJson } from "jsonxs";
import { describe, expect, it } from "vitest";
import { check } from "../support/property.js";
import { describeShared } from "../support/shared.js";
import { utf8 } from "../support/text.js";
import { fault, wellFormedText } from "./support.js";

const objectOf = (keys) => Object.fromEntries(keys.map((key) => [key, 0]));
const textOf = (keys) => `{${keys.map((key) => `${JSON.stringify(key)}:0`)}}`;

it("canonical puts U+FFFF before U+10000, and canonicalize after it", () => {
  const value = objectOf(["\u{10000}", "\uffff"]);
  expect(toJson(value, { canonical: true })).toBe(textOf(["\uffff", "\u{10000}"]));
  expect(canonicalize(value)).toBe(textOf(["\u{10000}", "\uffff"]));
});

it("sorts any keys, whatever was sorted before", () => {
  const keys = fc.uniqueArray(fc.oneof(fc.constantFrom("a", "b", "c", "9", "10"), wellFormedText));
  const property = fc.property(keys, (list) => {
    const byBytes = list.toSorted((a, b) => Buffer.compare(utf8(a), utf8(b)));
    const value = [objectOf(list), objectOf(list)];
    expect(toJson(value, { canonical: true })).toBe(`[${textOf(byBytes)},${textOf(byBytes)}]`);
    expect(canonicalize(value[0])).toBe(textOf(list.toSorted()));
  });
  check(property, 1000);
});

it("sorts few keys and many alike", () => {
  for (let length = 0; length < 40; length++) {
    const list = Array.from({ length }, (_, i) => `k${(i * 17) % 41}`);
    expect(canonicalize(objectOf(list))).toBe(textOf(list.toSorted()));
  }
});

it("sorts more sets of keys than it remembers", () => {
  const lists = Array.from({ length: 3000 }, (_, i) => [`z${i % 40}`, `k${i}`, "a"]);
  const expected = `[${lists.map((list) => textOf(list.toReversed()))}]`;
  expect(toJson(lists.map(objectOf), { canonical: true, shrink: true })).toBe(expected);
});

describe("sortBy", () => {
  it("orders every object, whatever canonical says", () => {
    const sortBy = (a, b) => b.localeCompare(a);
    expect(toJson({ 1: 0, a: { 2: 0, 3: 0 } }, { sortBy, canonical: true })).toBe(
      '{"a":{"3":0,"2":0},"1":0}',
    );
  });

  it("is asked anew each time", () => {
    let sign = 1;
    const options = { sortBy: (a, b) => (a < b ? -sign : sign) };
    expect(toJson({ a: 0, b: 0 }, options)).toBe(textOf(["a", "b"]));
    sign = -1;
    expect(toJson({ a: 0, b: 0 }, options)).toBe(textOf(["b", "a"]));
  });
});

describe("canonicalize", () => {
  it("follows toJSON and leaves out what JSON.stringify does", () => {
    expect(canonicalize({ b: new Date(0), a: [undefined, -0], u: undefined })).toBe(
      '{"a":[null,0],"b":"1970-01-01T00:00:00.000Z"}',
    );
  });

  it("gives raw text and bigints their canonical form", () => {
    expect(canonicalize([raw('{ "b": 1.50, "a": "\\u0041" }'), raw("1E2"), 5n, 2n ** 70n])).toBe(
      '[{"a":"A","b":1.5},100,5,1.1805916207174113e+21]',
    );
  });

  it.each([
    [[NaN], "NON_FINITE", "/0"],
    [{ a: raw("[1e400]") }, "NON_FINITE", "/a/0"],
    [raw("9007199254740993"), "INEXACT_NUMBER", ""],
    [[raw('{"a": [-9007199254740993]}')], "INEXACT_NUMBER", "/0"],
    [raw("9.007199254740993e15"), "INEXACT_NUMBER", ""],
    [raw("0.12345678901234567890"), "INEXACT_NUMBER", ""],
    [raw("1e-400"), "INEXACT_NUMBER", ""],
    [{ a: "\ud800" }, "INVALID_UNICODE", "/a"],
    [[2n ** 53n + 1n], "INEXACT_NUMBER", "/0"],
    [undefined, "UNKNOWN_TYPE", ""],
  ])("refuses what RFC 8785 cannot express: %#", (value, code, path) => {
    expect(fault(() => canonicalize(value))).toEqual([code, path]);
  });
});

describeShared("the RFC 8785 suite", "suites/jcs", (folder) => {
  it.each(readdirSync(`${folder}/input`))("%s", (name) => {
    const value = JSON.parse(readFileSync(`${folder}/input/${name}`, "utf8"));
    expect(Buffer.from(canonicalize(value))).toEqual(readFileSync(`${folder}/output/${name}`));
  });
});

it("canonicalize takes raw numbers that lose nothing, and its own output", () => {
  const text = '["9007199254740993",18446744073709551616,1E30,333333333.33333329,0.0]';
  const canonical = '["9007199254740993",18446744073709552000,1e+30,333333333.3333333,0]';
  expect([canonicalize(raw(text)), canonicalize(raw(canonical))]).toEqual([canonical, canonical]);
});

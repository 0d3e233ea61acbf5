import { encodeJson, raw, toJson } from "jsonxs";
import { describe, expect, it } from "vitest";
import { utf8 } from "../support/text.js";
import { failure, fault } from "./support.js";

const escapeAll = (text, pattern) =>
  text.replace(pattern, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

describe("every character", () => {
  let text = "";
  for (let unit = 0; unit <= 0xffff; unit++)
    if (unit < 0xd800 || unit > 0xdfff) text += String.fromCharCode(unit);
  for (let point = 0x10000; point <= 0x10ffff; point += 0x3ff) text += String.fromCodePoint(point);
  const native = JSON.stringify(text);

  it.each([
    [{}, native],
    [{ ascii: true }, escapeAll(native, /[^\0-\x7f]/g)],
    [{ latin1: true }, escapeAll(native, /[^\0-\xff]/g)],
    [{ latin1: true, ascii: true }, escapeAll(native, /[^\0-\x7f]/g)],
    [{ escapeSlash: true }, native.replace("/", "\\/")],
  ])("with %j", (options, expected) => {
    expect(toJson(text, options) === expected).toBe(true);
    expect(toJson({ [text]: 1 }, options) === `{${expected}:1}`).toBe(true);
    expect(Buffer.compare(toJson(text, { ...options, utf8: true }), utf8(expected))).toBe(0);
  });
});

it("finds a special character at each place of a vector", () => {
  const strings = [];
  for (const special of ['"', "\\", "\n", "\0", "é", "\u0122", "\u8022", "😀"]) {
    for (let before = 0; before < 35; before++) {
      for (const after of [0, 1, 15, 16]) strings.push("x".repeat(before) + special + "y".repeat(after));
    }
  }
  expect(toJson(strings)).toBe(JSON.stringify(strings));
});

describe("a run of another script", () => {
  const expectAsNative = (strings) => {
    const native = JSON.stringify(strings);
    expect(Buffer.from(encodeJson(strings, { invalidUnicode: "keep" })).toString()).toBe(native);
    expect(toJson(strings, { invalidUnicode: "keep", escapeSlash: true })).toBe(
      native.replaceAll("/", "\\/"),
    );
  };

  it("may mix characters of one, two and three bytes in any order", () => {
    const mix = (n) => [...n.toString(3).padStart(8, "0")].map((digit) => "\x7f\u07ff\u0800"[digit]).join("");
    expectAsNative(Array.from({ length: 3 ** 8 }, (_, n) => `да中文да中文${mix(n)}`));
  });

  it("may end or meet a special character at each place of a vector", () => {
    const specials = [
      "",
      '"',
      "\\",
      "/",
      "\x1f",
      "\x80",
      "\uffff",
      "😀",
      "\ud800",
      "\udfff",
      "only plain ascii",
    ];
    for (const special of specials) {
      for (const after of ["", "я", "文".repeat(9)])
        expectAsNative(Array.from({ length: 27 }, (_, n) => "я文 ".repeat(9).slice(0, n) + special + after));
    }
  });
});

it("keeps a byte order mark at the start of a string", () => {
  expect(toJson("\ufeff")).toBe('"\ufeff"');
});

it("writes keys of each length, first seen and seen again", () => {
  const object = Object.fromEntries(Array.from({ length: 70 }, (_, i) => ["k".repeat(i), i]));
  expect(toJson([object, object])).toBe(JSON.stringify([object, object]));
});

it("writes a key by the options of each call", () => {
  const value = { "a/b": 1, é: 2 };
  expect(toJson(value)).toBe('{"a/b":1,"é":2}');
  expect(toJson(value, { escapeSlash: true, ascii: true })).toBe('{"a\\/b":1,"\\u00e9":2}');
});

it("writes more distinct keys than it can cache", () => {
  for (const prefix of ["x", "y", "x"]) {
    const records = Array.from({ length: 5000 }, (_, i) => ({ [prefix + i]: i, id: i }));
    expect(toJson(records)).toBe(JSON.stringify(records));
  }
});

describe("a lone surrogate", () => {
  it.each([
    ["\ud800", ""],
    [["\ud83d", "\ude00"], "/0"],
    [{ a: [1, {}, { 'q"[,:/~': ["]", "x\udc00"] }], z: 1 }, '/a/2/q"[,:~1~0/1'],
    [{ a: 1, b: { c: 1, "\ud800": 2 } }, "/b"],
    [[raw('{"a":[1,2]}'), "\\", "\ud800\ud800"], "/2"],
    [{ long: `${"é".repeat(100_000)}\ud800` }, "/long"],
    [["\ud800", NaN], "/0"],
  ])("is an error with its path: %#", (value, path) => {
    for (const options of [{}, { utf8: true }, { pretty: true, ascii: true }]) {
      expect(fault(() => toJson(value, options))).toEqual(["INVALID_UNICODE", path]);
    }
  });

  it("has its path after megabytes of output", () => {
    const value = { rows: [...Array(30_000).fill({ text: "é".repeat(50) }), { text: "\udfff" }] };
    expect(failure(() => encodeJson(value)).path).toBe("/rows/30000/text");
  });

  it("is replaced or kept on request", () => {
    const value = { "\udc00": "a\ud800\ud83d\ude00" };
    expect(toJson(value, { invalidUnicode: "replace" })).toBe('{"\ufffd":"a\ufffd😀"}');
    expect(toJson("\ud800", { invalidUnicode: "replace", ascii: true })).toBe('"\\ufffd"');
    expect(toJson(value, { invalidUnicode: "keep" })).toBe('{"\\udc00":"a\\ud800😀"}');
    expect(toJson("\ud800", { invalidUnicode: "keep", utf8: true })).toEqual(utf8('"\\ud800"'));
  });
});

describe("raw text", () => {
  it("is written as it is", () => {
    const value = { a: raw('{ "b" : "\\u0041é\\n" }'), c: [raw("1.50")] };
    expect(toJson(value, { canonical: true })).toBe('{"a":{ "b" : "\\u0041é\\n" },"c":[1.50]}');
    const long = JSON.stringify(Array(20_000).fill("😀\n"));
    expect(toJson([raw(long)]) === `[${long}]`).toBe(true);
  });

  it("keeps the promises of ascii and escapeSlash", () => {
    const value = raw('"é</\\/\\\\/"');
    expect(toJson(value, { ascii: true, escapeSlash: true })).toBe('"\\u00e9<\\/\\/\\\\\\/"');
  });
});

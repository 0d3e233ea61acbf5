import { readFileSync } from "node:fs";
import JSON5 from "json5";
import { describe, expect, it, vi } from "vitest";
import { remove, set } from "../../src/edit/index.js";
import { jsonpath } from "../../src/query/jsonpath/index.js";
import { pointer, project } from "../../src/query/pointer/index.js";
import { decodeStream } from "../../src/stream/index.js";
import { collect } from "../support/streams.js";
import { DecodeError, fromJson, JsonXS, minify, prettify, validate } from "../../src/index.js";
import { describeShared } from "../support/shared.js";
import { inSteps } from "./support.js";

const json5 = { json5: true };
// The peer warns of each raw U+2028.
vi.spyOn(console, "warn").mockImplementation(() => {});

/** Runs `check` on text and on bytes, in windows of several sizes. */
function everyWay(text, check) {
  for (const input of [text, new TextEncoder().encode(text)])
    for (const step of [1, 2, 3, 7, 0x8000]) inSteps(step, () => check(input));
}

const asText = (output) => (typeof output === "string" ? output : new TextDecoder().decode(output));

function expectRead(text) {
  const value = JSON5.parse(text);
  everyWay(text, (input) => {
    expect(fromJson(input, json5)).toEqual(value);
    for (const rewrite of [minify, prettify])
      expect(JSON.stringify(JSON.parse(asText(rewrite(input, json5))))).toBe(JSON.stringify(value));
  });
}

function expectRefused(text) {
  expect(() => JSON5.parse(text)).toThrow();
  everyWay(text, (input) => {
    for (const read of [fromJson, minify]) expect(() => read(input, json5)).toThrow(DecodeError);
    expect(validate(input, json5)).toMatchObject({ valid: false });
  });
}

describeShared("the JSON5 suite", "suites/json5/cases.json", (path) => {
  for (const { name, valid, text } of JSON.parse(readFileSync(path, "utf8")))
    it(name, () => (valid ? expectRead(text) : expectRefused(text)));
});

const VALID = [
  String.raw`'\x41\v\0\a\'\"\é\😀\x5c\x22\xe9'`,
  "['a\\\nb\\\r\nc\\\rd\\\u2028e\\\u2029f', 'a\tb\x01\u2028']",
  "\v\f\xa0[\u1680\u2003 1\u202f,\ufeff\u3000]\u2028// é\u2029",
  "[1, // one\u2028 2 /* é */]",
  String.raw`{é: 1, \u0061b\u0031: 2, 𐐀a: 3, $_: 4, ⅷ: 5, null: 6}`,
  "{a\u0301\u200d\u203f\u0663\xa0: 1}",
  "[+1, .5, -.5e1, 5., 5.e+2, +0., 0x1e, -0XfF, +0x0, -0x0, 0, -0, +NaN, -NaN, +Infinity, -Infinity]",
];

describe("json5", () => {
  it.each(VALID)("reads %j", expectRead);

  it.each([
    ...["# a\n1", "'\\1'", "'\\00'", "'\\x4'", "'a\nb'", "\u200b1", "\x851", "[1 /]"],
    ...["{1a:1}", "{\u0301:1}", "{a€:1}", "{\\u0031:1}", "{a\\u0020:1}", "{a\\x41:1}", "{\\ud801\\udc00:1}"],
    ...[".", "+", "+-1", ".e1", "0x", "0x1.5", "00x1", "1x1", "+01", "1..", "- 1", "+true"],
  ])("refuses %j", expectRefused);

  it("writes strict JSON", () => {
    expect(minify("{a: [0xFF, -0x10, .5, 5., +1, '\\x41\\\n',], }", json5)).toBe(
      '{"a":[255,-16,0.5,5.0,1,"A"]}',
    );
  });

  it("treats a hexadecimal integer as a big number", () => {
    everyWay("-0xffffffffffffffff", (input) => {
      expect(fromJson(input, json5)).toBe("-18446744073709551615");
      expect(fromJson(input, { ...json5, allowBignum: true })).toBe(-18446744073709551615n);
      expect(asText(minify(input, json5))).toBe("-18446744073709551615");
    });
    const long = "0x" + "f".repeat(70000);
    expect(minify(long, json5)).toBe(String(BigInt(long)));
    expect(() => fromJson("0x" + "f".repeat(90000), json5)).toThrow("digits in a bigint");
  });

  it("reads every prefix with allowPartial", () => {
    const options = { ...json5, allowPartial: true };
    for (const text of VALID) {
      for (const input of [text, new TextEncoder().encode(text)])
        for (let end = 0; end <= input.length; end++)
          expect(() => fromJson(input.slice(0, end), options), `${text} to ${end}`).not.toThrow();
    }
    const cut = ["[0x", "[0x1e", "[.", "[+", "[5.e", "['a\\x4", "[{ab"].map((text) =>
      fromJson(text, options),
    );
    expect(cut).toEqual([[0], [30], [], [], [5], ["a"], [{}]]);
  });

  it("finds the same values in streams and incrParse, wherever a chunk ends", async () => {
    const texts = [...VALID, "0x1e", "-0XA", "+.5", "5.", "5.e1", "+Infinity", "-NaN", "// ]\u2028\u3000'['"];
    const values = texts.map((text) => JSON5.parse(text));
    const all = texts.join("\xa0");
    for (const chunks of [all.split(""), Array.from(Buffer.from(all), (byte) => Uint8Array.of(byte))]) {
      expect(await collect(decodeStream(chunks, { ...json5, format: "values" }))).toEqual(values);
      const coder = new JsonXS(json5);
      const found = chunks.map((chunk) => coder.incrParse(chunk)).filter((value) => value !== undefined);
      expect([...found, ...coder.incrEnd()]).toEqual(values);
    }
  });

  it("is queried", () => {
    const text = "{\\u0061: {é: [0x20000000000001, .5]}, b: '0x1'}";
    expect(pointer(text, "/a/é/1", json5)).toBe(0.5);
    expect(project(text, ["/a"], { ...json5, as: "string" })).toBe('{"a":{"é":[9007199254740993,0.5]}}');
    expect(jsonpath(text, "$.a.*[?@ > 1]", json5)).toEqual(["9007199254740993"]);
  });

  it("is edited in place", () => {
    everyWay("{\xa0a: 0x1\u3000,\vé: .5, // c\n}", (input) => {
      expect(asText(set(input, "/é", 2, json5))).toBe("{\xa0a: 0x1\u3000,\vé: 2, // c\n}");
      expect(JSON5.parse(asText(remove(input, "/a", json5)))).toEqual({ é: 0.5 });
      expect(JSON5.parse(asText(set(input, "/b", 3, json5)))).toEqual({ a: 1, é: 0.5, b: 3 });
    });
    everyWay("[1, // c\u2028 2]", (input) =>
      expect(() => remove(input, "/1", json5)).toThrow("ends a comment"),
    );
  });

  it.each(["[0x1]", "+1", "[.5]", "[5.]"])("is suggested for %s", (text) => {
    expect(() => fromJson(text)).toThrow("json5 accepts");
  });
});

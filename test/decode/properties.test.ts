import fc from "fast-check";
import { DecodeError, fromJson, parse } from "jsonxs";
import { expect, it } from "vitest";
import { decodeOptions, nearJson } from "../api/support.js";
import { check } from "../support/property.js";
import { thrownBy } from "../support/errors.js";
import { utf8 } from "../support/text.js";
import { expectSame, inSteps } from "./support.js";

const blank = fc.constantFrom("", "", "", " ", "\n", "\r\n\t", " ".repeat(37));
const digits = (most) =>
  fc.string({ unit: fc.constantFrom(..."0000123456789"), minLength: 1, maxLength: most });
const number = fc
  .tuple(
    fc.constantFrom("", "-"),
    digits(22).map((text) => text.replace(/^0+(?=.)/, "")),
    fc.option(
      digits(25).map((text) => `.${text}`),
      { nil: "", freq: 2 },
    ),
    fc.option(
      fc.tuple(fc.constantFrom("e", "E+", "e-"), digits(3)).map((parts) => parts.join("")),
      { nil: "", freq: 2 },
    ),
  )
  .map((parts) => parts.join(""));
const PIECES = [..."az é中😀\x7f\u2028\ufeff", "\\n", '\\"', "\\\\", "\\/", "\\u0041", "\\u00e9", "\\u0000"];
const string = fc
  .array(fc.constantFrom(...PIECES, "\\ud83d\\ude00", "\\ud83d", "\\uDE00", "seventeen letters"), {
    maxLength: 12,
  })
  .map((pieces) => `"${pieces.join("")}"`);
const KEYS = ["a", "b", "id", "", "0", "7", "07", "4294967295", "__proto__", "constructor", "\\u0061", "é"];
const key = fc.oneof(
  fc.constantFrom(...KEYS).map((text) => `"${text}"`),
  string,
);
const padded = (text) => fc.tuple(blank, text, blank).map((parts) => parts.join(""));

/** JSON in any spelling. */
const { json } = fc.letrec((tie) => ({
  json: padded(
    fc.oneof(
      { maxDepth: 4 },
      fc.oneof(number, string, fc.constantFrom("true", "false", "null")),
      fc.array(number).map((items) => `[${items}]`),
      fc.array(tie("json"), { maxLength: 5 }).map((items) => `[${items}]`),
      fc
        .array(fc.tuple(padded(key), tie("json")), { maxLength: 5 })
        .map((members) => `{${members.map((member) => member.join(":"))}}`),
    ),
  ),
}));

const mutated = fc
  .tuple(json, fc.nat(), fc.nat(2), fc.constantFrom("", ...'[]{},:"\\-+.e0 tn\t\x01é\ud83d'))
  .map(
    ([text, at, cut, added]) =>
      text.slice(0, at % text.length) + added + text.slice((at % text.length) + cut),
  );

const steps = fc.constantFrom(1, 2, 3, 7, 31, 65536);
const formsOf = (text) => (text.isWellFormed() ? [text, utf8(text)] : [text]);

it("gives JSON.parse's value, wherever windows end", () => {
  check(
    fc.property(json, steps, (text, step) => {
      for (const input of formsOf(text))
        expectSame(
          inSteps(step, () => parse(input)),
          JSON.parse(text),
        );
    }),
    1500,
  );
});

it("gives the same from hot shapes", () => {
  check(
    fc.property(json, (item) => {
      const text = `[${Array(140).fill(item)}]`;
      expectSame(parse(text), JSON.parse(text));
    }),
  );
});

it("accepts just the mutated text that JSON.parse accepts", () => {
  check(
    fc.property(mutated, steps, (text, step) => {
      fc.pre(!text.startsWith("\ufeff"));
      let expected;
      try {
        expected = JSON.parse(text);
      } catch {}
      for (const input of formsOf(text)) {
        const decode = () => inSteps(step, () => parse(input));
        if (expected === undefined) expect(thrownBy(decode)).toBeInstanceOf(DecodeError);
        else expectSame(decode(), expected);
      }
    }),
    3000,
  );
});

it("gives one value or one message on both backends, under any options, wherever windows end", () => {
  function outcome(input, options) {
    try {
      return { value: fromJson(input, options) };
    } catch (error) {
      return { name: error.name, code: error.code, message: error.message };
    }
  }
  check(
    fc.property(fc.oneof(mutated, nearJson), decodeOptions, steps, (text, options, step) => {
      for (const input of formsOf(text)) {
        const expected = outcome(input, { ...options, backend: "js" });
        expect(inSteps(step, () => outcome(input, options))).toEqual(expected);
        expect(expected.name ?? "DecodeError").toBe("DecodeError");
      }
    }),
    3000,
  );
});

it("keeps a decimal's text under allowBignum just where the plain backend does", () => {
  const spelt = fc.tuple(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.integer({ min: 13, max: 20 }),
  );
  const decimal = fc.oneof(
    number,
    spelt.map(([value, places]) => value.toExponential(places)),
    spelt.map(([value]) => String(value)),
  );
  check(
    fc.property(fc.array(decimal), (items) => {
      const text = `[${items}]`;
      expect(fromJson(text, { allowBignum: true })).toEqual(
        fromJson(text, { allowBignum: true, backend: "js" }),
      );
    }),
    2000,
  );
});

it("calls a reviver as JSON.parse does", () => {
  function trace(decode, text) {
    const calls = [];
    const value = decode(text, function (name, item, context) {
      calls.push([name, JSON.stringify(item), Object.keys(this).length, context?.source]);
      if (name === "a") this.b = [calls.length];
      return name === "7" || item === true ? undefined : typeof item === "number" ? [item] : item;
    });
    return [calls, value];
  }
  check(fc.property(json, (text) => void expect(trace(parse, text)).toEqual(trace(JSON.parse, text))));
});

it("replaces bad UTF-8 as TextDecoder does", () => {
  const byte = fc.constantFrom(
    0x41,
    0x80,
    0x8f,
    0x90,
    0x9f,
    0xa0,
    0xbf,
    0xc1,
    0xc2,
    0xe0,
    0xe1,
    0xed,
    0xf0,
    0xf4,
    0xf5,
  );
  check(
    fc.property(fc.nat(70), fc.array(byte, { maxLength: 5 }), steps, (padding, body, step) => {
      const bytes = Uint8Array.from([...utf8(`["${"x".repeat(padding)}`), ...body, ...utf8('"]')]);
      const expected = JSON.parse(new TextDecoder().decode(bytes));
      expect(inSteps(step, () => fromJson(bytes, { invalidUnicode: "replace" }))).toEqual(expected);
      if (expected[0].includes("\ufffd")) expect(thrownBy(() => parse(bytes)).code).toBe("INVALID_UNICODE");
      else expect(parse(bytes)).toEqual(expected);
    }),
    5000,
  );
});

import fc from "fast-check";
import { DecodeError, fromJson, minify, prettify, toJson, validate } from "jsonxs";
import { describe, expect, it } from "vitest";
import { thrownBy } from "../support/errors.js";
import { fromUtf8, utf8 } from "../support/text.js";
import { decodeOptions, nearJson, outcomeOf, values, WIDE_ENCODINGS, wideBytes } from "./support.js";
import { check } from "../support/property.js";

const place = ({ code, offset, line, column, path }) => ({ code, offset, line, column, path });

describe("validate", () => {
  it("gives a verdict, and the error with its place", () => {
    expect(validate("[1]")).toStrictEqual({ valid: true });
    const { valid, error } = validate('{\n"a":true]');
    expect([valid, error instanceof DecodeError]).toEqual([false, true]);
    expect(error).toMatchObject({ offset: 10, line: 2, column: 9 });
  });

  it("calls no filter", () => {
    expect(validate("{}", { filterJsonObject: () => expect.unreachable() }).valid).toBe(true);
  });

  it("throws on what is not input", () => {
    expect(() => validate({})).toThrow(TypeError);
  });

  it("agrees with decoding under every option", () => {
    check(
      fc.property(nearJson, decodeOptions, fc.boolean(), (text, options, asBytes) => {
        const input = asBytes ? utf8(text) : text;
        const { valid, error } = validate(input, options);
        if (valid) fromJson(input, options);
        else expect(place(error)).toEqual(place(thrownBy(() => fromJson(input, options))));
      }),
      3000,
    );
  });
});

describe("layout", () => {
  it("is that of JSON.stringify, text to text and bytes to bytes", () => {
    check(
      fc.property(
        values,
        fc.constantFrom("", "\t", " \r\n"),
        fc.integer({ min: 1, max: 10 }),
        (value, space, indentLength) => {
          const text = ` ${JSON.stringify(value, null, space)}\n`;
          for (const form of [String, utf8]) {
            expect(minify(form(text))).toEqual(form(JSON.stringify(value)));
            expect(prettify(form(text))).toEqual(form(JSON.stringify(value, null, 2)));
            expect(prettify(form(text), { indentLength })).toEqual(
              form(JSON.stringify(value, null, indentLength)),
            );
          }
        },
      ),
    );
  });

  it("is the encoder's when every layout option is given", () => {
    const on = fc.boolean();
    const layouts = fc.record({
      indent: on,
      spaceBefore: on,
      spaceAfter: on,
      finalNewline: on,
      indentLength: fc.nat(15),
    });
    check(
      fc.property(
        values,
        layouts,
        (value, layout) => prettify(toJson(value), layout) === toJson(value, layout),
      ),
    );
  });

  it.each([
    [{ finalNewline: true }, '{\n  "a": [],\n  "b": {}\n}\n'],
    [{ indent: false }, '{"a": [], "b": {}}'],
    [{ pretty: true }, '{\n  "a" : [],\n  "b" : {}\n}'],
    [{ pretty: false, spaceBefore: true }, '{"a" :[],"b" :{}}'],
    [{ indent: undefined, relaxed: true }, '{\n  "a": [],\n  "b": {}\n}'],
  ])("changes only what %o says", (options, expected) => {
    expect(prettify('{"a":[ ],"b":{\n}}', options)).toBe(expected);
  });

  it("has no white space in minify but a final newline", () => {
    expect(minify("[1, 2]", { pretty: true, finalNewline: true })).toBe("[1,2]\n");
  });

  it("holds across many windows, and at the highest depth", () => {
    const value = Array.from({ length: 9000 }, (_, id) => ({
      id,
      text: "é😀\n".repeat(id % 4500 ? 2 : 40_000),
    }));
    expect(prettify(JSON.stringify(value)) === JSON.stringify(value, null, 2)).toBe(true);
    expect(fromUtf8(minify(utf8(JSON.stringify(value, null, 1)))) === JSON.stringify(value)).toBe(true);
    expect(minify("[ ".repeat(10_000) + "]".repeat(10_000), { maxDepth: 10_000 })).toHaveLength(20_000);
  });
});

describe("minify and prettify", () => {
  it("keep digits, escapes, key order and duplicates", () => {
    const text =
      '{"b":[1.50,-0,1E+2,1e400,12345678901234567890],"2":"\\u00e9\\/ é","1":0,"b":"\\ud83d\\ude00"}';
    expect(minify(prettify(text))).toBe(text);
  });

  it.each([
    [{ relaxed: true }, '[1, # a\n /* b */ {"a\t":2,}, // c\n]', '[1,{"a\\t":2}]'],
    [{ allowBarekey: true }, "{a_$:1,007:2}", '{"a_$":1,"007":2}'],
    [{ allowSinglequote: true }, `{'a"':'\\'\\n'}`, `{"a\\"":"'\\n"}`],
    [{ loose: true }, '"\\q\x01\n"', '"q\\u0001\\n"'],
  ])("turn text that needs %o into strict JSON", (options, text, strict) => {
    expect(minify(text, options)).toBe(strict);
    expect(prettify(utf8(text), options)).toEqual(utf8(prettify(strict)));
    expect(() => minify(text)).toThrow(DecodeError);
  });

  it("give strict JSON of the same value, or the error of decoding, under every option", () => {
    check(
      fc.property(nearJson, decodeOptions, fc.constantFrom(minify, prettify), (text, given, rewrite) => {
        const options = { ...given, nonFinite: "error", allowTags: false };
        const { allowBignum, duplicateKeys, invalidUnicode } = options;
        const reread = () => fromJson(rewrite(text, options), { allowBignum, duplicateKeys, invalidUnicode });
        expect(outcomeOf(reread)).toEqual(outcomeOf(() => fromJson(text, options)));
        expect(outcomeOf(() => rewrite(text, options)).code).toBe(validate(text, options).error?.code);
      }),
      2000,
    );
  });

  it("drop a byte order mark, and give UTF-8 for any bytes", () => {
    expect(minify("\ufeff[ 1 ]")).toBe("[1]");
    for (const encoding of WIDE_ENCODINGS)
      expect(minify(wideBytes('[ "é😀" ]', ...encoding).buffer)).toEqual(utf8('["é😀"]'));
  });

  it("return bytes that later calls leave alone", () => {
    const first = minify(utf8("[ 1 ]"));
    minify(utf8("[ 2 ]"));
    expect(first).toEqual(utf8("[1]"));
  });
});

import fc from "fast-check";
import * as root from "jsonxs";
import { describe, expect, it } from "vitest";
import { check } from "../support/property.js";
import { thrownBy } from "../support/errors.js";
import { utf8 } from "../support/text.js";
import { values } from "./support.js";

const { canonicalize, DecodeError, decodeJson, EncodeError, encodeJson, fromJson, JsonXS } = root;
const { parse, raw, RawJson, stringify, toJson } = root;

it("exports the documented names and no others", () => {
  const names = `DecodeError EncodeError JsonXS RawJson canonicalize decodeJson encodeJson fromJson minify parse
    prettify raw stringify toJson validate`;
  expect(Object.keys(root).sort()).toEqual(names.split(/\s+/));
});

describe("parse", () => {
  it.each(["12345678901234567890", '"\\ud800"', '"\ud800"', "-0", 1.5, true, null, ["[1]"], new String("2")])(
    "reads %o as JSON.parse does",
    (input) => expect(parse(input)).toEqual(JSON.parse(input)),
  );

  it("refuses what JSON.parse refuses", () => {
    expect(() => parse(undefined)).toThrow(SyntaxError);
    expect(() => parse({})).toThrow(SyntaxError);
    expect(() => parse(Symbol("1"))).toThrow(TypeError);
  });

  it("calls a reviver, and ignores one that is not a function", () => {
    expect(parse("[1]", (key, value) => (key === "0" ? value + 1 : value))).toEqual([2]);
    expect(["[1]", "2"].map(parse)).toEqual([[1], 2]);
  });

  it("nests 10,000 deep and no more", () => {
    const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
    expect(stringify(parse(nested(10_000)))).toBe(nested(10_000));
    expect(thrownBy(() => parse(nested(10_001))).code).toBe("MAX_DEPTH");
    expect(thrownBy(() => fromJson(nested(513))).code).toBe("MAX_DEPTH");
  });
});

describe("input and output", () => {
  const bytes = utf8(' ["é"] ');

  it.each([bytes, Buffer.from(bytes), bytes.buffer, new DataView(bytes.buffer, 1, 6), '["é"]'])(
    "take %o",
    (input) => {
      for (const decode of [parse, fromJson, decodeJson]) expect(decode(input)).toEqual(["é"]);
      expect(new JsonXS().utf8().decode(input)).toEqual(["é"]);
    },
  );

  it("refuse other input", () => {
    expect(() => fromJson(1)).toThrow(TypeError);
    expect(() => new JsonXS().incrFeed(null)).toThrow(TypeError);
  });

  it("follow utf8", () => {
    expect([toJson("é"), toJson("é", { utf8: true }), encodeJson("é")]).toEqual([
      '"é"',
      utf8('"é"'),
      utf8('"é"'),
    ]);
  });
});

describe("raw", () => {
  it("is written as it is", () => {
    expect(stringify({ price: raw("1.50") })).toBe('{"price":1.50}');
    expect(toJson([raw('{"a": "\\u0041"}')])).toBe('[{"a": "\\u0041"}]');
  });

  it("has its text, and a number's value", () => {
    expect(raw("1e2")).toBeInstanceOf(RawJson);
    expect([raw("1e2").text, raw("1e2").valueOf()]).toEqual(["1e2", 100]);
  });

  it.each(["", "1,2", "[1,]", "1 // c", "NaN", "\ufeff\ufeff1"])("refuses %j", (text) => {
    expect(() => raw(text)).toThrow(DecodeError);
  });

  it("takes only a string, and keeps no byte order mark", () => {
    expect(() => raw(1)).toThrow(TypeError);
    expect(toJson([raw("\ufeff1")])).toBe("[1]");
  });
});

describe("what users of other libraries run into", () => {
  it("keeps a double's shortest spelling a number under allowBignum", () => {
    expect(fromJson("[0.30000000000000004]", { allowBignum: true })).toStrictEqual([0.30000000000000004]);
  });

  it("gives a bigint in an ordinary object, and writes it back", () => {
    const text = '{"n":12345678901234567890}';
    const value = fromJson(text, { allowBignum: true });
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
    expect([value.n, toJson(value)]).toEqual([12345678901234567890n, text]);
  });

  it("takes a last comment without a newline", () => {
    expect(fromJson("[1] #x", { relaxed: true })).toEqual([1]);
  });

  it("waits for the rest of a number", () => {
    const coder = new JsonXS();
    expect([coder.incrParse("4"), coder.incrParse("2 ")]).toEqual([undefined, 42]);
  });

  it("sorts by code point for canonical, and by UTF-16 unit for canonicalize", () => {
    const value = { "\u{10000}": 1, "\uffff": 2 };
    expect(toJson(value, { canonical: true })).toBe('{"\uffff":2,"\u{10000}":1}');
    expect(canonicalize(value)).toBe('{"\u{10000}":1,"\uffff":2}');
  });

  it("reports a cycle under an array replacer", () => {
    const value = {};
    value.self = value;
    expect(() => stringify(value, ["self"])).toThrow(EncodeError);
  });
});

it("decodes what it encodes under every mix of options", () => {
  const flags = `ascii latin1 utf8 escapeSlash pretty indent spaceBefore spaceAfter finalNewline canonical
    relaxed loose allowBarekey allowSinglequote allowTags allowBignum shrink convertBlessed allowUnknown`.split(
    /\s+/,
  );
  const options = fc.record(
    { ...Object.fromEntries(flags.map((name) => [name, fc.boolean()])), indentLength: fc.nat(15) },
    { requiredKeys: [] },
  );
  check(
    fc.property(values, options, (value, options) => {
      const coder = new JsonXS(options);
      const text = coder.encode(value);
      expect(coder.decode(text)).toEqual(value);
      expect(toJson(value, options)).toEqual(text);
    }),
    1000,
  );
});

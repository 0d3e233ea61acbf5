// Each place where jsonxs departs from Perl on purpose. A title gives what Perl does, then why we do not.
import { DecodeError, EncodeError, fromJson, JsonXS, RawJson, toJson } from "jsonxs";
import { describe, expect, it } from "vitest";
import { utf8 } from "../support/text.js";

describe("numbers", () => {
  it("Perl reads 0.3 as a neighbouring double; every other reader rounds correctly", () => {
    expect(fromJson("0.3")).toBe(0.3);
  });

  it("Perl writes 15 digits and 1e-05; that loses digits, and JavaScript has its own spelling", () => {
    expect(toJson([0.1 + 0.2, 1e-5, 1e15])).toBe("[0.30000000000000004,0.00001,1000000000000000]");
  });

  it("Perl keeps 64-bit integers as numbers; a double would round them", () => {
    expect(fromJson("9007199254740993")).toBe("9007199254740993");
  });

  it("Perl reads -0 as 0; JSON.parse keeps the sign", () => {
    expect(fromJson("-0")).toBe(-0);
  });

  it("Perl writes bare inf and nan; that is not JSON", () => {
    expect(() => toJson(Infinity)).toThrow(EncodeError);
  });

  it("Perl's decode_prefix reads 1.5.5 as 2; the number ends at the second point", () => {
    expect(new JsonXS().decodePrefix("1.5.5")).toEqual([1.5, 3]);
  });

  it("JSON::PP makes every decimal big and rounds some integers; only what a double would change needs it", () => {
    const [plain, exact, big] = fromJson("[1.50,0.12345678901234567890,99999999999999999999]", {
      allowBignum: true,
    });
    expect([plain, exact.text, big]).toEqual([1.5, "0.12345678901234567890", 99999999999999999999n]);
    expect(exact).toBeInstanceOf(RawJson);
  });
});

describe("text", () => {
  it("Perl rejects a byte order mark; editors write them", () => {
    expect(fromJson(utf8("\ufeff[1]"))).toEqual([1]);
  });

  it("Perl needs utf8 to match the input; here the input's type says what it is", () => {
    expect([fromJson(utf8('"é"')), fromJson('"é"', { utf8: true })]).toEqual(["é", "é"]);
  });

  it("Perl writes Latin-1 bytes under latin1 and utf8; utf8 promises UTF-8", () => {
    expect(toJson("é中", { latin1: true, utf8: true })).toEqual(utf8('"é\\u4e2d"'));
  });

  it("Perl lets encoded surrogates through, both ways; they are not UTF-8", () => {
    expect(() => fromJson(Uint8Array.of(0x22, 0xed, 0xa0, 0x80, 0x22))).toThrow(DecodeError);
    expect(() => toJson("\ud800", { utf8: true })).toThrow(EncodeError);
  });

  it("Perl ends a comment at NUL; a comment runs to the end of its line", () => {
    expect(fromJson("[1 #\0x\n]", { relaxed: true })).toEqual([1]);
  });

  it("JSON::XS rejects slash comments; tsconfig.json has them", () => {
    expect(fromJson("[1, // a\n /* b */ 2]", { relaxed: true })).toEqual([1, 2]);
  });

  it("JSON::PP rejects \" and \\' in single quotes; holding them is what such strings are for", () => {
    expect(fromJson(`'"\\''`, { allowSinglequote: true })).toBe(`"'`);
  });

  it("JSON::PP accepts an empty bare key; it is a missing key", () => {
    expect(() => fromJson("{:1}", { allowBarekey: true })).toThrow(DecodeError);
  });

  it("JSON::PP puts no space after a comma under space_after; JSON::XS does", () => {
    expect(toJson([1, "/"], { spaceAfter: true, escapeSlash: true })).toBe('[1, "\\/"]');
  });
});

describe("options", () => {
  it("Perl's highest depth is 2^31; the scanner's stack has a fixed size", () => {
    expect(() => new JsonXS().maxDepth(2 ** 31)).toThrow(RangeError);
  });

  it("Perl takes any value for a flag, and only warns of a bad indent_length; a mistake should not pass", () => {
    expect(() => new JsonXS().ascii("0")).toThrow(TypeError);
    expect(() => new JsonXS().indentLength(16)).toThrow(RangeError);
  });

  it("Perl thaws any loaded class; input must not choose the code that runs", () => {
    expect(() => fromJson('("Date")[0]', { allowTags: true })).toThrow(DecodeError);
  });

  it("Perl finds a cycle only as excess depth; its path is more use", () => {
    const value = { a: [] };
    value.a.push(value);
    expect(() => toJson(value)).toThrow(expect.objectContaining({ code: "CYCLE", path: "/a/0" }));
  });
});

describe("incremental parsing", () => {
  const feed = (coder, ...chunks) => chunks.map((chunk) => coder.incrParse(chunk));

  it("Perl decodes a scalar that a chunk has cut; the result would depend on the network", () => {
    expect(feed(new JsonXS(), "12", "3 ", "tr", "ue")).toEqual([undefined, 123, undefined, true]);
  });

  it("Perl gives undef for both null and nothing yet; they differ", () => {
    expect(feed(new JsonXS(), "null", "")).toStrictEqual([null, undefined]);
  });

  it.each(["é ", "\x01", "#c\n"])("Perl swallows the stray text %j; bad input is reported", (text) => {
    expect(() => new JsonXS().incrParse(text)).toThrow(DecodeError);
  });

  it("Perl's incr_skip drops the value after a stray comma too; only the comma is at fault", () => {
    const coder = new JsonXS();
    expect(() => coder.incrParse(",[2]")).toThrow(DecodeError);
    coder.incrSkip();
    expect(coder.incrParse()).toEqual([2]);
  });

  it("Perl stalls at NUL; it is a character like any other", () => {
    expect(() => new JsonXS().incrParse("[1\0]")).toThrow(DecodeError);
  });

  it("Perl's scanner does not end a comment at CR; its decoder does", () => {
    expect(new JsonXS().relaxed().incrParse("[1#c\r]")).toEqual([1]);
  });

  it("Perl applies max_size to the whole buffer; the result would depend on the chunks", () => {
    expect(new JsonXS().maxSize(3).incrParseAll("[1]     [2]")).toEqual([[1], [2]]);
  });

  it("Perl's incr_text throws after a syntax error; that is when it is wanted", () => {
    const coder = new JsonXS();
    expect(() => coder.incrParse("[1,]")).toThrow(DecodeError);
    coder.incrText = coder.incrText.replace(",", "");
    expect(coder.incrParse()).toEqual([1]);
  });
});

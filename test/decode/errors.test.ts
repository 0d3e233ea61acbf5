import { DecodeError, fromJson, JsonXS, parse } from "jsonxs";
import { describe, expect, it } from "vitest";
import { thrownBy } from "../support/errors.js";
import { utf8 } from "../support/text.js";
import { inSteps } from "./support.js";

describe("an error", () => {
  it("says what was expected, what was found and where", () => {
    const error = thrownBy(() => parse('{"a":true]'));
    expect(error).toBeInstanceOf(SyntaxError);
    expect(error).toMatchObject({ name: "DecodeError", offset: 9, line: 1, column: 10 });
    expect(error.message).toBe(
      'expected "," or "}", found "]" at line 1, column 10 (offset 9), near: {"a":true]',
    );
  });

  it("counts offsets in the input's units, and columns in characters", () => {
    const text = '{\r\n"é/~":[0,\n "😀", x]}';
    const place = { line: 3, column: 7, path: "/é~1~0/2" };
    expect(thrownBy(() => parse(text))).toMatchObject({ ...place, offset: 20 });
    expect(thrownBy(() => parse(utf8(text)))).toMatchObject({ ...place, offset: 23 });
    expect(thrownBy(() => parse(Buffer.from(`\ufeff${text}`, "utf16le")))).toMatchObject({
      ...place,
      offset: 42,
    });
  });

  it("is placed rightly many windows in", () => {
    const text = `{"rows":[${'{"a":[1]},\n'.repeat(30_000)}{"a":[1,?]}]}`;
    for (const input of [text, utf8(text)]) {
      const place = { offset: text.indexOf("?"), line: 30_001, column: 9, path: "/rows/30000/a/1" };
      expect(thrownBy(() => parse(input))).toMatchObject(place);
    }
  });

  it("is UNEXPECTED_END for every cut of a document", () => {
    const bytes = utf8('{"a":[-1.5e+3,true,false,null,"\\ud83d\\ude00\\n😀é"],"b":{}}');
    for (let length = 0; length < bytes.length; length++) {
      expect(thrownBy(() => fromJson(bytes.subarray(0, length))).code, `at ${length}`).toBe("UNEXPECTED_END");
    }
  });

  it("shows control characters as escapes", () => {
    expect(thrownBy(() => parse('{"\\u001b[2J":\x1b[2J\u202e}')).message).toMatch(/^[ -~]+$/);
  });

  it.each([
    ["[1,]", "relaxed"],
    ["[1] // c", "relaxed"],
    ["{a:1}", "allowBarekey"],
    ["['a']", "allowSinglequote"],
    ['"\\q"', "must be doubled"],
    ['"\x01"', "loose"],
    ["[NaN]", "nonFinite"],
    ["[-Infinity]", "nonFinite"],
    ['"\\ud800"', "invalidUnicode"],
    ['("T")[]', "allowTags"],
  ])("for %j names the option %s", (text, option) => {
    expect(thrownBy(() => fromJson(text)).message).toContain(option);
  });

  it("spoils no later call", () => {
    for (const bad of ['[{"a":"x\\', "[".repeat(9999), '{"a":1e', "/*"]) {
      expect(() => fromJson(bad, { relaxed: true, maxDepth: 10_000 })).toThrow(DecodeError);
      expect(parse('[{"a":"y"}]')).toEqual([{ a: "y" }]);
    }
  });
});

describe("UTF-32 with a unit that is no character", () => {
  const bytes = new Uint8Array(Uint32Array.of(0x5b, 0x22, 0x110000, 0x22, 0x5d).buffer);

  it("is refused at that unit", () => {
    expect(thrownBy(() => parse(bytes))).toMatchObject({ code: "INVALID_UNICODE", offset: 8 });
    expect(thrownBy(() => new JsonXS().incrParse(bytes)).code).toBe("INVALID_UNICODE");
  });

  it("is mended on request", () => {
    const coder = new JsonXS({ invalidUnicode: "replace" });
    expect([coder.decode(bytes), coder.incrParse(bytes)]).toEqual([["\ufffd"], ["\ufffd"]]);
  });
});

it("refuses more values than THAW can take as arguments", () => {
  class List {
    static THAW = (_, ...values) => values.length;
  }
  const coder = new JsonXS().allowTags().tag("List", List);
  const tagged = (count) => `("List")[${Array(count).fill(0)}]`;
  expect(coder.decode(tagged(50_000))).toBe(50_000);
  expect(thrownBy(() => coder.decode(tagged(50_001))).code).toBe("MAX_SIZE");
});

it("joins an array that comes in thousands of runs", () => {
  const text = `[${Array.from({ length: 300_000 }, (_, i) => i)}]`;
  expect(JSON.stringify(inSteps(400, () => parse(text)))).toBe(text);
});

it("stops a reviver that plants a cycle", () => {
  function plant(key, value) {
    if (key === "0") this[1] = this;
    return value;
  }
  expect(() => parse("[0,0]", plant)).toThrow(RangeError);
});

describe("the highest depth", () => {
  const nested = (depth) => '[{"a":'.repeat(depth / 2) + "1" + "}]".repeat(depth / 2);
  function depthOf(value) {
    let depth = 0;
    for (; typeof value === "object"; depth++) value = Object.values(value)[0];
    return depth;
  }

  it.each([
    ["parse", parse],
    ["a reviver", (text) => parse(text, (_, value) => value)],
    [
      "a filter",
      (text) => fromJson(text, { maxDepth: 10_000, filterJsonObject: (object) => ({ ...object }) }),
    ],
  ])("is 10,000 with %s", (_, decode) => {
    expect(depthOf(decode(nested(10_000)))).toBe(10_000);
    expect(thrownBy(() => decode(`[${nested(10_000)}]`)).code).toBe("MAX_DEPTH");
  });
});

describe("input", () => {
  it("may be any view, or a buffer", () => {
    const { buffer } = utf8("xxxx[12]xxxx");
    for (const input of [new DataView(buffer, 4, 4), new Uint32Array(buffer, 4, 1), buffer.slice(4, 8)]) {
      expect(parse(input)).toEqual([12]);
    }
  });

  it("is made a string by parse alone", () => {
    expect([parse(12), parse(null), parse(["[1]"])]).toEqual([12, null, [1]]);
    expect(() => parse(undefined)).toThrow(DecodeError);
    expect(() => fromJson(12)).toThrow("expected JSON as a string");
  });

  it("with utf8 on is UTF-16 only by a mark", () => {
    const coder = new JsonXS().utf8();
    expect(coder.decode(Buffer.from("\ufeff[1]", "utf16le"))).toEqual([1]);
    expect(() => coder.decode(Buffer.from("[1]", "utf16le"))).toThrow("may be UTF-16");
  });
});

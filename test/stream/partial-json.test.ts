import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { DecodeError, parse } from "jsonxs";
import { PartialJson } from "jsonxs/stream";
import { describe, expect, it } from "vitest";
import { thrownBy } from "../support/errors.js";
import { check } from "../support/property.js";

const utf8 = (text) => new TextEncoder().encode(text);
const utf16 = (text) => Buffer.from("\ufeff" + text, "utf16le");
const FORMS = [(text) => text, utf8, utf16];

/** Values are compared last, so one that changed after it was given fails too. */
function expectEveryCut(input, sizes, options?) {
  const reader = new PartialJson(options);
  const given = [];
  for (let at = 0; at < input.length;) {
    const piece = input.slice(at, (at += sizes[given.length % sizes.length]));
    given.push([input.slice(0, at), reader.feed(piece).value]);
  }
  deepStrictEqual(reader.end(), parse(input, options));
  for (const [cut, value] of given) {
    const expected = parse(cut, { ...options, allowPartial: true });
    deepStrictEqual(
      [cut, value, JSON.stringify(Object.keys(value ?? {}))],
      [cut, expected, JSON.stringify(Object.keys(expected ?? {}))],
    );
  }
}

describe("value is what allowPartial gives, and never changes", () => {
  it("for any document, cut anywhere", () => {
    const sizes = fc.oneof(fc.constant([1]), fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1 }));
    const value = fc.jsonValue({ stringUnit: "binary", maxDepth: 4 });
    check(
      fc.property(value, fc.nat(2), fc.constantFrom(...FORMS), sizes, (data, space, form, cuts) =>
        expectEveryCut(form(JSON.stringify(data, null, space)), cuts),
      ),
      100,
    );
  });

  it.each([{}, { duplicateKeys: "first" }, { protoKeys: "drop" }])(
    "for a wide object, with %o",
    (options) => {
      const members = Array.from({ length: 130 }, (_, n) => `"k${n}":${n}`);
      expectEveryCut(`{"__proto__":{"a":1},${members},"7":[1],"toString":"ab","k0":"cd"}`, [7], options);
    },
  );

  it("so it is no scalar without allowNonref, even in the first bytes", () => {
    expectEveryCut(utf8(" [1]"), [1], { allowNonref: false });
    for (const text of ["1", '"a'])
      expect(() => new PartialJson({ allowNonref: false }).feed(utf8(text))).toThrow("found a scalar");
  });

  it.each([
    ['{"a":[true,false,null,-0,1.5e+3,"\\ud83d\\ude00\\ud83dé😀\\n"],"a":{"2":1,"__proto__":[1]}}', {}],
    ["true", {}],
    ['["a\ud83dbc"]', {}],
    ['["\\ud83d😀"]', { invalidUnicode: "replace" }],
    ["-12", {}],
    ["[12345678901234567890123,0.12345678901234567890123]", { allowBignum: true }],
    ["{a:[0,-0,+0x1e,.5,5.,5.e1,Infinity,-Infinity,NaN,null],/*c*/b:'\\0\\x41\\\r\n',}//d", { json5: true }],
    ["[1, # a\n true/* b */,]", { relaxed: true }],
    ["[NaN,-Infinity,Infinity]", { nonFinite: "literal" }],
    ['{"a":"one","a":["two"],"b":1}', { duplicateKeys: "first" }],
    ['{"a":"one","b":{"a":2}}', { duplicateKeys: "error", allowNonref: false }],
    ['{"__proto__":{"a":1},"constructor":{"b":1,"prototype":"x"}}', { protoKeys: "drop" }],
    ['[true,{"a":false}]', { booleanValues: [0, 1] }],
    [JSON.stringify(Array.from({ length: 140 }, (_, n) => (n % 7 ? n : [n]))), {}],
  ])("for text %#", (text, options) => {
    for (const form of FORMS) for (const size of [1, 3, 20]) expectEveryCut(form(text), [size], options);
  });

  it("for pieces longer than a window, and over many short ones", () => {
    const rows = Array.from({ length: 9000 }, (_, id) => ({ id, name: "é😀" + id }));
    for (const form of FORMS) {
      expectEveryCut(form(JSON.stringify(rows)), [7, 100_001]);
      expectEveryCut(form(JSON.stringify(rows.slice(0, 150))), [19]);
    }
  });
});

it("shares finished subtrees, also with the whole value", () => {
  const reader = new PartialJson();
  const first = reader.feed('{"done":{"a":1},"rows":[[1],[').value;
  expect(reader.value).toBe(first);
  for (const later of [reader.feed("2],[").value, reader.feed("]]}").end()]) {
    expect(later.done).toBe(first.done);
    expect(later.rows[0]).toBe(first.rows[0]);
  }
});

it("takes turns with other readers, and does not keep a piece's buffer", () => {
  const texts = ['{"a":["é😀",12]}', '[{"b":"x"},true]'].map(utf8);
  const readers = texts.map(() => new PartialJson());
  const buffer = new Uint8Array(1);
  for (let at = 0; at < 20; at++) {
    texts.forEach((text, n) => at < text.length && readers[n].feed(buffer.fill(text[at])));
    texts.forEach((text, n) =>
      expect(readers[n].value).toEqual(parse(text.slice(0, at + 1), { allowPartial: true })),
    );
  }
});

it("takes strings and bytes in turn", () => {
  const reader = new PartialJson().feed('["a').feed("b").feed(utf8("c")).feed("d").feed("e");
  expect(reader.value).toEqual(["abcde"]);
  expect(reader.feed(utf8('",1')).feed("2]").end()).toEqual(["abcde", 12]);
});

describe("faults", () => {
  it("count the plain pieces of a string", () => {
    const begun = () => new PartialJson().feed('["a').feed("bc").feed("d");
    expect(thrownBy(() => begun().feed("e\n"))).toMatchObject({ code: "CONTROL_CHARACTER", offset: 7 });
    expect(thrownBy(() => begun().end())).toMatchObject({ code: "UNEXPECTED_END", offset: 6 });
  });

  it("have their place in the whole text, and stay", () => {
    const reader = new PartialJson().feed('{"a":\n').feed("[1,");
    const error = thrownBy(() => reader.feed(" x"), DecodeError);
    expect(error).toMatchObject({ offset: 10, line: 2, column: 5, path: "/a/1" });
    for (const use of [() => reader.feed("]"), () => reader.value, () => reader.end()])
      expect(thrownBy(use)).toBe(error);
  });

  it.each([undefined, { allowPartial: true }])(
    "end() refuses cut text and leaves its value, under %j",
    (options) => {
      const reader = new PartialJson(options).feed('["a');
      expect(thrownBy(() => reader.end()).code).toBe("UNEXPECTED_END");
      expect(reader.value).toEqual(["a"]);
    },
  );

  it.each([
    ["[1] 2", {}, "TRAILING_TEXT"],
    ['["ééé', { maxSize: 6 }, "MAX_SIZE"],
    ["[1]      ", { maxSize: 6 }, "MAX_SIZE"],
    ["[[[", { maxDepth: 2 }, "MAX_DEPTH"],
    ['"abc', { allowNonref: false }, "NOT_A_CONTAINER"],
    ['{"a":1,"a":', { duplicateKeys: "error" }, "DUPLICATE_KEY"],
  ])("feed refuses %s under %j", (text, options, code) => {
    const reader = new PartialJson(options);
    expect(thrownBy(() => [...text].forEach((piece) => reader.feed(piece))).code).toBe(code);
  });

  it("server-sent events get a hint", () => {
    const messageFor = (piece) => thrownBy(() => new PartialJson().feed(piece), DecodeError).message;
    for (const piece of ['data: {"a":1}', "da", "event: delta", utf8("data: 1")])
      expect(messageFor(piece)).toContain("server-sent events");
    for (const piece of ["done", "[data:"]) expect(messageFor(piece)).not.toContain("server-sent");
  });

  it("options that need whole values are refused by name", () => {
    const options = {
      reviver: String,
      filterJsonObject: String,
      filterJsonSingleKeyObject: { a: String },
      allowTags: true,
    };
    for (const [name, value] of Object.entries(options))
      expect(() => new PartialJson({ [name]: value })).toThrow(name);
  });

  it("nothing is fed after the end", () => {
    const reader = new PartialJson().feed("12");
    expect([reader.end(), reader.end(), reader.value]).toEqual([12, 12, 12]);
    expect(() => reader.feed("3")).toThrow("after end()");
  });
});

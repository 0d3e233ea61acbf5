import { DecodeError, EncodeError, raw } from "jsonxs";
import { diff, mergePatch, patch, PatchError, remove, set } from "jsonxs/edit";
import { describe, expect, it } from "vitest";
import { thrownBy } from "../support/errors.js";

const relaxed = { relaxed: true };

describe("what is added follows its neighbours", () => {
  it.each([
    ['{"a":1.10}', "/b", [1, { c: 2 }], '{"a":1.10,"b":[1,{"c":2}]}'],
    ['{ "a": 1 }', "/b", [1, 2], '{ "a": 1, "b": [1, 2] }'],
    ['{"a":1, "b":2}', "/c", 3, '{"a":1, "b":2, "c":3}'],
    ['{"a" : 1}', "/b", 2, '{"a" : 1, "b" : 2}'],
    ["[1, 2]", "/-", 3, "[1, 2, 3]"],
    ["{}", "/a/b", 1, '{"a":{"b":1}}'],
    ["{\n}\n", "/a", 1, '{\n  "a": 1\n}\n'],
    ['{\r\n\t"a": 1\r\n}\r\n', "/b", [2], '{\r\n\t"a": 1,\r\n\t"b": [\r\n\t\t2\r\n\t]\r\n}\r\n'],
    ['{\n    "a": {}\n}', "/a/b", 1, '{\n    "a": {\n        "b": 1\n    }\n}'],
    ['{\n  "a": [1]\n}', "/a/-", 2, '{\n  "a": [1, 2]\n}'],
    ['{\n  "a": [1]\n}', "/a", [2, 3], '{\n  "a": [2, 3]\n}'],
    ['{\n  "a": 1\n}\n', "", [1], "[\n  1\n]\n"],
    ['\ufeff{"\\u0061":1}', "/a", "$&", '\ufeff{"\\u0061":"$&"}'],
    ["{}", '/"\n', raw("[ 1.0 ]"), '{"\\"\\n":[1.0]}'],
    ["{}", "/a", [new Date(0), 2n ** 64n], '{"a":["1970-01-01T00:00:00.000Z",18446744073709551616]}'],
  ])("%j at %j", (text, pointer, value, expected) => {
    expect(set(text, pointer, value)).toBe(expected);
    expect(set(Buffer.from(text), pointer, value)).toEqual(new TextEncoder().encode(expected));
  });

  it("and the options where it has none", () => {
    expect(set("{}", "/a", 1, { indent: true, indentLength: 1 })).toBe('{\n "a": 1\n}');
    expect(set('{"b":0}', "/é", 1, { pretty: true, ascii: true })).toBe('{"b":0,"\\u00e9":1}');
  });

  it("at the start of an array", () => {
    const first = [{ op: "add", path: "/0", value: 0 }];
    expect(patch("[ 1, 2 ]", first)).toBe("[ 0, 1, 2 ]");
    expect(patch("[\n 1\n]", first)).toBe("[\n 0,\n 1\n]");
  });

  it("and what moves is indented anew", () => {
    const text = '{\n "a": [\n  1.0 // one\n ],\n "b": {}\n}';
    expect(patch(text, [{ op: "move", from: "/a", path: "/b/c" }], relaxed)).toBe(
      '{\n "b": {\n  "c": [\n   1.0 // one\n  ]\n }\n}',
    );
  });
});

it.each([
  ["[1, 2, 3]", "/0", "[2, 3]"],
  ["[1, 2, 3]", "/1", "[1, 3]"],
  ["[ 1, 2, 3 ]", "/2", "[ 1, 2 ]"],
  ['{\n  "a": 1\n}', "/a", "{}"],
  ["[\n  1, 2,\n  3, 4\n]", "/2", "[\n  1, 2,\n  4\n]"],
  ['{"a":1,"b":2,"\\u0061":3}', "/a", '{"b":2}'],
  ['{"u":{"r":1},"u":{}}', "/u/r", '{"u":{},"u":{}}'],
  ['{"a": 1}', "/a/b/c", '{"a": 1}'],
])("remove from %j at %j", (text, pointer, expected) => {
  expect(remove(text, pointer)).toBe(expected);
});

describe("comments", () => {
  const text = '{ // head\n  // above a\n  "a": 1, // on a\n  "b": 2 /* on b */\n  // "c": 3\n}';
  it.each([
    [{ a: 5 }, text.replace("1", "5")],
    [{ a: null }, text.replace('  "a": 1, // on a\n', "")],
    [{ b: null }, '{ // head\n  // above a\n  "a": 1 // on a\n  // "c": 3\n}'],
    [{ d: 4 }, text.replace("2 /* on b */", '2, /* on b */\n  "d": 4')],
    [{ a: null, b: null }, '{ // head\n  // above a\n  // "c": 3\n}'],
  ])("stay around %j", (changes, expected) => {
    expect(mergePatch(text, changes, relaxed)).toBe(expected);
  });

  it("never swallow what follows them", () => {
    expect(remove("[1, // one\n 2]", "/1", relaxed)).toBe("[1 // one\n]");
    expect(set("[\n  // none\n]", "/-", 1, relaxed)).toBe("[\n  // none\n  1\n]");
  });

  it("and a trailing comma stays one", () => {
    expect(set("[\n 1,\n]", "/-", 2, relaxed)).toBe("[\n 1,\n 2,\n]");
    expect(remove("[\n 1,\n 2,\n]", "/1", relaxed)).toBe("[\n 1,\n]");
  });
});

it("a repeated key follows duplicateKeys, and is one key once it is set", () => {
  const text = '{"a":[1],"b":0,"a":[2]}';
  expect(set(text, "/a", 3)).toBe('{"a":3,"b":0}');
  expect(set(text, "/a/0", 3)).toBe('{"a":[1],"b":0,"a":[3]}');
  expect(set(text, "/a/0", 3, { duplicateKeys: "first" })).toBe('{"a":[3],"b":0,"a":[2]}');
  expect(() => set(text, "/b", 3, { duplicateKeys: "error" })).toThrow(DecodeError);
});

it("numbers are exact", () => {
  const text = "[12345678901234567890,1.10]";
  const test = (path, value) => patch(text, [{ op: "test", path, value }]);
  expect(test("/0", 12345678901234567890n)).toBe(text);
  expect(test("/1", 1.1)).toBe(text);
  expect(() => test("/0", 12345678901234567891n)).toThrow(PatchError);
  expect(() => test("/1", raw("1.10000000000000000001"))).toThrow(PatchError);
  expect(patch(text, [{ op: "copy", from: "/1", path: "/0" }])).toBe("[1.10,12345678901234567890,1.10]");
  const other = "[12345678901234567891,1.10000000000000000001]";
  expect(patch(text, diff(text, other))).toBe(other);
});

it("bytes keep their encoding", () => {
  const utf16 = (text) => Buffer.from(text, "utf16le");
  const utf32 = (text) => Buffer.from(Uint32Array.from(text, (c) => c.codePointAt(0)).buffer);
  for (const encode of [utf16, (text) => utf16(text).swap16(), utf32, (text) => utf32(text).swap32()]) {
    for (const mark of ["", "\ufeff"]) {
      expect(Buffer.from(set(encode(`${mark}["é"]`), "/-", "😀"))).toEqual(encode(`${mark}["é","😀"]`));
    }
  }
});

it("no path or merge reaches a prototype", () => {
  const changes = JSON.parse('{"__proto__":{"x":1}}');
  for (const result of [set({}, "/__proto__/x", 1), mergePatch({}, changes), patch({}, diff({}, changes))]) {
    expect(JSON.stringify(result)).toBe('{"__proto__":{"x":1}}');
    expect(result.x).toBeUndefined();
  }
  expect(set("{}", "/__proto__/x", 1)).toBe('{"__proto__":{"x":1}}');
  expect(set({}, "/constructor/prototype/x", 1)).toEqual({ constructor: { prototype: { x: 1 } } });
  expect(() => patch({}, [{ op: "copy", from: "/constructor", path: "/a" }])).toThrow(PatchError);
  expect(() => patch([], [{ op: "replace", path: "/length", value: 1 }])).toThrow(PatchError);
});

it("a failure names its operation, cause and place", () => {
  const operations = [
    { op: "remove", path: "/a/0" },
    { op: "move", from: "/a/0/b", path: "/c" },
  ];
  expect(thrownBy(() => patch('{"a":[1]}', operations), PatchError)).toMatchObject({
    code: "NOT_FOUND",
    index: 1,
    path: "/a/0/b",
    message: 'operation 1: "/a" is an array of 0, and has no index "0", at "/a/0/b"',
  });
  expect(thrownBy(() => set("{}", "a", 1)).code).toBe("INVALID_POINTER");
  expect(thrownBy(() => set("[]", "/1", 1)).code).toBe("INVALID_INDEX");
  expect(() => set("{}", "/a", undefined)).toThrow(TypeError);
  expect(() => set("{}", "/a", NaN)).toThrow(EncodeError);
  expect(() => set('{"a":1,"b":x}', "/a", 2)).toThrow(DecodeError);
});

it("cycles and runaway copies end in an error", () => {
  const [a, b] = [{}, {}];
  a.self = a;
  b.self = b;
  expect(thrownBy(() => diff(a, b)).code).toBe("MAX_DEPTH");
  expect(thrownBy(() => mergePatch("{}", a)).code).toBe("MAX_DEPTH");
  const doublings = Array(60).fill({ op: "copy", from: "", path: "/-" });
  expect(thrownBy(() => patch("[]", doublings, { maxSize: 1000 })).code).toBe("MAX_SIZE");
});

const bytesOf = (text) => new TextEncoder().encode(text);

it.each([
  ["{}", "/files/-", '{"files":["a"]}'],
  ["{}", "/a/-/-/b", '{"a":[[{"b":"a"}]]}'],
  ["[]", "/-/-", '[["a"]]'],
  ["{}", "/a/0", '{"a":{"0":"a"}}'],
  ['{"a":{}}', "/a/-", '{"a":{"-":"a"}}'],
])("only a missing parent before - is an array: %j at %j", (text, pointer, expected) => {
  expect(set(text, pointer, "a")).toBe(expected);
  expect(set(JSON.parse(text), pointer, "a")).toEqual(JSON.parse(expected));
});

describe("a patch that is not yet decoded", () => {
  const changes = '{"a":null,"b":[1.10,12345678901234567890]}';
  const forms = (text) => [
    Buffer.from(text),
    bytesOf(text).buffer,
    new DataView(bytesOf(text).buffer),
    Buffer.from(`\ufeff${text}`, "utf16le"),
    raw(text),
  ];

  it("is read as JSON, with its digits", () => {
    const expected = '{"b":[1.10,12345678901234567890]}';
    for (const form of forms(changes)) expect(mergePatch('{"a":1}', form)).toBe(expected);
    const operations = '[{"op":"add","path":"/b","value":[1.10,12345678901234567890]}]';
    for (const form of [operations, ...forms(operations)]) expect(patch("{}", form)).toBe(expected);
    expect(mergePatch({ a: 1 }, bytesOf(changes))).toEqual({ b: [1.1, 12345678901234567890n] });
    expect(() => mergePatch("{}", bytesOf("{"))).toThrow(DecodeError);
    expect(mergePatch("{}", new DataView(new TextEncoder().encode('{"b":2}').buffer))).toBe('{"b":2}');
    expect(mergePatch("{}", Float64Array.of(1.5, 2))).toBe("[1.5,2]");
    expect(mergePatch("{}", Uint16Array.of(49))).toBe("[49]");
    expect(() => patch("{}", "{}")).toThrow(/expected an array of operations/);
  });

  it.each([changes, "{}", "\ufeff\r\n {} ", '// c\n{"a":1,}'])("is refused as the string %j", (text) => {
    for (const data of ["{}", bytesOf("{}"), {}])
      expect(() => mergePatch(data, text, relaxed)).toThrow(/raw\(text\) or parse\(text\)/);
  });

  it.each(["bar", "{name}", "/* {", "", "[1]"])(
    "is not the string %j, which replaces the document",
    (text) => {
      expect(mergePatch("{}", text)).toBe(JSON.stringify(text));
    },
  );
});

describe.each(["\n", "\r\n", "\r"])("with lines that end in %j", (newline) => {
  const ended = (text) => text.replaceAll("\n", newline);

  it.each([
    ['{"a":1 // c\n}', "/c", relaxed, '{"a":1, // c\n"c":3\n}'],
    ["[[1 # c\n]]", "/0/-", relaxed, "[[1, # c\n3\n]]"],
    ["\n{}", "/c", { indent: true, indentLength: 1 }, '\n{\n "c": 3\n}'],
    ["{} // c\n", "/c", { json5: true, indent: true, indentLength: 1 }, '{\n "c": 3\n} // c\n'],
    ["// c\n", "/c", relaxed, '// c\n{\n  "c": 3\n}\n'],
    ["\ufeff/* a */\n// b", "/-", { json5: true }, "\ufeff/* a */\n// b\n[\n  3\n]\n"],
    ["\n", "", relaxed, "\n3\n"],
  ])("%j at %j keeps to them", (text, pointer, options, expected) => {
    expect(set(ended(text), pointer, 3, options)).toBe(ended(expected));
    for (const encoding of text.length > 1 ? ["utf8", "utf16le"] : ["utf8"]) {
      const edited = set(Buffer.from(ended(text), encoding), pointer, 3, options);
      expect(Buffer.from(edited).toString(encoding)).toBe(ended(expected));
    }
  });
});

describe("text without a value", () => {
  it.each(["", "\ufeff", "# c\n"])("%j gains its first member from any edit", (text) => {
    const expected = `${text}{\n  "a": 1\n}\n`;
    expect(set(text, "/a", 1, relaxed)).toBe(expected);
    expect(mergePatch(text, { a: 1 }, relaxed)).toBe(expected);
    expect(patch(text, [{ op: "add", path: "/a", value: 1 }], relaxed)).toBe(expected);
    expect(remove(text, "/a", relaxed)).toBe(text);
    expect(() => set(text, "/a", 1)).toThrow(DecodeError);
  });

  it.each(["/* open", "/*/", "/", "/x", "// c\n{"])("is not %j, which is malformed", (text) => {
    expect(() => set(text, "/a", 1, relaxed)).toThrow(DecodeError);
  });
});

it("thousands of shifts in one array give what splicing gives", () => {
  const start = Array.from({ length: 5000 }, (_, id) => ({ id }));
  const model = structuredClone(start);
  const operations = [];
  for (let i = 0; i < 30_000; i++) {
    const at = i < 10_000 ? i % 7 : (i * 7919) % model.length;
    const path = `/a/${at}`;
    if (i % 5 < 3) {
      operations.push({ op: "add", path, value: { i } });
      model.splice(at, 0, { i });
    } else if (i % 5 === 3) {
      operations.push({ op: "move", from: path, path: "/a/-" }, { op: "remove", path: "/a/0" });
      model.push(...model.splice(at, 1));
      model.shift();
    } else {
      operations.push({ op: "add", path: `${path}/seen`, value: i });
      model[at].seen = i;
    }
    if (i === 15_000) operations.push({ op: "test", path: "", value: { a: structuredClone(model) } });
  }
  operations.push({ op: "copy", from: "/a", path: "/b" }, { op: "remove", path: "/a/0" });
  const expected = JSON.stringify({ a: model.slice(1), b: model });
  expect(JSON.stringify(patch({ a: start }, operations)) === expected).toBe(true);
  expect(patch(JSON.stringify({ a: start }), operations) === expected).toBe(true);
}, 30_000);

it("takes 10,000 operations on a large document", () => {
  const rows = Array.from({ length: 20_000 }, (_, id) => ({ id, name: `row ${id}` }));
  const operations = Array.from({ length: 10_000 }, (_, i) =>
    i % 2 ? { op: "remove", path: `/rows/${i}` } : { op: "add", path: `/rows/${i}/n`, value: i },
  );
  const write = (value) => JSON.stringify(value, null, 2);
  expect(patch(write({ rows }), operations) === write(patch({ rows }, operations))).toBe(true);
});

it("refuses a patch that is cut off, even under allowPartial", () => {
  const partial = { allowPartial: true };
  const errors = [
    () => patch("{}", '[{"op": "add", "path": "/a", "value": 12', partial),
    () => mergePatch({}, new TextEncoder().encode('{"a": 12'), partial),
  ].map((edit) => thrownBy(edit).code);
  expect(errors).toEqual(["UNEXPECTED_END", "UNEXPECTED_END"]);
});

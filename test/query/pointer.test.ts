import fc from "fast-check";
import { fromJson } from "jsonxs";
import { pick, pointer } from "jsonxs/pointer";
import { describe, expect, it } from "vitest";
import { check } from "../support/property.js";
import { utf16 } from "../support/text.js";
import { failure } from "./support.js";

describe.each([
  ["a value", (value) => value],
  ["text", (value) => JSON.stringify(value)],
  ["bytes", (value) => Buffer.from(JSON.stringify(value))],
])("on %s", (_form, prepare) => {
  const value = {
    list: ["x", null],
    "": 0,
    "a/b": 1,
    "m~n": 2,
    "~1": 3,
    "c%d": 4,
    " ": 5,
    "01": 6,
    "*": 7,
    "-": 8,
  };
  it.each([
    ["", value],
    ["/list/0", "x"],
    ["/list/1", null],
    ["/", 0],
    ["/a~1b", 1],
    ["/m~0n", 2],
    ["/~01", 3],
    ["/c%d", 4],
    ["/ ", 5],
    ["/01", 6],
    ["/*", 7],
    ["/-", 8],
    ...["2", "-", "-1", "00", "1e0", "", "*", "length", "0/0", "0/length", "1/a"].map((step) => [
      `/list/${step}`,
    ]),
  ])("%j", (path, found = undefined) => expect(pointer(prepare(value), path)).toEqual(found));

  it("picks repeated, nested and absent paths in the order asked", () => {
    const paths = ["/list/0", "/no", "/list", "/list/0"];
    expect(pick(prepare(value), paths)).toEqual(["x", undefined, ["x", null], "x"]);
    expect(pick(prepare(value), paths, { as: "string" })).toEqual(['"x"', undefined, '["x",null]', '"x"']);
  });
});

it.each([
  ["a", 0],
  ["#/a", 0],
  ["/a~", 3],
  ["/a/~2", 4],
])("refuses the pointer %j", (path, position) => {
  expect(failure(() => pointer("{}", path))).toMatchObject({ code: "SYNTAX", position });
});

it("refuses one pointer where pick wants a list", () => expect(() => pick("{}", "/a")).toThrow(TypeError));

it("lets the last duplicate win, even if it lacks the path", () => {
  expect(pick('{"a":{"b":1,"c":2},"\\u0061":{"c":3}}', ["/a/b", "/a/c"])).toEqual([undefined, 3]);
});

it("checks the text when nothing is asked for", () => expect(() => pick("[1,]", [])).toThrow(SyntaxError));

describe("text gives what decoding and then indexing gives", () => {
  const strictKeys = [
    '"a"',
    '"a"',
    '"\\u0061"',
    '"b"',
    '"0"',
    '""',
    '"/~"',
    '"\\/~"',
    '"é"',
    '"\\u00e9"',
    '"__proto__"',
  ];
  const strictLeaves = [
    "1",
    "-0",
    "1.50",
    "1e400",
    "9007199254740993",
    "0.12345678901234567890",
    "true",
    "false",
    "null",
    '"]}\\""',
    '"😀"',
  ];
  const lenientKeys = ["a", "'b'", '"\\ud800"', '/* } */ "a"'];
  const lenientLeaves = ["'x'", "NaN", "-Infinity", '"\\udc00"', '"\t"', "[1,]", "2 # ]\n"];

  const documents = (keys, leaves) =>
    fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom(...leaves),
        tie("array"),
        tie("object"),
        tie("object"),
      ),
      array: fc.array(tie("value"), { maxLength: 3 }).map((items) => `[${items.join(", ")}]`),
      object: fc
        .array(fc.tuple(fc.constantFrom(...keys), tie("value")), { maxLength: 4 })
        .map((members) => `{${members.map((member) => member.join(":")).join(",\n")}}`),
    })).value;
  const strict = documents(strictKeys, strictLeaves);
  const lenient = documents([...strictKeys, ...lenientKeys], [...strictLeaves, ...lenientLeaves]);
  const damaged = fc
    .tuple(strict, fc.nat(), fc.nat(2), fc.constantFrom("", ",", "]", "}", '"', "\\", "x", "0", "\0"))
    .map(
      ([text, at, cut, insert]) =>
        text.slice(0, at % text.length) + insert + text.slice((at % text.length) + cut),
    );

  const step = fc.constantFrom(
    "/a",
    "/a",
    "/b",
    "/0",
    "/1",
    "/",
    "/~1~0",
    "/é",
    "/__proto__",
    "/\ud800",
    "/\ufffd",
  );
  const paths = fc.array(
    fc.array(step, { maxLength: 3 }).map((steps) => steps.join("")),
    { minLength: 1, maxLength: 6 },
  );
  const forms = fc.constantFrom(String, Buffer.from, (text) => utf16(`\ufeff${text}`));
  const some = (model) => fc.record(model, { requiredKeys: [], noNullPrototype: true });
  const common = {
    allowBignum: fc.boolean(),
    shrink: fc.boolean(),
    duplicateKeys: fc.constantFrom("last", "first", "first", "error"),
    invalidUnicode: fc.constantFrom("replace", "keep"),
  };
  const leniency = {
    relaxed: true,
    loose: true,
    allowBarekey: true,
    allowSinglequote: true,
    nonFinite: "literal",
  };
  const limits = {
    maxDepth: fc.integer({ min: 1, max: 5 }),
    maxSize: fc.nat(200),
    allowNonref: fc.boolean(),
  };
  const hooks = {
    booleanValues: fc.constant([{ a: "no" }, 1n]),
    filterJsonObject: fc.constant((object) => ("b" in object ? [object.b] : undefined)),
    filterJsonSingleKeyObject: fc.constant({ a: (value) => ({ b: typeof value }), 0: () => undefined }),
  };

  const outcome = (run) => {
    try {
      return run();
    } catch (error) {
      if (error.name !== "DecodeError") throw error;
      return { code: error.code, offset: error.offset };
    }
  };

  it.each([
    ["strict text", strict, some(common)],
    ["damaged text", damaged, some(common)],
    ["lenient text", lenient, some(common).map((options) => ({ ...leniency, ...options }))],
    ["lenient text without its options", lenient, some({ relaxed: fc.boolean(), allowTags: fc.boolean() })],
    ["limits", strict, some(limits)],
    ["filters", strict, some({ ...common, ...hooks })],
  ])("%s", (_name, texts, optionSets) => {
    const property = fc.property(texts, forms, paths, optionSets, (text, form, wanted, options) => {
      const input = form(text);
      // In an array, so that a decoded string is not taken for text.
      const expected = outcome(() =>
        pick(
          [fromJson(input, options)],
          wanted.map((path) => `/0${path}`),
        ),
      );
      expect(outcome(() => pick(input, wanted, options))).toEqual(expected);
    });
    check(property, 500);
  });
});

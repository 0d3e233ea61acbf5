import { fromJson, JsonXS, parse } from "jsonxs";
import { expect, it } from "vitest";
import { utf8 } from "../support/text.js";
import { expectNative, numbered, record, repeated } from "./records.js";
import { expectSame } from "./support.js";

it.each([
  '{"__proto__":{"x":1},"a":2}',
  '{"a":1,"__proto__":null}',
  '{"constructor":1,"toString":2,"hasOwnProperty":3}',
  '{"a":1,"b":2,"a":3}',
  '{"b":1,"2":2,"1":3,"a":4,"01":5,"4294967294":6,"4294967295":7,"-1":8,"2":9}',
  '{"99999999":1,"0":2}',
  '{"2":1,"b":2,"0":3,"1.5":4,"1":5},{"1":1,"0":2,"valueOf":3},{"1":1,"0":2,"1":3},{"900":1,"a":2}',
  '{"\\u0061":1,"a\\"b":2,"\\\\":3,"é":4,"\\ud800":5,"":6,"\\u0031":7,"a":8}',
  '{"a":{"a":{"a":[{"a":{}}]}}}',
  '{"a":1},{"a":1.5},{"a":"x"},{"a":null},{"ab":1},{"a":1,"b":2}',
  "[1,2.5,-0,268435455,268435456,-268435456,-268435457,4294967296],[1,2],[1.5,2],[[]],[1,null]",
])("builds a hot %s", (item) => expectNative(repeated(item)));

it.each([1, 2, 3, 4, 5, 8, 9, 11, 13, 16, 17, 32, 33, 64, 65, 127, 128, 129, 256, 257, 1100])(
  "builds hot records of %i keys",
  (count) => {
    expectNative(repeated(record(numbered(count, (i) => `key${i}`)), 200));
  },
);

it.each([13, 14, 15, 16, 30, 31, 127, 128, 129])(
  "tells apart keys that differ after %i letters",
  (length) => {
    expectNative(
      repeated(
        ["a", "b", ""].map((last) => record(["k".repeat(length) + last])),
        100,
      ),
    );
  },
);

it.each([
  ["a setter", { set: () => expect.fail("the setter ran") }],
  ["a read-only value", { value: 0, writable: false }],
])("makes own properties when Object.prototype gains %s for a hot key", (_, descriptor) => {
  const texts = [
    repeated('{"planted":1,"b":2}'),
    repeated('{"3":1,"planted":2}'),
    repeated('{"0":1,"1":1,"planted":2}'),
    repeated(record([...numbered(12, (i) => `key${i}`), "planted"])),
    '{"planted":1,"b":2}',
    repeated("[1,null,2.5,4]"),
  ];
  texts.forEach(expectNative);
  Object.defineProperty(Object.prototype, "planted", { ...descriptor, configurable: true });
  let values;
  try {
    values = texts.map((text) => parse(text));
  } finally {
    delete Object.prototype.planted;
  }
  values.forEach((value, i) => expectSame(value, JSON.parse(texts[i])));
});

it("reads one string, key or number that is longer than a window", () => {
  for (const unit of ["a", "é", "中", "😀", "\\n", "\\ud83d\\ude00"]) {
    const long = unit.repeat(150_001);
    expectNative(`[1,"${long}",{"${long}":"x${long}"}]`);
  }
  expectNative(`[0.${"0".repeat(200_000)}1e200001,${"9".repeat(200_000)},1e${"0".repeat(200_000)}2]`);
  expectNative(`[${" ".repeat(200_000)}1${"\n".repeat(200_000)}]`);
});

it.each([
  ['{"\\u0031":"first","1":"last"}', {}],
  ['{"2":0,"\\u0031":"first","a":0,"1":"last"}', {}],
  ['{/*c*/"1":"first","1":"last"}', { relaxed: true }],
  ['{1:"first","1":"last"}', { allowBarekey: true }],
  [`{"1":"first",'1':"last"}`, { allowSinglequote: true }],
])("takes an index key for one key however it is spelt: %s", (text, options) => {
  for (const input of [text, utf8(text), utf8(text)]) {
    const decode = (duplicateKeys) => new JsonXS({ ...options, duplicateKeys }).decode(input)[1];
    expect([decode("last"), decode("first")]).toEqual(["last", "first"]);
    expect(() => decode("error")).toThrow("again");
  }
});

it("builds variants of a wide record, which share their first segments", () => {
  const keys = numbered(90, (i) => `wide${i}`);
  const variants = numbered(90, (i) => record(keys.toSpliced(i, 1, ...numbered(i % 3, (n) => `other${n}`))));
  expectNative(repeated(variants, 20));
});

it("takes as UTF-8 exactly what TextDecoder does", () => {
  const edges = [
    0x41, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xc1, 0xc2, 0xdf, 0xe0, 0xe1, 0xed, 0xef, 0xf0, 0xf1,
    0xf4, 0xf5, 0xff,
  ];
  const ends = [0x41, 0x80, 0xbf, 0xc2];
  const quads = edges.flatMap((a) =>
    edges.flatMap((b) => ends.flatMap((c) => ends.map((d) => [a, b, c, d]))),
  );
  const wrong = quads.filter((quad, i) => {
    const bytes = Buffer.concat([
      Buffer.from(`"${"x".repeat(58 + (i % 7))}`),
      Buffer.from(quad),
      Buffer.from('"'),
    ]);
    return fromJson(bytes, { invalidUnicode: "replace" }) !== JSON.parse(bytes.toString());
  });
  expect(wrong).toEqual([]);
});

it.each([0, 1, 2])("takes new options while Object.prototype has a setter for index %i", (index) => {
  const decoded = [];
  Object.defineProperty(Object.prototype, index, { set: () => {}, configurable: true });
  try {
    for (let i = 0; i < 8; i++) decoded[i + 3] = fromJson("[1,2,3]", { maxSize: 1000 + 10 * index + i });
  } finally {
    delete Object.prototype[index];
  }
  expect(decoded.slice(3)).toEqual(Array(8).fill([1, 2, 3]));
});

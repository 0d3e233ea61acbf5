import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { raw, toJson } from "jsonxs";
import { fromPaths, paths, pathTable } from "jsonxs/table";
import { check } from "../support/property.js";

describe("paths", () => {
  it("gives a row per leaf, from a value, text or bytes", () => {
    const text = '{"a":[1,{"b":null}],"c":[],"d":{}}';
    for (const data of [JSON.parse(text), text, Buffer.from(text)]) {
      expect(paths(data)).toEqual([
        ["a", 0, 1],
        ["a", 1, "b", null],
        ["c", []],
        ["d", {}],
      ]);
    }
    expect(paths('"x"')).toEqual([["x"]]);
  });

  it("keeps the order of integer-like keys in text", () => {
    const text = '{"b":1,"10":[{"2":2,"1":3}],"9":4}';
    const rows = [
      ["b", 1],
      ["10", 0, "2", 2],
      ["10", 0, "1", 3],
      ["9", 4],
    ];
    expect(paths(text)).toEqual(rows);
    expect(paths(Buffer.from(text))).toEqual(rows);
  });

  it("takes the decoding options, and takes a RawJson or a date for a leaf", () => {
    expect(paths("[9007199254740993,]", { allowBignum: true, relaxed: true })).toEqual([
      [0, 9007199254740993n],
    ]);
    const leaves = [raw("1.0"), new Date(0)];
    expect(paths(leaves)).toEqual([
      [0, leaves[0]],
      [1, leaves[1]],
    ]);
  });

  it("sees undefined as the encoder does", () => {
    expect(paths({ a: undefined, b: [undefined] })).toEqual([["b", 0, null]]);
  });

  it("refuses a cycle, but not a value that is there twice", () => {
    const shared = [1];
    expect(paths([shared, shared])).toHaveLength(2);
    shared.push({ back: shared });
    expect(() => paths(shared)).toThrow(/cyclic.*"\/1\/back"/);
  });

  it("pads a table", () => {
    expect(pathTable({ a: 1, b: [null] })).toStrictEqual([
      ["a", 1, undefined],
      ["b", 0, null],
    ]);
  });
});

describe("fromPaths", () => {
  it("is the inverse of paths and pathTable", () => {
    const key = fc.oneof(fc.string(), fc.constantFrom("__proto__", "constructor", "length", "0", "1", "10"));
    const { json } = fc.letrec((tie) => ({
      json: fc.oneof(
        { maxDepth: 4 },
        fc.jsonValue({ maxDepth: 0 }),
        fc.array(tie("json"), { maxLength: 4 }),
        fc.dictionary(key, tie("json"), { maxKeys: 4 }),
      ),
    }));
    check(
      fc.property(json, (value) => {
        const text = JSON.stringify(value);
        const data = typeof value === "string" ? text : JSON.parse(text);
        expect(JSON.stringify(fromPaths(paths(data)))).toBe(text);
        expect(JSON.stringify(fromPaths(pathTable(data)))).toBe(text);
        expect(toJson(fromPaths(paths(text, { allowBignum: true })))).toBe(text);
      }),
      1000,
    );
  });

  it("works 10,000 deep", () => {
    const text = '{"a":['.repeat(5000) + "1" + "]}".repeat(5000);
    expect(toJson(fromPaths(paths(text, { maxDepth: 10_000 })), { maxDepth: 10_000 })).toBe(text);
  });

  it("reaches no prototype", () => {
    const value = fromPaths([
      ["__proto__", "x", 1],
      ["constructor", "prototype", "x", 2],
    ]);
    expect(JSON.stringify(value)).toBe('{"__proto__":{"x":1},"constructor":{"prototype":{"x":2}}}');
    expect(() =>
      fromPaths([
        ["a", []],
        ["a", "__proto__", "x", 1],
      ]),
    ).toThrow(/row 1 needs an object/);
    expect(() =>
      fromPaths([
        ["a", Array.prototype],
        ["a", 0, 1],
        ["b", Object],
        ["b", "prototype", "x", 1],
      ]),
    ).toThrow(/row 3/);
    expect(() => fromPaths([[["__proto__"], "x", 1]])).toThrow(/expected a key or an index/);
    expect([value.x, {}.x, [][0]]).toEqual([undefined, undefined, undefined]);
  });

  it("takes rows in any order, fills gaps, and changes no row", () => {
    const rows = [
      ["a", []],
      ["a", 2, "c"],
      ["a", 0, "x"],
      ["a", 0, "a"],
      ["a", []],
    ];
    expect(fromPaths(rows)).toStrictEqual({ a: ["a", null, "c"] });
    expect(rows[0]).toEqual(["a", []]);
    expect(fromPaths([])).toBeUndefined();
  });

  it.each([
    [
      [
        ["a", 1],
        ["a", "b", 2],
      ],
      'row 1 needs an object at "/a", where an earlier row put 1',
    ],
    [
      [
        ["a", "b", 2],
        ["a", 1],
      ],
      'row 1 needs a leaf at "/a"',
    ],
    [
      [
        ["a", 1],
        [0, 1],
      ],
      "row 1 needs an array at the top level",
    ],
    [[[-1, 1]], "found -1"],
    [[[0.5, 1]], "found 0.5"],
    [[[4e9, 1]], "gaps"],
    [[[2 ** 40, 1]], "gaps"],
    [[[]], "row 0 has no leaf"],
    [[1], "row 0: expected an array"],
    [null, "expected a list of rows"],
  ])("refuses %j", (rows, message) => {
    expect(() => fromPaths(rows)).toThrow(message);
  });
});

import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { raw } from "jsonxs";
import { toColumns, toRows } from "jsonxs/table";
import { check } from "../support/property.js";

const doubles = (...numbers) => new Float64Array(numbers);
const typed = (cells, options) =>
  toColumns(
    cells.map((a) => ({ a })),
    { typed: true, ...options },
  ).a;

describe("toColumns", () => {
  it("takes ragged records, and keeps columns in first-seen order", () => {
    const text = '[{"z":1},{"a":"x","z":null},{}]';
    expect(Object.entries(toColumns(text))).toEqual([
      ["z", [1, null, null]],
      ["a", [null, "x", null]],
    ]);
    expect(toColumns(Buffer.from(text), { fill: 0 })).toEqual({ z: [1, null, 0], a: [0, "x", 0] });
    expect(toColumns([])).toEqual({});
  });

  it("sees only own properties", () => {
    const columns = toColumns('[{"__proto__":1,"constructor":2},{}]');
    expect(JSON.stringify(columns)).toBe('{"__proto__":[1,null],"constructor":[2,null]}');
    expect(JSON.stringify(toRows(columns)[0])).toBe('{"__proto__":1,"constructor":2}');
  });

  it.each([1, null, [], "x", new Map(), raw("1")])("names the row that is %s", (row) => {
    expect(() => toColumns([{}, {}, row])).toThrow(/^row 2 is not a record/);
  });

  it("refuses other data, bad options and a table too large", () => {
    expect(() => toColumns({})).toThrow("expected an array of records, found an object");
    expect(() => toColumns([], { typd: true })).toThrow(/unknown option/);
    expect(() => toColumns([], { typed: 2 })).toThrow(/typed/);
    expect(() => toColumns(Array.from({ length: 10_000 }, (_, i) => ({ [`k${i}`]: i })))).toThrow(/limit/);
  });

  it("types numbers, with NaN for the missing", () => {
    expect(typed([1, undefined, null, raw("2.50"), 3n])).toStrictEqual(doubles(1, NaN, NaN, 2.5, 3));
    expect(typed([1, undefined], { fill: "" })).toStrictEqual(doubles(1, NaN));
    expect(typed([1, undefined], { fill: 0 })).toStrictEqual(doubles(1, 0));
  });

  it("types rectangular arrays as rows", () => {
    expect(typed([[1, 2], undefined, [3, null]])).toStrictEqual([
      doubles(1, 2),
      doubles(NaN, NaN),
      doubles(3, NaN),
    ]);
  });

  it.each([
    [[1, "2"]],
    [[1, true]],
    [[null]],
    [[1, 2n ** 53n + 1n]],
    [[[1], [1, 2]]],
    [[[1], ["x"]]],
    [[[1], 1]],
    [[[], []]],
  ])("leaves column %# untyped", (cells) => expect(typed(cells)).toStrictEqual(cells));
});

describe("toRows", () => {
  it("is the inverse of toColumns on full records", () => {
    const record = fc.record({ a: fc.jsonValue(), b: fc.double() });
    check(fc.property(fc.array(record), (rows) => void expect(toRows(toColumns(rows))).toEqual(rows)));
  });

  it("takes text and typed columns", () => {
    expect(toRows('{"a":[1,2]}')).toEqual([{ a: 1 }, { a: 2 }]);
    expect(toRows({ a: doubles(1, NaN) })).toEqual([{ a: 1 }, { a: NaN }]);
  });

  it("refuses unequal columns and what is no column", () => {
    expect(() => toRows({ a: [1, 2], b: [1] })).toThrow('"a" has 2 and "b" has 1');
    expect(() => toRows({ a: "xy" })).toThrow('column "a": expected an array, found "xy"');
    expect(() => toRows([])).toThrow("expected an object of columns");
  });
});

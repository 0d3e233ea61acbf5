import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { canonicalize, decodeJson, encodeJson, fromJson, stringify, toJson } from "jsonxs";
import { describe, expect, it } from "vitest";
import { check } from "../support/property.js";
import { describeShared } from "../support/shared.js";
import { fault } from "./support.js";

function expectAsString(numbers) {
  const finite = numbers.filter(Number.isFinite);
  const [native, coded] = [stringify(finite), toJson(finite)].map((text) => text.slice(1, -1).split(","));
  expect(finite.filter((number, i) => native[i] !== String(number))).toEqual([]);
  const spell = (number) => (Math.abs(number) < 2 ** 53 ? String(number) : number.toExponential());
  expect(finite.filter((number, i) => coded[i] !== spell(number))).toEqual([]);
}

const fromBits = (bits) => new Float64Array(BigUint64Array.of(bits).buffer)[0];
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);
const withNeighbours = (number) => {
  const [bits] = new BigUint64Array(Float64Array.of(number).buffer);
  return [number, -number, fromBits(bits - 1n), fromBits(bits + 1n)];
};
const many = (arbitrary) => fc.array(arbitrary, { minLength: 200, maxLength: 200 });

describe("numbers are written as JavaScript writes them", () => {
  it("at the limits of each notation", () => {
    const numbers = [0, -0, 1e21, 1e20, 1e-6, 1e-7, 5e-324, 1.5e300, 0.1 + 0.2];
    expect(stringify(numbers)).toBe(
      "[0,0,1e+21,100000000000000000000,0.000001,1e-7,5e-324,1.5e+300,0.30000000000000004]",
    );
    expectAsString([Number.MAX_VALUE, Number.MAX_SAFE_INTEGER, 2 ** 52 - 0.5, 999999999999999.9]);
  });

  it("around every power of two and of ten", () => {
    expectAsString(range(-1074, 1023).flatMap((power) => withNeighbours(2 ** power)));
    expectAsString(range(-323, 308).flatMap((power) => withNeighbours(Number(`1e${power}`))));
  });

  it("for small integers and subnormals", () => {
    expectAsString(range(0, 20_000).flatMap((n) => [n, n * -10_001, n * 5e-324]));
  });

  it("for any bits", () => {
    const bits = fc.noBias(fc.bigInt(0n, 2n ** 64n - 1n));
    check(fc.property(many(bits.map(fromBits)), expectAsString), 150);
  });

  it("for decimals of any length", () => {
    const decimal = fc
      .noBias(fc.tuple(fc.bigInt(10n ** 16n, 10n ** 17n), fc.integer({ min: 1, max: 17 }), fc.nat(50)))
      .map(([digits, length, power]) => Number(`0.${String(digits).slice(0, length)}e${power - 25}`));
    check(fc.property(many(decimal), expectAsString), 150);
  });
});

describeShared("the doubles of the parse-number suite", "suites/numbers", (folder) => {
  it.each(readdirSync(folder).filter((name) => name.endsWith(".txt")))("%s", (name) => {
    const lines = readFileSync(`${folder}/${name}`, "utf8").trim().split("\n");
    expectAsString(lines.map((line) => fromBits(BigInt(`0x${line.slice(14, 30)}`))));
  });
});

describe("a double past the safe integers", () => {
  const numbers = [2 ** 53 - 1, 2 ** 53, -1e16, 1.5e20];

  it("has an exponent in a coder, and so comes back as a number", () => {
    expect(toJson(numbers)).toBe("[9007199254740991,9.007199254740992e+15,-1e+16,1.5e+20]");
    expect(decodeJson(encodeJson(numbers))).toEqual(numbers);
    for (const options of [{ allowBignum: true }, { pretty: true }, { digits: 2 }]) {
      expect(fromJson(toJson(Float64Array.from(numbers), options), options)).toEqual(numbers);
    }
  });

  it("has none in stringify and canonicalize", () => {
    expect([stringify(numbers), canonicalize(numbers)]).toEqual(Array(2).fill(JSON.stringify(numbers)));
  });
});

it("writes a bigint in full", () => {
  expect(toJson({ n: 12345678901234567890n, m: [-1n] })).toBe('{"n":12345678901234567890,"m":[-1]}');
  expect(toJson([10n ** 40_000n])).toBe(`[1${"0".repeat(40_000)}]`);
});

it("writes a bigint of each length, and on both sides of 64 bits", () => {
  const edges = [2n ** 53n, 2n ** 63n, 2n ** 64n, ...Array.from({ length: 22 }, (_, i) => 10n ** BigInt(i))];
  const near = edges.flatMap((edge) => [edge - 1n, edge, edge + 1n, 1n - edge, -edge]);
  // Enough to fill a tape, whose end the leading zero moves by one entry.
  const many = Array(20).fill(near).flat();
  for (const list of [many, [0, ...many]]) {
    expect(stringify(list)).toBe(`[${list}]`);
    expect(stringify(list, null, 1)).toBe(`[\n ${list.join(",\n ")}\n]`);
  }
});

describe("nonFinite", () => {
  const value = { a: [1, NaN, Infinity, -Infinity] };

  it("is an error by default", () => {
    expect(fault(() => toJson(value))).toEqual(["NON_FINITE", "/a/1"]);
    expect(fault(() => toJson({ a: -Infinity }))).toEqual(["NON_FINITE", "/a"]);
    expect(fault(() => toJson(Float32Array.of(0, NaN)))).toEqual(["NON_FINITE", "/1"]);
  });

  it.each([
    ["null", '{"a":[1,null,null,null]}'],
    ["string", '{"a":[1,"NaN","Infinity","-Infinity"]}'],
    ["literal", '{"a":[1,NaN,Infinity,-Infinity]}'],
  ])("%s", (nonFinite, text) => expect(toJson(value, { nonFinite })).toBe(text));
});

it.each([
  [2, [3.14159, 2.999, 1.5, 7, -0.001, 1e21, 1e-9], "[3.14,3,1.5,7,0,1e+21,0]"],
  [0, { a: 2.5, b: -2.5, c: "1.25" }, '{"a":3,"b":-3,"c":"1.25"}'],
  [2, 1.005, "1"],
  [4, Float32Array.of(0.1), "[0.1]"],
  [100, 0.1, "0.1"],
])("digits %i rounds %j", (digits, value, text) => expect(toJson(value, { digits })).toBe(text));

import { canonicalize, fromJson, parse, raw } from "jsonxs";
import { expect, it } from "vitest";
import { thrownBy } from "../support/errors.js";

it("names a function that takes the option it suggests", () => {
  expect(thrownBy(() => raw("[1,]")).message).toContain("(fromJson with relaxed accepts a trailing comma)");
  expect(thrownBy(() => parse("[1,]")).message).toContain("(relaxed accepts a trailing comma)");
  expect(parse("[1,]", { relaxed: true })).toEqual([1]);
});

it("suggests no option where none would help", () => {
  expect(thrownBy(() => parse("[".repeat(10_001))).message).not.toContain("maxDepth");
  expect(thrownBy(() => canonicalize("\ud800")).message).not.toContain("invalidUnicode");
});

it.each([
  [String.raw`"C:\dir\d+"`, {}],
  [String.raw`"C:\users"`, {}],
  [String.raw`"C:\xampp"`, { json5: true }],
  [String.raw`"(a)\1"`, { json5: true }],
])("advises doubling the backslash in %s, and no option that would drop it", (text, options) => {
  const { reason } = thrownBy(() => parse(text, options));
  expect(reason).toContain("must be doubled");
  expect(reason).not.toMatch(/loose|json5/);
  expect(parse(text.replaceAll("\\", "\\\\"), options)).toBe(text.slice(1, -1));
});

it("says what an option would lose, or does not offer it", () => {
  const reasonOf = (input, options) => thrownBy(() => fromJson(input, options)).reason;
  expect(reasonOf(Uint8Array.of(34, 0xe9, 34))).toContain("would lose the character");
  expect(reasonOf('{"a":1,"a":2}', { duplicateKeys: "error" })).toContain("only one of the values");
  expect(reasonOf('"\\ud800"')).not.toContain("replace");
  expect(reasonOf('{"__proto__":1}', { protoKeys: "error" })).not.toContain("drop");
});

import { canonicalize, parse, raw } from "jsonxs";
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

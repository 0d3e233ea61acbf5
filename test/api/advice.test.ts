import { canonicalize, decodeJson, encodeJson, fromJson, parse, raw } from "jsonxs";
import { expect, it } from "vitest";
import { thrownBy } from "../support/errors.js";

it.each([parse, decodeJson, raw])("%o names the function that takes the option it suggests", (decode) => {
  expect(thrownBy(() => decode("[1,]")).message).toContain(
    "(fromJson with relaxed accepts a trailing comma)",
  );
  expect(thrownBy(() => fromJson("[1,]")).message).toContain("(relaxed accepts a trailing comma)");
});

it("encodeJson names toJson for an option", () => {
  for (const value of [NaN, "\ud800", new Date()])
    expect(thrownBy(() => encodeJson(value)).message).toContain("in toJson, ");
});

it("suggests no option where none would help", () => {
  expect(thrownBy(() => parse("[".repeat(10_001))).message).not.toContain("maxDepth");
  expect(thrownBy(() => canonicalize("\ud800")).message).not.toContain("invalidUnicode");
});

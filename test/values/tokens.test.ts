import fc from "fast-check";
import { expect, it } from "vitest";
import {
  endOfToken,
  Inside,
  insideAfter,
  skipBlanks,
  skipComment,
  skipString,
} from "../../src/values/tokens.js";
import { check } from "../support/property.js";

const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units) });

/** Where a walk that takes one unit at a time is first outside again. */
function endByUnits(text) {
  let [at, inside] = [0, Inside.Structure];
  do inside = insideAfter(inside, text.charCodeAt(at++));
  while (inside !== Inside.Structure && at < text.length);
  return at;
}

it("the three ways through a string end at the same place", () => {
  const body = textOf("a", "\\\\", '\\"', "\\'", "/*", "#");
  check(
    fc.property(fc.constantFrom(`"'`, `'"`), body, ([quote, other], inner) => {
      const string = quote + inner + other + quote;
      const text = `${string}:"'\\`;
      const ends = [skipString(text, 0, text.length), endOfToken(text, 0), endByUnits(text)];
      expect(ends).toEqual(Array(3).fill(string.length));
    }),
  );
});

it("both ways through a block comment end at the same place", () => {
  check(
    fc.property(textOf("*", "/", '"', "\n"), (inner) => {
      const text = `/*${inner}*/ 1`;
      expect([skipComment(text, 0), endByUnits(text)]).toEqual(Array(2).fill(text.indexOf("*/", 2) + 2));
    }),
  );
});

it("a word ends at punctuation, white space or a comment", () => {
  const text = "{é\u00a0:-1e+2/*,*/,b:[null#]\n]}";
  const tokens = [];
  for (let at = 0; (at = skipBlanks(text, at)) < text.length;)
    tokens.push(text.slice(at, (at = endOfToken(text, at))));
  expect(tokens.join(" ")).toBe("{ é : -1e+2 , b : [ null ] }");
});

// Keywords that compare values. The library's own take no `bigint`, skip a `maximum` of 0, tell
// `enum` objects apart by the order of their members, and take quadratic time for `uniqueItems`.
import type { JsonError, Keyword } from "json-schema-library";
import { compareNumbers, isMultiple, type Numeric } from "../../values/exact-arithmetic.js";
import type { Reader } from "../../values/reader.js";
import { makeError } from "../failure.js";
import { bitOf, equals, fingerprint, Kind } from "../model.js";
import { defineKeyword } from "./define.js";

const BOUNDS = [
  ["minimum", "exclusiveMinimum", 1, "at least", "more than"],
  ["maximum", "exclusiveMaximum", -1, "at most", "less than"],
] as const;

const bounds = BOUNDS.flatMap(([inclusive, exclusive, side, atWords, pastWords]) =>
  [inclusive, exclusive].map((keyword) =>
    defineKeyword<Numeric | boolean>(keyword, (bound, { value }, _path, { schema }) => {
      if (typeof bound === "boolean" || bitOf(value) !== Kind.NUMBER) return undefined;
      // In draft 4 the exclusive keyword is a flag on the other.
      const isExclusive = keyword === exclusive || schema[exclusive] === true;
      const margin = side * compareNumbers(value as Numeric, bound);
      if (isExclusive ? margin > 0 : margin >= 0) return undefined;
      return makeError(keyword, { relation: isExclusive ? pastWords : atWords });
    }),
  ),
);

function findRepeats(elements: readonly unknown[], reader: Reader): JsonError[] {
  const firsts = new Map<string, number>();
  const repeats: JsonError[] = [];
  for (let index = 0; index < elements.length; index++) {
    const print = fingerprint(elements[index], reader);
    const first = firsts.get(print);
    if (first === undefined) firsts.set(print, index);
    else repeats.push(makeError("uniqueItems", { index, first }));
  }
  return repeats;
}

export const EXACT_KEYWORDS: readonly Keyword[] = [
  ...bounds,
  defineKeyword<Numeric>("multipleOf", (factor, { value }) =>
    bitOf(value) !== Kind.NUMBER || isMultiple(value as Numeric, factor)
      ? undefined
      : makeError("multipleOf", { relation: "a multiple of" }),
  ),
  defineKeyword("const", (only, { held, reader }) =>
    equals(held, only, reader) ? undefined : makeError("const", {}),
  ),
  defineKeyword<unknown[]>("enum", (choices, { held, reader }) =>
    choices.some((choice) => equals(held, choice, reader)) ? undefined : makeError("enum", {}),
  ),
  defineKeyword<boolean>("uniqueItems", (isWanted, { shown, reader }) =>
    isWanted && Array.isArray(shown) ? findRepeats(shown, reader) : undefined,
  ),
];

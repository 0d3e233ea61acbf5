// The bounds and `multipleOf`. Two doubles are compared as such, and anything else as exact decimals.
import { compareNumbers, isMultiple, type Numeric } from "../../values/exact-arithmetic.js";
import { assertion } from "../explain/explain.js";
import { describeData, mismatch, type Mismatch } from "../explain/failure.js";
import { KindBit } from "../check/model.js";
import type { SchemaNode, Rule, SafeRange, Test } from "../check/node.js";

const BOUNDS = [
  ["minimum", "exclusiveMinimum", 1, "at least", "more than"],
  ["maximum", "exclusiveMaximum", -1, "at most", "less than"],
] as const;

function isWithin(bound: Numeric, side: number, isExclusive: boolean): Test {
  return (value: Numeric, kind) => {
    if ((kind & KindBit.NUMBER) === 0) return true;
    const areDoubles = typeof value === "number" && typeof bound === "number";
    const margin = side * (areDoubles ? value - bound : compareNumbers(value, bound));
    return isExclusive ? margin > 0 : margin >= 0;
  };
}

function rangeFrom(bound: number, side: number): SafeRange {
  return { kinds: KindBit.NUMBER, least: side > 0 ? bound : -Infinity, most: side > 0 ? Infinity : bound };
}

export function numberRules(node: SchemaNode): Rule[] {
  const { keywords } = node;
  const rules: Rule[] = [];
  const add = (keyword: string, relation: string, test: Test, safe?: SafeRange): void => {
    const words = (value: unknown): Mismatch =>
      mismatch(`${relation} ${describeData(keywords[keyword])}`, value);
    rules.push({ ...assertion(node, keyword, test, words), safe });
  };
  for (const [inclusive, exclusive, side, atWords, pastWords] of BOUNDS) {
    for (const keyword of [inclusive, exclusive]) {
      const bound = keywords[keyword] as Numeric | boolean | undefined;
      if (bound === undefined || typeof bound === "boolean") continue;
      // In draft 4 the exclusive keyword is a flag on the other.
      const isExclusive = keyword === exclusive || keywords[exclusive] === true;
      const safe = isExclusive || typeof bound !== "number" ? undefined : rangeFrom(bound, side);
      add(keyword, isExclusive ? pastWords : atWords, isWithin(bound, side, isExclusive), safe);
    }
  }
  const factor = keywords.multipleOf as Numeric | undefined;
  if (factor !== undefined) {
    add(
      "multipleOf",
      "a multiple of",
      (value, kind) => (kind & KindBit.NUMBER) === 0 || isMultiple(value, factor),
    );
  }
  return rules;
}

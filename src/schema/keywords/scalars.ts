// Keywords that look at one value and not into it.
import { encodeText } from "../../encode/encode.js";
import { printable, quote } from "../error.js";
import { formatTest, isKnownFormat } from "../formats.js";
import { describe, equals, EXACT, Kind, kindOf, namesOf, type Elements, type Members } from "../model.js";
import { compareNumbers, isInteger, isMultiple, type Numeric } from "../numbers.js";
import { counted, type Context } from "./context.js";

const TYPES: Readonly<Record<string, readonly [kind: number, words: string]>> = {
  null: [Kind.NULL, "null"],
  boolean: [Kind.BOOLEAN, "a boolean"],
  integer: [Kind.NUMBER, "an integer"],
  number: [Kind.NUMBER, "a number"],
  string: [Kind.STRING, "a string"],
  array: [Kind.ARRAY, "an array"],
  object: [Kind.OBJECT, "an object"],
};

/** Adds a check whose message is "expected …, found …". */
function demand<Value>(
  { node }: Context,
  keyword: string,
  kinds: number,
  expected: string,
  passes: (value: Value) => boolean,
  show: (value: Value) => unknown = describe,
): void {
  const explain = (value: Value): string => `expected ${expected}, found ${show(value)}`;
  node.add<Value>(kinds, (value, run) => passes(value) || run.fail(keyword, explain, value));
}

export function compileType(context: Context): void {
  const names = [context.read<string | string[]>("type") ?? []].flat();
  if (names.length === 0) return;
  const kinds = names.reduce((set, name) => set | TYPES[name][0], 0);
  const expected = names.map((name) => TYPES[name][1]).join(" or ");
  context.node.kinds &= kinds;
  demand(context, "type", Kind.ANY & ~kinds, expected, () => false);
  if (names.includes("integer") && !names.includes("number")) {
    demand(context, "type", Kind.NUMBER, expected, isInteger);
  }
}

function compileChoice(context: Context, keyword: string, choices: unknown[]): void {
  const isPrimitive = (value: unknown): boolean => Object(value) !== value && typeof value !== "bigint";
  const primitives = new Set(choices.filter(isPrimitive));
  const others = choices.filter((choice) => !isPrimitive(choice));
  const texts = choices.slice(0, 100).map((choice) => encodeText(choice, EXACT));
  const expected = choices.length === 1 ? texts[0] : `one of ${texts.join(", ") || "no values"}`;
  context.node.kinds &= choices.reduce((set: number, choice) => set | kindOf(choice), 0);
  demand(context, keyword, Kind.ANY, printable(expected, 200), (value) => {
    return (
      primitives.has(value) || (isPrimitive(value) ? others : choices).some((choice) => equals(value, choice))
    );
  });
}

export function compileChoices(context: Context): void {
  const only = context.read("const");
  const choices = context.read<unknown[]>("enum");
  if (only !== undefined) compileChoice(context, "const", [only]);
  if (choices !== undefined) compileChoice(context, "enum", choices);
}

const BOUNDS = [
  ["minimum", "exclusiveMinimum", 1, "at least", "more than"],
  ["maximum", "exclusiveMaximum", -1, "at most", "less than"],
] as const;

export function compileNumbers(context: Context): void {
  for (const [inclusive, exclusive, side, atWords, pastWords] of BOUNDS) {
    for (const keyword of [inclusive, exclusive]) {
      const bound = context.read<Numeric | boolean>(keyword);
      if (bound === undefined || typeof bound === "boolean") continue;
      // In draft 4 the exclusive keyword is a flag on the other.
      const isExclusive = keyword === exclusive || context.read(exclusive) === true;
      const expected = `${isExclusive ? pastWords : atWords} ${describe(bound)}`;
      demand<Numeric>(context, keyword, Kind.NUMBER, expected, (value) => {
        const margin = side * compareNumbers(value, bound);
        return isExclusive ? margin > 0 : margin >= 0;
      });
    }
  }
  const factor = context.read<Numeric>("multipleOf");
  if (factor === undefined) return;
  const expected = `a multiple of ${describe(factor)}`;
  demand<Numeric>(context, "multipleOf", Kind.NUMBER, expected, (value) => isMultiple(value, factor));
}

function compileSize<Value>(
  context: Context,
  suffix: string,
  kind: number,
  sizeOf: (value: Value) => number,
  [one, many]: readonly [string, string?],
): void {
  for (const [keyword, side, words] of [
    [`min${suffix}`, 1, "at least"],
    [`max${suffix}`, -1, "at most"],
  ] as const) {
    const bound = context.read<Numeric>(keyword);
    if (bound === undefined) continue;
    const limit = Number(bound);
    const passes = (value: Value): boolean => side * (sizeOf(value) - limit) >= 0;
    demand(context, keyword, kind, `${words} ${counted(limit, one, many)}`, passes, sizeOf);
  }
}

function countCodePoints(text: string): number {
  if (!/[\ud800-\udbff]/.test(text)) return text.length;
  let count = 0;
  for (const _ of text) count++;
  return count;
}

export function compileSizes(context: Context): void {
  compileSize(context, "Length", Kind.STRING, countCodePoints, ["character"]);
  compileSize<Elements>(context, "Items", Kind.ARRAY, (array) => array.length, ["item"]);
  const countMembers = (object: Members): number => namesOf(object).length;
  compileSize(context, "Properties", Kind.OBJECT, countMembers, ["property", "properties"]);
}

export function compileStrings(context: Context): void {
  const pattern = context.read<string>("pattern");
  if (pattern !== undefined) {
    const regExp = context.regExp("pattern", pattern);
    const expected = `a string that matches /${printable(pattern)}/`;
    demand<string>(context, "pattern", Kind.STRING, expected, (text) => regExp.test(text));
  }
  const format = context.read<string>("format");
  if (format !== undefined && context.assertsFormats && isKnownFormat(format)) {
    demand(context, "format", Kind.STRING, `a string in the format ${quote(format)}`, formatTest(format));
  }
}

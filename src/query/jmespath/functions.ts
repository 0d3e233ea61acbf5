// The built-in functions of JMESPath.
import { EncodeError } from "../../encode/error.js";
import { setOwn } from "../../values/own.js";
import { equal, order } from "../compare.js";
import { NUMBER as NUMBER_TEXT } from "../cursor.js";
import { MAX_STRING_LENGTH } from "../limits.js";
import { childrenOf, isArray, kindOf, lengthOf, numberOf, parseNumber, type Members } from "../model.js";
import { copyTree, toCompactText } from "../results.js";
import * as types from "./parameters.js";
import type { Evaluate, Scope } from "./scope.js";

const {
  ANY,
  ARRAY,
  EXPRESSION,
  NUMBER,
  NUMBERS,
  OBJECT,
  Refusal,
  SEQUENCE,
  SIZED,
  SORTABLE,
  STRING,
  STRINGS,
} = types;

export interface Builtin {
  readonly parameters: readonly types.Parameter[];
  /** The one parameter may be repeated. */
  readonly variadic?: boolean;
  /** Gets values that the parameters have accepted. */
  readonly run: (values: never, scope: Scope) => unknown;
}

type List = readonly unknown[];

const builtin = (parameters: types.Parameter[], run: Builtin["run"]): Builtin => ({ parameters, run });

/** A function that leaves an integer of any size exact. */
function arithmetic(onDouble: (value: number) => number, onInteger = (value: bigint) => value): Builtin {
  return builtin([NUMBER], ([operand]: List, scope) => {
    const value = numberOf(operand)!;
    return typeof value === "number" ? onDouble(value) : scope.number(onInteger(value));
  });
}

/** Exact if one term is a `bigint` and all are integers. */
function sum(terms: List): number | bigint {
  let total = 0;
  let hasBigint = false;
  for (let index = 0; index < terms.length; index++) {
    const term = numberOf(terms[index])!;
    hasBigint ||= typeof term === "bigint";
    total += Number(term);
  }
  if (!hasBigint) return total;
  const numbers = Array.from(terms, (term) => numberOf(term)!);
  if (!numbers.every((term) => typeof term === "bigint" || Number.isInteger(term))) return total;
  return numbers.reduce<bigint>((exact, term) => exact + BigInt(term), 0n);
}

function mapped(items: List, each: Evaluate, scope: Scope): unknown[] {
  const results: unknown[] = [];
  for (let index = 0; index < items.length; index++) results.push(each(items[index] ?? null, scope));
  return results;
}

const SURROGATE = /[\ud800-\udfff]/;

function sortKeys(items: List, key: Evaluate, scope: Scope): List {
  const keys = mapped(items, key, scope);
  if (SORTABLE.accepts(keys)) return keys;
  const found = types.describeElements(keys);
  throw new Refusal("INVALID_TYPE", `expected keys that are all numbers or all strings, found ${found}`);
}

/** The first item whose key is the greatest, for a `direction` of 1, or the least, for -1. */
function extreme(items: List, keys: List, direction: number): unknown {
  let best = 0;
  for (let index = 1; index < keys.length; index++) {
    if (order(keys[index], keys[best]) * direction > 0) best = index;
  }
  return items[best] ?? null;
}

function extremeBy(direction: number): Builtin {
  return builtin([ARRAY, EXPRESSION], ([items, key]: [List, Evaluate], scope) =>
    extreme(items, sortKeys(items, key, scope), direction),
  );
}

function sort(items: List): unknown[] {
  // Without surrogates the engine's own order is that of code points, and it needs no comparator.
  const isSimple = typeof items[0] === "string" && !items.some((item) => SURROGATE.test(item as string));
  return Array.from(items).sort(isSimple ? undefined : order);
}

function sortBy([items, key]: [List, Evaluate], scope: Scope): unknown[] {
  const keys = sortKeys(items, key, scope);
  const indexes = keys.map((_key, index) => index).sort((left, right) => order(keys[left], keys[right]));
  return indexes.map((index) => items[index]);
}

function contains([subject, wanted]: [string | List, unknown]): boolean {
  if (typeof subject === "string") return typeof wanted === "string" && subject.includes(wanted);
  return subject.some((element) => equal(element, wanted));
}

function join([glue, parts]: [string, readonly string[]]): string {
  const length = parts.reduce((total, part) => total + glue.length + part.length, -glue.length);
  if (length <= MAX_STRING_LENGTH) return parts.join(glue);
  throw new Refusal("MAX_SIZE", `would make a string longer than ${MAX_STRING_LENGTH}`);
}

function merge(objects: readonly Members[]): Members {
  const merged = {};
  for (const object of objects) for (const name of Object.keys(object)) setOwn(merged, name, object[name]);
  return merged;
}

const WHOLE_NUMBER_TEXT = new RegExp(`^${NUMBER_TEXT.source}$`);

function toNumber([value]: List, scope: Scope): unknown {
  if (typeof value !== "string") return kindOf(value) === "number" ? value : null;
  if (!WHOLE_NUMBER_TEXT.test(value)) return null;
  const number = parseNumber(value);
  return number === Infinity || number === -Infinity ? null : scope.number(number);
}

function toString([value]: List, { settings, convert }: Scope): string {
  if (typeof value === "string") return value;
  // Only integers keep their digits here, so that what a query finds does not depend on `as`.
  const settle = (leaf: unknown): unknown => (typeof numberOf(leaf) === "bigint" ? leaf : convert!(leaf));
  try {
    return toCompactText(convert ? copyTree(value, Object.keys, settle) : value, settings);
  } catch (error) {
    if (!(error instanceof EncodeError)) throw error;
    const limit = (["CYCLE", "MAX_DEPTH", "MAX_SIZE"] as const).find((code) => code === error.code);
    throw new Refusal(limit ?? "INVALID_VALUE", `failed: ${error.message}`);
  }
}

export const FUNCTIONS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries<Builtin>({
    abs: arithmetic(Math.abs, (value) => (value < 0n ? -value : value)),
    avg: builtin([NUMBERS], ([terms]: [List]) =>
      terms.length > 0 ? Number(sum(terms)) / terms.length : null,
    ),
    ceil: arithmetic((value) => Math.ceil(value) + 0),
    contains: builtin([SEQUENCE, ANY], contains),
    ends_with: builtin([STRING, STRING], ([text, suffix]: string[]) => text.endsWith(suffix)),
    floor: arithmetic(Math.floor),
    join: builtin([STRING, STRINGS], join),
    keys: builtin([OBJECT], ([object]: [Members], scope) => scope.names(object)),
    length: builtin([SIZED], ([value]: List) => lengthOf(value)),
    map: builtin([EXPRESSION, ARRAY], ([each, items]: [Evaluate, List], scope) => mapped(items, each, scope)),
    max: builtin([SORTABLE], ([items]: [List]) => extreme(items, items, 1)),
    max_by: extremeBy(1),
    merge: { parameters: [OBJECT], variadic: true, run: merge },
    min: builtin([SORTABLE], ([items]: [List]) => extreme(items, items, -1)),
    min_by: extremeBy(-1),
    not_null: {
      parameters: [ANY],
      variadic: true,
      run: (values: List) => values.find((value) => value !== null) ?? null,
    },
    reverse: builtin([SEQUENCE], ([value]: [string | List]) =>
      typeof value === "string" ? Array.from(value).reverse().join("") : Array.from(value).reverse(),
    ),
    sort: builtin([SORTABLE], ([items]: [List]) => sort(items)),
    sort_by: builtin([ARRAY, EXPRESSION], sortBy),
    starts_with: builtin([STRING, STRING], ([text, prefix]: string[]) => text.startsWith(prefix)),
    sum: builtin([NUMBERS], ([terms]: [List], scope) => scope.number(sum(terms))),
    to_array: builtin([ANY], ([value]: List) => (isArray(value) ? value : [value])),
    to_number: builtin([ANY], toNumber),
    to_string: builtin([ANY], toString),
    type: builtin([ANY], ([value]: List) => kindOf(value)),
    values: builtin([OBJECT], ([object]: List, scope) => childrenOf(object, scope.names)),
  }),
);

// The built-in functions of JMESPath.
import { EncodeError } from "../../encode/index.js";
import { equal } from "../../values/equality.js";
import { isArray, kindOf, numberOf, parseNumber, type Members } from "../../values/kinds.js";
import { order } from "../../values/order.js";
import { setOwn } from "../../values/own.js";
import { NUMBER as NUMBER_TEXT } from "../shared/cursor.js";
import { MAX_STRING_LENGTH } from "../shared/limits.js";
import { copyTree, toCompactText } from "../shared/results.js";
import * as types from "./parameters.js";
import type { Evaluate, Scope } from "./scope.js";

const {
  ANY,
  ARRAY,
  EXPRESSION,
  NUMBER,
  NUMBERS,
  OBJECT,
  BuiltinError,
  SEQUENCE,
  SIZED,
  SORTABLE,
  STRING,
  STRINGS,
  UNREAD_ARRAY,
} = types;

export interface Builtin {
  readonly parameters: readonly types.Parameter[];
  /** The one parameter may be repeated. */
  readonly variadic?: boolean;
  /** Gets values that the parameters have accepted: held for `ANY`, else seen. */
  readonly run: (values: never, scope: Scope) => unknown;
}

type List = readonly unknown[];

const builtin = (parameters: types.Parameter[], run: Builtin["run"]): Builtin => ({ parameters, run });

/** The JSON forms of held items. */
function seeAll(items: List, { reader }: Scope): List {
  for (let index = 0; index < items.length && !reader.isDecoded; index++) {
    if (reader.see(items[index]) !== items[index]) return items.map((item) => reader.see(item));
  }
  return items;
}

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
    total += typeof term === "number" ? term : Number(term);
  }
  if (!hasBigint) return total;
  const numbers = Array.from(terms, (term) => numberOf(term)!);
  if (!numbers.every((term) => typeof term === "bigint" || Number.isInteger(term))) return total;
  return numbers.reduce<bigint>((exact, term) => exact + BigInt(term), 0n);
}

function mapped(items: List, each: Evaluate, scope: Scope): unknown[] {
  const results: unknown[] = [];
  for (let index = 0; index < items.length; index++)
    results.push(each(scope.reader.element(items, index), scope));
  return results;
}

const SURROGATE = /[\ud800-\udfff]/;

function sortKeys(items: List, key: Evaluate, scope: Scope): List {
  const keys = mapped(items, key, scope);
  if (SORTABLE.accepts(keys, scope.reader)) return seeAll(keys, scope);
  const found = types.describeElements(keys, scope.reader);
  throw new BuiltinError("INVALID_TYPE", `expected keys that are all numbers or all strings, found ${found}`);
}

/** `order` with `NaN` last, since one key without a place would leave the others unsorted. */
function sortOrder(left: unknown, right: unknown): number {
  const sign = order(left, right);
  return Number.isNaN(sign) ? Number(Number.isNaN(left)) - Number(Number.isNaN(right)) : sign;
}

/** The index of the first key that is the greatest, for a `direction` of 1, or the least, for -1. `NaN` is neither. */
function extremeAt(keys: List, direction: number): number {
  let best = 0;
  for (let index = 1; index < keys.length; index++) {
    if (order(keys[index], keys[best]) * direction > 0 || Number.isNaN(keys[best])) best = index;
  }
  return best;
}

function extreme(direction: number): Builtin {
  return builtin(
    [SORTABLE],
    ([items]: [List], scope) => items[extremeAt(seeAll(items, scope), direction)] ?? null,
  );
}

function extremeBy(direction: number): Builtin {
  return builtin(
    [UNREAD_ARRAY, EXPRESSION],
    ([items, key]: [List, Evaluate], scope) =>
      scope.reader.element(items, extremeAt(sortKeys(items, key, scope), direction)) ?? null,
  );
}

function sortByKeys(items: List, keys: List): unknown[] {
  const indexes = keys.map((_key, index) => index).sort((left, right) => sortOrder(keys[left], keys[right]));
  return indexes.map((index) => items[index]);
}

function sort([items]: [List], scope: Scope): unknown[] {
  const keys = seeAll(items, scope);
  if (keys !== items) return sortByKeys(items, keys);
  // Without surrogates the engine's own order is that of code points, and it needs no comparator.
  const isSimple = typeof items[0] === "string" && !items.some((item) => SURROGATE.test(item as string));
  return Array.from(items).sort(isSimple ? undefined : sortOrder);
}

function sortBy([items, key]: [List, Evaluate], scope: Scope): unknown[] {
  return sortByKeys(items, sortKeys(items, key, scope));
}

function contains([subject, wanted]: [string | List, unknown], { reader }: Scope): boolean {
  if (typeof subject !== "string") return subject.some((element) => equal(element, wanted, reader));
  const part = reader.see(wanted);
  return typeof part === "string" && subject.includes(part);
}

function join([glue, items]: [string, List], scope: Scope): string {
  const parts = seeAll(items, scope) as readonly string[];
  const length = parts.reduce((total, part) => total + glue.length + part.length, -glue.length);
  if (length <= MAX_STRING_LENGTH) return parts.join(glue);
  throw new BuiltinError("MAX_SIZE", `would make a string longer than ${MAX_STRING_LENGTH}`);
}

function merge(objects: readonly Members[], { reader }: Scope): Members {
  const merged = {};
  for (const object of objects) {
    for (const [name, member] of Object.entries(reader.members(object))) setOwn(merged, name, member);
  }
  return merged;
}

const WHOLE_NUMBER_TEXT = new RegExp(`^${NUMBER_TEXT.source}$`);

function toNumber([held]: List, scope: Scope): unknown {
  const value = scope.reader.see(held);
  if (typeof value !== "string") return kindOf(value) === "number" ? value : null;
  if (!WHOLE_NUMBER_TEXT.test(value)) return null;
  const number = parseNumber(value);
  return number === Infinity || number === -Infinity ? null : scope.number(number);
}

function toString([value]: List, { settings, reader, convert }: Scope): string {
  const seen = reader.see(value);
  if (typeof seen === "string") return seen;
  // Only integers keep their digits here, so that what a query finds does not depend on `as`.
  const settle = (leaf: unknown): unknown => (typeof numberOf(leaf) === "bigint" ? leaf : convert!(leaf));
  try {
    return toCompactText(convert ? copyTree(value, Object.keys, settle) : value, reader, settings);
  } catch (error) {
    if (!(error instanceof EncodeError)) throw error;
    const limit = (["CYCLE", "MAX_DEPTH", "MAX_SIZE"] as const).find((code) => code === error.code);
    throw new BuiltinError(limit ?? "INVALID_VALUE", `failed: ${error.message}`);
  }
}

export const FUNCTIONS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries<Builtin>({
    abs: arithmetic(Math.abs, (value) => (value < 0n ? -value : value)),
    avg: builtin([NUMBERS], ([terms]: [List], scope) =>
      terms.length > 0 ? Number(sum(seeAll(terms, scope))) / terms.length : null,
    ),
    ceil: arithmetic((value) => Math.ceil(value) + 0),
    contains: builtin([SEQUENCE, ANY], contains),
    ends_with: builtin([STRING, STRING], ([text, suffix]: string[]) => text.endsWith(suffix)),
    floor: arithmetic(Math.floor),
    join: builtin([STRING, STRINGS], join),
    keys: builtin([OBJECT], ([object]: [Members], scope) => scope.reader.names(object)),
    length: builtin([SIZED], ([value]: List, { reader }) => reader.lengthOf(value)),
    map: builtin([EXPRESSION, UNREAD_ARRAY], ([each, items]: [Evaluate, List], scope) =>
      mapped(items, each, scope),
    ),
    max: extreme(1),
    max_by: extremeBy(1),
    merge: { parameters: [OBJECT], variadic: true, run: merge },
    min: extreme(-1),
    min_by: extremeBy(-1),
    not_null: {
      parameters: [ANY],
      variadic: true,
      run: (values: List) => values.find((value) => value !== null) ?? null,
    },
    reverse: builtin([SEQUENCE], ([value]: [string | List]) =>
      typeof value === "string" ? Array.from(value).reverse().join("") : Array.from(value).reverse(),
    ),
    sort: builtin([SORTABLE], sort),
    sort_by: builtin([ARRAY, EXPRESSION], sortBy),
    starts_with: builtin([STRING, STRING], ([text, prefix]: string[]) => text.startsWith(prefix)),
    sum: builtin([NUMBERS], ([terms]: [List], scope) => scope.number(sum(seeAll(terms, scope)))),
    to_array: builtin([ANY], ([value]: List, { reader }) => (isArray(reader.see(value)) ? value : [value])),
    to_number: builtin([ANY], toNumber),
    to_string: builtin([ANY], toString),
    type: builtin([ANY], ([value]: List, { reader }) => kindOf(reader.see(value))),
    values: builtin([OBJECT], ([object]: [Members], { reader }) => reader.values(object)),
  }),
);

// How queries see JavaScript values.
import { RawJson } from "../values/raw-json.js";

export type Kind = "null" | "boolean" | "number" | "string" | "array" | "object";
export type Members = Record<string, unknown>;

/** Lists an object's own names in the order in which a query visits them. */
export type Names = (object: Members) => string[];

/** An array or a typed array. */
export function isArray(value: unknown): value is readonly unknown[] {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** Whether a query can step into the value. It cannot into a `RawJson`. */
export function isContainer(value: unknown): value is object {
  return typeof value === "object" && value !== null && !(value instanceof RawJson);
}

export function isObject(value: unknown): value is Members {
  return isContainer(value) && !isArray(value);
}

/** Whether an object is of no class, in this realm or another. */
export function isPlain(object: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(object);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** The own member of an object, else `undefined`. */
export function memberOf(value: unknown, name: string): unknown {
  return isObject(value) && Object.hasOwn(value, name) ? value[name] : undefined;
}

/** An array's elements, an object's values, or nothing. Not always a copy. */
export function childrenOf(value: unknown, names: Names): readonly unknown[] {
  if (!isContainer(value)) return [];
  if (isArray(value)) return value;
  return names === Object.keys
    ? Object.values(value)
    : names(value as Members).map((name) => (value as Members)[name]);
}

/** The number that JSON text spells: a `bigint` for an unsafe integer, else the nearest double. */
export function parseNumber(text: string): number | bigint {
  const double = Number(text);
  return Number.isSafeInteger(double) || !/^\s*-?\d+\s*$/.test(text) ? double : BigInt(text);
}

/** The value of a number in any of its forms, else `undefined`. `<` and `>` compare such values exactly. */
export function numberOf(value: unknown): number | bigint | undefined {
  if (typeof value === "number" || typeof value === "bigint") return value;
  if (value instanceof RawJson && typeof value.valueOf() === "number") return parseNumber(value.text);
  return undefined;
}

/** The JSON type of a value. What JSON has no type for is an object, or null if it cannot have members. */
export function kindOf(value: unknown): Kind {
  if (typeof value === "string") return "string";
  if (typeof value === "boolean") return "boolean";
  if (numberOf(value) !== undefined) return "number";
  if (typeof value !== "object" || value === null) return "null";
  return isArray(value) ? "array" : "object";
}

function countCharacters(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; index += text.codePointAt(index)! > 0xffff ? 2 : 1) count++;
  return count;
}

/** How many code points, elements or members a value has. `undefined` for other kinds. */
export function lengthOf(value: unknown): number | undefined {
  if (typeof value === "string") return countCharacters(value);
  if (isArray(value)) return value.length;
  return isContainer(value) ? Object.keys(value).length : undefined;
}

/** Orders strings by code point. `<` goes by UTF-16 unit, and so puts U+10000 before U+FFFF. */
export function compareStrings(left: string, right: string): number {
  const shared = Math.min(left.length, right.length);
  for (let index = 0; index < shared; index++) {
    if (left.charCodeAt(index) !== right.charCodeAt(index)) {
      return left.codePointAt(index)! - right.codePointAt(index)!;
    }
  }
  return left.length - right.length;
}

export const sortedNames: Names = (object) => Object.keys(object).sort(compareStrings);

// The JSON types of values that are in their JSON form, as `Reader.see` gives it.
import { isPlainPrototype, rawTextOf } from "./classes.js";
import { RawJson } from "./raw-json.js";

export type JsonKind = "null" | "boolean" | "number" | "string" | "array" | "object";
export type Members = Record<string, unknown>;

/** An array or a typed array. */
export function isArray(value: unknown): value is readonly unknown[] {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** An array or an object. A `RawJson` is neither: in JSON form it is a number. */
export function isContainer(value: unknown): value is object {
  return typeof value === "object" && value !== null && !(value instanceof RawJson);
}

export function isObject(value: unknown): value is Members {
  return isContainer(value) && !isArray(value);
}

/** Whether an object is of no class, in this realm or another. */
export function isPlain(object: object): boolean {
  return isPlainPrototype(Object.getPrototypeOf(object) as object | null);
}

/** A `RawJson`, or what the engine's `JSON.rawJSON` makes. */
export function isRaw(object: object): boolean {
  return rawTextOf(object, Object.getPrototypeOf(object) as object | null) !== undefined;
}

/** An object that is its own properties, of any class. A date, a map, an error or a box is not. */
export function isRecord(value: unknown): value is Members {
  return Object.prototype.toString.call(value) === "[object Object]" && !isRaw(value as object);
}

/** An own property as it stands, else `undefined`. For options and tables; data goes through a `Reader`. */
export function ownProperty(object: object, name: string | number): unknown {
  return Object.hasOwn(object, name) ? (object as Members)[name] : undefined;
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

export function kindOf(value: unknown): JsonKind {
  if (typeof value === "string") return "string";
  if (typeof value === "boolean") return "boolean";
  if (typeof value === "number" || typeof value === "bigint" || value instanceof RawJson) return "number";
  if (typeof value !== "object" || value === null) return "null";
  return isArray(value) ? "array" : "object";
}

export function countCharacters(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; index += text.codePointAt(index)! > 0xffff ? 2 : 1) count++;
  return count;
}

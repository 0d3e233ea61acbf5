// How a schema sees JavaScript values.
import { decode } from "../decode/decode.js";
import { changeSettings, DEFAULT_SETTINGS, type Settings } from "../options.js";
import { RawJson } from "../values/raw-json.js";
import { printable, quote, SchemaError } from "./error.js";
import { compareNumbers, isInteger, numberKey, type Numeric } from "./numbers.js";

export type Members = Record<string, unknown>;
export type Elements = ArrayLike<unknown>;

/** The JSON types, as bits of a set. `OTHER` is what JSON cannot hold, such as NaN or a function. */
export const Kind = {
  NULL: 1,
  BOOLEAN: 2,
  NUMBER: 4,
  STRING: 8,
  ARRAY: 16,
  OBJECT: 32,
  OTHER: 64,
  ANY: 127,
} as const;

/** How deep validation follows data, and how deep a schema may be. */
export const MAX_DEPTH = 1000;

/** Settings under which decoding rounds no number. */
export const EXACT: Settings = changeSettings(DEFAULT_SETTINGS, {
  allowBignum: true,
  invalidUnicode: "keep",
  maxDepth: MAX_DEPTH,
});

export function tooDeep(): SchemaError {
  const reason = `the data is cyclic or too deep to validate: a schema follows it ${MAX_DEPTH} levels down at most`;
  return new SchemaError("MAX_DEPTH", reason);
}

/** The value that a `RawJson` holds, unless that is a number. Any other value is itself. */
export function unwrap(value: unknown): unknown {
  return value instanceof RawJson && typeof value.valueOf() === "string" ? decode(value.text, EXACT) : value;
}

/** The kind of an unwrapped value. */
export function kindOf(value: unknown): number {
  if (typeof value === "string") return Kind.STRING;
  if (typeof value === "number") return Number.isFinite(value) ? Kind.NUMBER : Kind.OTHER;
  if (typeof value === "object") {
    if (value === null) return Kind.NULL;
    if (Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value)) return Kind.ARRAY;
    return value instanceof RawJson ? Kind.NUMBER : Kind.OBJECT;
  }
  if (typeof value === "boolean") return Kind.BOOLEAN;
  return typeof value === "bigint" ? Kind.NUMBER : Kind.OTHER;
}

export function isObject(value: unknown): value is Members {
  return kindOf(value) === Kind.OBJECT;
}

/** An own member, else `undefined`. A member whose value is `undefined` is absent, as it is to the encoder. */
export function memberOf(object: object, name: string): unknown {
  return Object.hasOwn(object, name) ? (object as Members)[name] : undefined;
}

function namesOf(object: Members): string[] {
  return Object.keys(object).filter((name) => object[name] !== undefined);
}

const NOT_JSON = Symbol("not JSON");

function isOrdinary(object: Members): boolean {
  if (Object.getPrototypeOf(object) !== Object.prototype) return false;
  for (const name in object) if (object[name] === undefined) return false;
  return true;
}

/** An unwrapped value in a form that the library reads rightly. Of an exact number, only its type is left. */
export function standIn(value: unknown): unknown {
  switch (kindOf(value)) {
    case Kind.NUMBER:
      return typeof value === "number" ? value : isInteger(value as Numeric) ? 0 : 0.5;
    case Kind.ARRAY:
      return Array.isArray(value) ? value : Array.from(value as Elements);
    case Kind.OBJECT:
      return isOrdinary(value as Members)
        ? value
        : Object.fromEntries(Object.entries(value as Members).filter(([, member]) => member !== undefined));
    case Kind.OTHER:
      return NOT_JSON;
    default:
      return value;
  }
}

/** A value in a few words, for a message. */
export function describe(value: unknown): string {
  if (typeof value === "string") return quote(value);
  const kind = kindOf(value);
  if (kind === Kind.ARRAY) return "an array";
  if (kind === Kind.OBJECT) return "an object";
  return typeof value === "function" ? "a function" : printable(String(value));
}

/** Whether data equals a value from a schema. It goes no deeper than the latter does. */
export function equals(data: unknown, wanted: unknown): boolean {
  if (data === wanted) return true;
  const value = unwrap(data);
  const kind = kindOf(value);
  if (kind !== kindOf(wanted)) return false;
  if (kind === Kind.NUMBER) return compareNumbers(value as Numeric, wanted as Numeric) === 0;
  if (kind === Kind.ARRAY) {
    const elements = value as Elements;
    const list = wanted as unknown[];
    return elements.length === list.length && list.every((item, index) => equals(elements[index], item));
  }
  if (kind !== Kind.OBJECT) return value === wanted;
  const members = Object.entries(wanted as Members);
  return (
    members.length === namesOf(value as Members).length &&
    members.every(([name, item]) => equals(memberOf(value as Members, name), item))
  );
}

/** Text that two values share exactly when they are equal. */
export function fingerprint(data: unknown, depth = 0): string {
  if (depth > MAX_DEPTH) throw tooDeep();
  const value = unwrap(data);
  switch (kindOf(value)) {
    case Kind.STRING:
      return JSON.stringify(value);
    case Kind.NUMBER:
      return String(numberKey(value as Numeric));
    case Kind.ARRAY:
      return `[${Array.from(value as Elements, (item) => fingerprint(item, depth + 1))}]`;
    case Kind.OBJECT: {
      const names = namesOf(value as Members).sort();
      return `{${names.map((name) => JSON.stringify(name) + fingerprint((value as Members)[name], depth + 1))}}`;
    }
    default:
      return String(value);
  }
}

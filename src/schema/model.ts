// What a schema adds to the model in values/: types as bits, exact numbers, and its library's needs.
import { changeSettings, DEFAULT_SETTINGS, type Settings } from "../options/settings.js";
import { compareNumbers, isInteger, numberKey, type Numeric } from "../values/exact-arithmetic.js";
import { equal } from "../values/equality.js";
import { kindOf, type Members } from "../values/kinds.js";
import type { Reader } from "../values/reader.js";
import { SchemaError } from "./error.js";

/** The JSON types, as bits of a set. `OTHER` is what JSON cannot hold, such as NaN. */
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

const BITS = {
  null: Kind.NULL,
  boolean: Kind.BOOLEAN,
  number: Kind.NUMBER,
  string: Kind.STRING,
  array: Kind.ARRAY,
  object: Kind.OBJECT,
};

/** The kind of a seen value, as a bit. */
export function bitOf(value: unknown): number {
  if (typeof value === "number") return Number.isFinite(value) ? Kind.NUMBER : Kind.OTHER;
  return value === undefined || typeof value === "function" ? Kind.OTHER : BITS[kindOf(value)];
}

const NOT_JSON = Symbol("not JSON");

/** A seen value in a form that the library reads rightly. Of an exact number, only its type is left. */
export function standIn(value: unknown, reader: Reader): unknown {
  switch (bitOf(value)) {
    case Kind.NUMBER:
      return typeof value === "number" ? value : isInteger(value as Numeric) ? 0 : 0.5;
    case Kind.ARRAY:
      return reader.elements(value as unknown[]);
    case Kind.OBJECT:
      return reader.members(value as Members);
    case Kind.OTHER:
      return NOT_JSON;
    default:
      return value;
  }
}

function compareExactly(left: Numeric, right: Numeric): number {
  return bitOf(left) === Kind.NUMBER ? compareNumbers(left, right) : NaN;
}

/** Whether held data equals a value from a schema. */
export function equals(held: unknown, wanted: unknown, reader: Reader): boolean {
  return equal(held, wanted, reader, compareExactly);
}

/** Text that two held values share exactly when they are equal. */
export function fingerprint(held: unknown, reader: Reader, depth = 0): string {
  if (depth > MAX_DEPTH) throw tooDeep();
  const value = reader.see(held);
  switch (bitOf(value)) {
    case Kind.STRING:
      return JSON.stringify(value);
    case Kind.NUMBER:
      return String(numberKey(value as Numeric));
    case Kind.ARRAY:
      return `[${reader.elements(value as unknown[]).map((item) => fingerprint(item, reader, depth + 1))}]`;
    case Kind.OBJECT: {
      const names = reader.names(value as Members).sort();
      return `{${names.map((name) => JSON.stringify(name) + fingerprint(reader.member(value as Members, name), reader, depth + 1))}}`;
    }
    default:
      return String(value);
  }
}

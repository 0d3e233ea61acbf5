// What a schema adds to the model in values/: types as bits, exact numbers, and the limit on depth.
import { changeSettings, DEFAULT_SETTINGS, type Settings } from "../../options/settings.js";
import { compareNumbers, isInteger, numberKey, type Numeric } from "../../values/exact-arithmetic.js";
import { equal } from "../../values/equality.js";
import { kindOf, type Members } from "../../values/kinds.js";
import { isOrdinary, type Reader } from "../../values/reader.js";
import { SchemaError } from "../error.js";

/** The JSON types, as bits of a set. `OTHER` is what JSON cannot hold, such as NaN. */
export const enum KindBit {
  NULL = 1,
  BOOLEAN = 2,
  INTEGER = 4,
  FRACTION = 8,
  NUMBER = 12,
  STRING = 16,
  ARRAY = 32,
  OBJECT = 64,
  CONTAINER = 96,
  OTHER = 128,
  ANY = 255,
}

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
  null: KindBit.NULL,
  boolean: KindBit.BOOLEAN,
  string: KindBit.STRING,
  array: KindBit.ARRAY,
  object: KindBit.OBJECT,
};

/** The kind of a seen value, as a bit. */
export function bitOf(value: unknown): number {
  if (value === undefined || typeof value === "function") return KindBit.OTHER;
  const kind = kindOf(value);
  if (kind !== "number") return BITS[kind];
  if (typeof value === "number" && !Number.isFinite(value)) return KindBit.OTHER;
  return isInteger(value as Numeric) ? KindBit.INTEGER : KindBit.FRACTION;
}

function compareExactly(left: Numeric, right: Numeric): number {
  return bitOf(left) & KindBit.NUMBER ? compareNumbers(left, right) : NaN;
}

/** Whether a seen container equals a value from a schema. */
export function equals(seen: object, wanted: unknown, reader: Reader): boolean {
  // `equal` converts its arguments to JSON form. The wrapper keeps it from converting `seen` a second time.
  const held = reader.isDecoded || isOrdinary(seen) ? seen : { toJSON: () => seen };
  return equal(held, wanted, reader, compareExactly);
}

/** Text that two held values share exactly when they are equal. */
export function fingerprint(held: unknown, reader: Reader, depth = 0): string {
  if (depth > MAX_DEPTH) throw tooDeep();
  const value = reader.see(held);
  switch (bitOf(value)) {
    case KindBit.STRING:
      return JSON.stringify(value);
    case KindBit.INTEGER:
    case KindBit.FRACTION:
      return String(numberKey(value as Numeric));
    case KindBit.ARRAY:
      return `[${reader.elements(value as unknown[]).map((item) => fingerprint(item, reader, depth + 1))}]`;
    case KindBit.OBJECT: {
      const names = reader.names(value as Members).sort();
      return `{${names.map((name) => JSON.stringify(name) + fingerprint(reader.member(value as Members, name), reader, depth + 1))}}`;
    }
    default:
      return String(value);
  }
}

// A short cut past the encoder, which takes a young process milliseconds to set up, for schemas of plain data.
import { type Members, ownProperty } from "../../values/kinds.js";
import { setOwn } from "../../values/own.js";
import { isOrdinary } from "../../values/reader.js";

/** Ends the copy on a cycle. */
const MOST_LEVELS = 64;

/** A number with more digits may come back from text as a `bigint` or a `RawJson`. */
const isShort = (number: number): boolean => /^-?[\d.]{1,15}$/.test(String(number)) && !Object.is(number, -0);

/** What a trip through text would give, or `undefined` if in doubt. It runs no getter and no `toJSON`. */
export function copyIfPlain(value: unknown, level = 0): unknown {
  if (typeof value === "string" || typeof value === "boolean" || value === null) return value;
  if (typeof value === "number") return isShort(value) ? value : undefined;
  if (typeof value !== "object" || level === MOST_LEVELS || "toJSON" in value || !isOrdinary(value))
    return undefined;
  const isList = Array.isArray(value);
  const copy = (isList ? [] : {}) as Members;
  for (const key of isList ? value.keys() : Object.keys(value)) {
    const property = Object.getOwnPropertyDescriptor(value, key);
    const child = copyIfPlain(property && ownProperty(property, "value"), level + 1);
    if (child === undefined) return undefined;
    setOwn(copy, key, child);
  }
  return copy;
}

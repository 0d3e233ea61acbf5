// How tables see JavaScript values.
import { RawJson } from "../values/raw-json.js";

export type Members = Record<string, unknown>;
export type Step = string | number;

/** An array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** An object that is its own properties. A date, a map or a `RawJson` is not. */
export function isRecord(value: unknown): value is Members {
  return Object.prototype.toString.call(value) === "[object Object]" && !(value instanceof RawJson);
}

/** A member whose value is `undefined` is absent, as it is to the encoder. */
export function namesOf(record: Members): string[] {
  return Object.keys(record).filter((name) => record[name] !== undefined);
}

/** What sort of thing a value is, for a message. */
export function sortOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (isList(value)) return "an array";
  if (typeof value !== "object") return `a ${typeof value}`;
  return isRecord(value) ? "an object" : `an instance of ${value.constructor?.name}`;
}

/** A name or path for a message: short, and with nothing that could act on a terminal. */
export function quote(text: string): string {
  const short = text.length > 100 ? `${text.slice(0, 100)}…` : text;
  return JSON.stringify(short).replace(/[\p{Cc}\p{Bidi_Control}]/gu, "\ufffd");
}

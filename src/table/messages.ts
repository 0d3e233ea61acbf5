import { isArray, isPlain } from "../values/kinds.js";

/** What sort of thing a value is, for a message. */
export function sortOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (isArray(value)) return "an array";
  if (typeof value !== "object") return `a ${typeof value}`;
  return isPlain(value) ? "an object" : `an instance of ${value.constructor?.name}`;
}

/** A name or path for a message: short, and with nothing that could act on a terminal. */
export function quote(text: string): string {
  const short = text.length > 100 ? `${text.slice(0, 100)}…` : text;
  return JSON.stringify(short).replace(/[\p{Cc}\p{Bidi_Control}]/gu, "\ufffd");
}

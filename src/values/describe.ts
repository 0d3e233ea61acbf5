// How a message names a value.
import { isArray, isPlain } from "./kinds.js";
import { printable } from "./printable.js";
import { RawJson } from "./raw-json.js";

const MOST_QUOTED = 200;
const MOST_SHOWN = 80;

/** A string in double quotes, short and printable. */
export function quote(text: string): string {
  return printable(JSON.stringify(text.length > MOST_QUOTED ? `${text.slice(0, MOST_QUOTED)}…` : text));
}

/** Completes "found …": a scalar as it is written, and anything else by its type. */
export function describe(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "bigint") return printable(`${value}n`, MOST_SHOWN);
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return printable(String(value), MOST_SHOWN);
  if (value instanceof RawJson) return printable(value.text, MOST_SHOWN);
  if (isArray(value)) return `an array of ${value.length}`;
  const name: unknown = isPlain(value) ? undefined : value.constructor?.name;
  return typeof name === "string" && name ? `an instance of ${printable(name, MOST_SHOWN)}` : "an object";
}

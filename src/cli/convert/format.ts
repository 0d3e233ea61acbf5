// What the formats that are not JSON have in common.
import type { Settings } from "../../options/settings.js";
import { significantDigits, survives } from "../../values/decimal.js";
import type { Chunk } from "../../values/input.js";
import { formatPointer } from "../../values/pointer.js";
import type { Input } from "../input/input.js";
import { UsageError } from "../job.js";

/** What each value adds to the output, and what ends it. */
export interface Target {
  frame(value: unknown): Iterable<Chunk>;
  finish(): Chunk;
}

/** Reads and writes one format. */
export interface Converter {
  /** The JSON text of each document in an input. */
  read(bytes: Uint8Array, input: Input, settings: Settings, warn: (message: string) => void): string[];
  /** For decoded JSON values: each is a document, or with `asArray` an element of one. */
  target(asArray: boolean): Target;
}

/** Loads an optional peer dependency. */
export async function loadPeer<Module>(
  name: string,
  format: string,
  load: () => Promise<Module>,
): Promise<Module> {
  try {
    return await load();
  } catch (error) {
    if (!String((error as NodeJS.ErrnoException).code).endsWith("MODULE_NOT_FOUND")) throw error;
    throw new UsageError(`${format} needs the package ${name}, installed beside jsonxs: npm i ${name}`);
  }
}

/** Completes a message with the place in the document. */
export const atPath = (path: readonly (string | number)[]): string =>
  `at ${path.length === 0 ? "the top level" : formatPointer(path)}`;

/** Whether `text` is a double, in its shortest form or printed to more digits. */
export function isDouble(text: string, value: number): boolean {
  if (survives(text, value)) return true;
  const digits = significantDigits(text);
  return (
    Number.isFinite(value) &&
    digits.length <= 100 &&
    significantDigits(value.toPrecision(digits.length)) === digits
  );
}

/** The JSON text of a double. `refuse` gets what was found, and the advice. */
export function doubleText(
  value: number,
  { nonFinite }: Settings,
  refuse: (found: string, advice: string) => never,
): string {
  if (Object.is(value, -0)) return "-0";
  // Written in full, a large double would be read as an exact integer.
  if (Number.isFinite(value))
    return Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
  if (nonFinite === "error")
    refuse(String(value), '; --non-finite "null", "string" or "literal" would accept it');
  return nonFinite === "null" ? "null" : nonFinite === "string" ? `"${value}"` : String(value);
}

/** The JSON text of an object, from the text of each member. */
export function objectText(members: Map<string, string>): string {
  return `{${Array.from(members, ([key, text]) => `${JSON.stringify(key)}:${text}`).join()}}`;
}

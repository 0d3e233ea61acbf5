import { decode, decodeRevived } from "../decode/index.js";
import { canonicalizeOn, encodeBytes, encodeText, stringifyOn } from "../encode/index.js";
import { resolveOptions } from "../options/resolve.js";
import {
  DEFAULT_SETTINGS,
  FIXED_SETTINGS,
  NATIVE_SETTINGS,
  type Options,
  type Settings,
} from "../options/settings.js";
import { type Input, isInput } from "../values/input.js";

/** What encoding gives: UTF-8 bytes with `utf8` on, else a string. */
export type Encoded<Utf8 extends boolean> = Utf8 extends true ? Uint8Array<ArrayBuffer> : string;

// A method's parameters are bivariant, so a callback may declare the types that it expects.
interface Callbacks {
  revive(this: Record<string, unknown>, key: string, value: unknown, context?: { source?: string }): unknown;
  replace(this: Record<string, unknown>, key: string, value: unknown): unknown;
}

/** Gets each decoded value, innermost first, and returns its replacement or `undefined` to delete it. `context` comes where the engine has it. */
export type Reviver = Callbacks["revive"];

/** A function that gets each value and returns what to write, or a list of the keys to write. */
export type Replacer = Callbacks["replace"] | readonly (string | number)[];

/**
 * What `JSON.parse` gives, from a string or straight from bytes.
 * @throws {DecodeError} A `SyntaxError` that says what is wrong and where.
 * @example
 * parse(await response.arrayBuffer());
 */
export function parse(input: Input, reviver?: Reviver): unknown {
  const text = isInput(input) ? input : `${input}`;
  if (typeof reviver !== "function") return decode(text, NATIVE_SETTINGS);
  return decodeRevived(text, NATIVE_SETTINGS, reviver);
}

/**
 * What `JSON.stringify` gives, and also writes `bigint` and `raw()`. As there, the result is `undefined`
 * for `undefined`, a function or a symbol.
 * @throws {EncodeError} On a cycle, or nesting deeper than 10,000.
 */
export function stringify(value: unknown, replacer?: Replacer | null, space?: string | number): string {
  return stringifyOn(value, replacer, space, DEFAULT_SETTINGS.backend) as string;
}

/**
 * The canonical text of RFC 8785, for hashing and signing.
 * @throws {EncodeError}
 */
export function canonicalize(value: unknown): string {
  return canonicalizeOn(value, DEFAULT_SETTINGS.backend, parse);
}

export function encodeWith(value: unknown, settings: Settings): string | Uint8Array {
  return settings.utf8 ? encodeBytes(value, settings) : encodeText(value, settings);
}

/**
 * Decodes as `new JsonXS(options)` would.
 * @throws {DecodeError}
 * @example
 * fromJson('{"id": 9007199254740993}', { allowBignum: true }); // { id: 9007199254740993n }
 */
export function fromJson(input: Input, options?: Options): unknown {
  return decode(input, resolveOptions(options));
}

/**
 * Encodes as `new JsonXS(options)` would.
 * @throws {EncodeError}
 * @example
 * toJson({ b: 1, a: 2 }, { canonical: true }); // '{"a":2,"b":1}'
 */
export function toJson<Utf8 extends boolean = false>(
  value: unknown,
  options?: Options & { utf8?: Utf8 | undefined },
): Encoded<Utf8> {
  return encodeWith(value, resolveOptions(options)) as Encoded<Utf8>;
}

/**
 * Decodes with the default options.
 * @throws {DecodeError}
 */
export function decodeJson(input: Input): unknown {
  return decode(input, FIXED_SETTINGS);
}

/**
 * Encodes to UTF-8 bytes with the default options.
 * @throws {EncodeError}
 */
export function encodeJson(value: unknown): Encoded<true> {
  return encodeBytes(value, FIXED_SETTINGS) as Encoded<true>;
}

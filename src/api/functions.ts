import { decode, type Reviver } from "../decode/index.js";
import { canonicalizeOn, encodeBytes, encodeIfAny, encodeText, stringifyOn } from "../encode/index.js";
import { resolveNativeOptions, resolveOptions } from "../options/resolve.js";
import { optionsIn } from "../options/second-argument.js";
import { DEFAULT_SETTINGS, NATIVE_SETTINGS, type Given, type Settings } from "../options/settings.js";
import type { Switch } from "../options/specs.js";
import type { Replacer } from "../options/table.js";
import { type Input, isInput } from "../values/input.js";

/** What encoding gives: UTF-8 bytes with `utf8` on, else a string. */
export type Encoded<Utf8 extends Switch> = Utf8 extends true | 1 ? Uint8Array<ArrayBuffer> : string;

/**
 * What another library passes to its callback, and we ignore. Every value fits, but unlike `unknown`
 * this still lets the compiler refuse a literal with a misspelt option.
 */
type ForeignArgument = { valueOf(): unknown; signal?: unknown };

/**
 * What `JSON.parse` gives, from a string or straight from bytes, changed only by the options given.
 * @throws {DecodeError} A `SyntaxError` that says what is wrong and where.
 * @example
 * parse<Order>(await response.arrayBuffer(), { allowBignum: true });
 */
export function parse<Value = unknown>(input: Input, options?: Given | Reviver | ForeignArgument): Value {
  const text = isInput(input) ? input : `${input}`;
  if (typeof options === "function") return decode(text, NATIVE_SETTINGS, options) as Value;
  const given = optionsIn(options);
  return decode(text, given === undefined ? NATIVE_SETTINGS : resolveNativeOptions(given)) as Value;
}

/**
 * What `JSON.stringify` gives, changed only by the options given, and also writes `bigint` and `raw()`.
 * As there, the result is `undefined` for `undefined`, a function or a symbol.
 * @throws {EncodeError} On a cycle, nesting deeper than 10,000, or what an option refuses.
 * @example
 * stringify({ b: 1, a: 2 }, { canonical: true, space: 2 });
 */
export function stringify<Utf8 extends Switch = false>(
  value: unknown,
  options: Given & { utf8?: Utf8 | undefined },
): Encoded<Utf8>;
/** As `JSON.stringify`, and also writes `bigint` and `raw()`. It may be another library's callback. */
export function stringify(
  value: unknown,
  replacer?: Replacer | ForeignArgument | null,
  space?: string | number | readonly unknown[],
): string;
export function stringify(
  value: unknown,
  second?: unknown,
  space?: unknown,
): string | Uint8Array | undefined {
  const given = optionsIn(second);
  if (given === undefined) return stringifyOn(value, second, space, DEFAULT_SETTINGS.backend);
  const hasSpace = typeof space === "string" || typeof space === "number";
  const settings = resolveNativeOptions(hasSpace ? { ...given, space } : given);
  return encodeIfAny(value, settings, settings.utf8);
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
export function fromJson<Value = unknown>(input: Input, options?: Given): Value {
  return decode(input, resolveOptions(options)) as Value;
}

/**
 * Encodes as `new JsonXS(options)` would.
 * @throws {EncodeError}
 * @example
 * toJson({ b: 1, a: 2 }, { canonical: true }); // '{"a":2,"b":1}'
 */
export function toJson<Utf8 extends Switch = false>(
  value: unknown,
  options?: Given & { utf8?: Utf8 | undefined },
): Encoded<Utf8> {
  return encodeWith(value, resolveOptions(options)) as Encoded<Utf8>;
}

/**
 * As `fromJson`, and may be another library's callback.
 * @throws {DecodeError}
 */
export function decodeJson<Value = unknown>(input: Input, options?: Given | ForeignArgument): Value {
  return decode(input, resolveOptions(optionsIn(options))) as Value;
}

/**
 * As `toJson`, but always gives UTF-8 bytes, and may be another library's callback.
 * @throws {EncodeError}
 */
export function encodeJson(value: unknown, options?: Given | ForeignArgument): Encoded<true> {
  return encodeBytes(value, resolveOptions(optionsIn(options))) as Encoded<true>;
}

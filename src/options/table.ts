// Every option of the codec, declared once. Types, checks, setters, getters and command-line flags follow from here,
// and each doc comment shows in an editor and in `--help`.
import { Size } from "../../assembly/shared/layout.js";
import type { Reviver } from "../decode/index.js";
import { callback, choice, code, flag, integer, isFunction, orNull, type OptionSpec } from "./specs.js";

// By tag, so that a Map, whose entries would be passed over in silence, is refused.
const isFunctionTable = (value: unknown): boolean =>
  Object.prototype.toString.call(value) === "[object Object]" &&
  Object.values(value as object).every(isFunction);

// A method's parameter is bivariant, so a filter may declare the type that it expects. The option table
// names interfaces, since its inferred declaration would spell an alias out and lose the bivariance.
type Filter<Given> = { filter(given: Given): unknown }["filter"];

/** Gets a decoded object, and returns its replacement or `undefined` to keep it. */
export interface ObjectFilter extends Filter<Record<string, unknown>> {}

/** Gets the value of an object's only member, and returns the object's replacement or `undefined` to keep it. */
export type SingleKeyFilter = Filter<unknown>;

/** Filters by key. */
export interface SingleKeyFilters {
  readonly [key: string]: SingleKeyFilter;
}

export interface ReviverFunction extends Reviver {}

type Replace = { replace(this: Record<string, unknown>, key: string, value: unknown): unknown }["replace"];
export interface ReplacerFunction extends Replace {}

/** A function that gets each value and returns what to write, or a list of the keys to write. */
export type Replacer = ReplacerFunction | readonly (string | number)[];

/** Orders two keys, as for `Array.prototype.sort`. */
export type KeyComparator = (a: string, b: string) => number;

/** The options that act in both directions. */
export const COMMON_OPTIONS = {
  /** Allow a string, number, boolean or `null` at the top level. On by default. */
  allowNonref: flag(true),
  /** Write an object that has `FREEZE` as `("Class")[…]`, and read that back into classes given to `tag`. */
  allowTags: flag(),
  /** The most arrays and objects open at once. 512 by default; at most, and without an argument, 10,000. */
  maxDepth: integer(Size.Depth, 512, Size.Depth),
  /** Make decoded strings share memory with nothing, and give scratch memory back after each call. */
  shrink: flag(),
  /** Bad UTF-8 and lone surrogates: `"error"` (default), `"replace"` with U+FFFD, or `"keep"` lone surrogates. */
  invalidUnicode: choice(["error", "replace", "keep"], "error"),
  /** How to write NaN and the infinities: `"error"` (default), `"null"`, `"string"`, or `"literal"`, which decoding then accepts. */
  nonFinite: choice(["error", "null", "string", "literal"], "error"),
  /** `"auto"` (default, or `JSONXS_BACKEND`), `"wasm"` (throws without WebAssembly, never uses the engine's `JSON`) or `"js"`. */
  backend: choice(["auto", "wasm", "js"], "auto"),
};

/** The options that only decoding reads. */
export const DECODE_OPTIONS = {
  /** Accept a trailing comma, `#`, `//` and block comments, and raw tabs in strings. */
  relaxed: flag(),
  /** Accept raw control characters and unknown escapes in strings: `\q` is `q`. */
  loose: flag(),
  /** Accept unquoted keys of ASCII letters, digits, `_` and `$`. */
  allowBarekey: flag(),
  /** Accept keys and strings in single quotes. */
  allowSinglequote: flag(),
  /** Read JSON5 1.0. */
  json5: flag(),
  /** Give the value so far for input that is cut off. */
  allowPartial: flag(),
  /** Decode an unsafe integer to a `bigint`, not a string, and a decimal that a double would change to a `RawJson`. */
  allowBignum: flag(),
  /** Refuse input of more bytes than this, a string being measured as UTF-8. 0, the default, is no limit. */
  maxSize: integer(Number.MAX_SAFE_INTEGER, 0),
  /** Which value a repeated key keeps: `"last"` (default) or `"first"`; or `"error"`. */
  duplicateKeys: choice(["last", "first", "error"], "last"),
  /** A `__proto__` key, or a `constructor` that has a `prototype`: `"keep"` (default), `"drop"` or `"error"`. */
  protoKeys: choice(["keep", "drop", "error"], "keep"),
  /** As the second argument of `JSON.parse`. It runs after any filters. */
  reviver: code<ReviverFunction>("a function", isFunction),
  /** What `false` and `true` decode to, in that order. */
  booleanValues: code<readonly [no: unknown, yes: unknown]>(
    "a pair [no, yes]",
    (value) => Array.isArray(value) && value.length === 2,
  ),
  /** Called with each decoded object, innermost first. Its result replaces the object, unless it is `undefined`. */
  filterJsonObject: callback<ObjectFilter>(),
  /** By key, a callback for objects that have only that key. It gets the value, and its result replaces the object, unless it is `undefined`. */
  filterJsonSingleKeyObject: code<SingleKeyFilters>("functions by key", isFunctionTable),
};

/** The options that place white space. */
export const LAYOUT_OPTIONS = {
  /** As the third argument of `JSON.stringify`: the spaces, or the text, per level. At most 10 count. */
  space: code<string | number>(
    "a number or a string",
    (value) => typeof value === "number" || typeof value === "string",
  ),
  /** Set `indent`, `spaceBefore` and `spaceAfter` together. */
  pretty: flag(),
  /** Start each element and member on a line of its own. */
  indent: flag(),
  /** Spaces per level under `indent`, from 0 to 15. 3 by default, and 2 in `prettify`. */
  indentLength: integer(15, 3),
  /** Put a space before each `:`. */
  spaceBefore: flag(),
  /** Put a space after each `:`, and after each `,` that does not end a line. */
  spaceAfter: flag(),
  /** End the output with a newline. Until it is set, a coder follows `indent`, but not `space`. */
  finalNewline: { ...flag(), initial: undefined } as OptionSpec<boolean, undefined>,
};

/** The options, other than those of layout, that only encoding reads. */
export const ENCODE_OPTIONS = {
  /** Escape every character above U+007F. */
  ascii: flag(),
  /** Escape every character above U+00FF. */
  latin1: flag(),
  /** Give UTF-8 bytes, not a string. Decoding takes either, and reads bytes with no byte order mark as UTF-8. */
  utf8: flag(),
  /** Write `/` as `\/`. */
  escapeSlash: flag(),
  /** Sort each object's keys by code point. */
  canonical: flag(),
  /** Sort each object's keys with this comparator. The setter without an argument sorts by code point. */
  sortBy: code<KeyComparator>("a function", (value) => isFunction(value) || value === 1),
  /** As the second argument of `JSON.stringify`: a function that gets each value, or a list of the keys to write. */
  replacer: orNull(
    code<Replacer>("a function or an array of keys", (value) => isFunction(value) || Array.isArray(value)),
  ),
  /** Write a function or symbol as `null`, where it would be an error. */
  allowUnknown: flag(),
  /** Write an instance of a class as `null`, where it would be an error. */
  allowBlessed: flag(),
  /** Write what an object's `toJSON` returns; also a `Map` as an object and a `Set` as an array. */
  convertBlessed: flag(),
  /** With `convertBlessed`, write an instance that has no `toJSON` as its own properties. */
  convertBlessedUniversally: flag(),
  /** Round numbers to this many decimal places, from 0 to 100. */
  digits: integer(100, undefined),
  /** Write a `Date` as an `"iso"` string, as its `"date"` in UTC, or as `"epoch"` milliseconds. Unset, it is an instance like any other. */
  dates: choice(["iso", "epoch", "date"], undefined),
  /** Write an array of one scalar as that scalar. */
  unbox: flag(),
};

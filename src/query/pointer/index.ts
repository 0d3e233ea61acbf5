import { compactLayout } from "../../api/index.js";
import {
  ANY,
  findSpans,
  findValues,
  hasHooks,
  isPlainUtf8,
  prune,
  rewrite,
  selectorOf,
} from "../../decode/index.js";
import { variant } from "../../options/settings.js";
import { describe } from "../../values/describe.js";
import { isInput, toChunk } from "../../values/input.js";
import { isArray, isContainer, isRaw, ownProperty } from "../../values/kinds.js";
import { findPointerFault, splitPointer, stepIndex } from "../../values/pointer.js";
import type { Reader } from "../../values/reader.js";
import { cached } from "../shared/cache.js";
import { originalRoot, runQuery, type Document } from "../shared/document.js";
import { unexpected } from "../shared/error.js";
import { exactSettings } from "../shared/exact-numbers.js";
import {
  QUERY_OPTIONS,
  resolveQueryOptions,
  type AsString,
  type QueryOptions,
  type QuerySettings,
} from "../shared/options.js";
import { readerFor } from "../shared/reading.js";
import { presentResults } from "../shared/results.js";
import { PointerTree, projectText, projectValue } from "./project.js";

export { QueryError, type QueryErrorCode } from "../shared/error.js";
export type { QueryOptions } from "../shared/options.js";

const compile = cached((path): string[] => {
  const fault = findPointerFault(path);
  if (fault < 0) return splitPointer(path);
  throw fault === 0 ? unexpected("`/`", path, 0) : unexpected("`0` or `1` after `~`", path, fault + 1);
});

const DEFAULTS = /* @__PURE__ */ resolveQueryOptions(undefined, QUERY_OPTIONS);

function compileAll(paths: readonly string[]): string[][] {
  if (!Array.isArray(paths))
    throw new TypeError(`expected an array of JSON Pointers, found ${describe(paths)}`);
  const steps = [];
  for (let i = 0; i < paths.length; i++) steps.push(compile(paths[i]));
  return steps;
}

/** The child that a step names, in a value's JSON form or behind it. */
function findChild(held: unknown, step: string, reader: Reader): unknown {
  const member = reader.find(held, step);
  const index = member === undefined || isArray(reader.see(held)) ? stepIndex(step) : -1;
  const element = index < 0 ? undefined : reader.findAt(held, index);
  return element === undefined ? member : element;
}

/** The value at the end of `steps`. Where a JSON form leads nowhere, the own properties behind it are tried. */
function findIn(data: unknown, document: Document, steps: readonly string[]): unknown {
  const { root, reader } = document;
  const found = steps.reduce((held, step) => findChild(held, step, reader), root);
  if (found !== undefined) return found;
  const own = steps.reduce(
    (value, step) => {
      const hasStep = isContainer(value) && !isRaw(value) && (!isArray(value) || stepIndex(step) >= 0);
      return hasStep ? ownProperty(value, step) : undefined;
    },
    originalRoot(data, document),
  );
  return reader.take(own, steps.at(-1) ?? "");
}

/** A tuple as long as `Paths`. */
type Picked<Value, Paths extends readonly string[]> = number extends Paths["length"]
  ? (Value | undefined)[]
  : { -readonly [Index in keyof Paths]: Value | undefined };

/**
 * The values at several JSON Pointers, from one pass over the data; `undefined` for each that is absent.
 * Text is checked in full, but only what was asked for is built.
 *
 * @throws {QueryError} if a pointer is malformed.
 * @example pick('{"a":[1,2]}', ["/a/0", "/b"]); // [1, undefined]
 */
export function pick<const Paths extends readonly string[]>(
  data: unknown,
  paths: Paths,
  options: QueryOptions & AsString,
): Picked<string, Paths>;
export function pick<Value = unknown, const Paths extends readonly string[] = readonly string[]>(
  data: unknown,
  paths: Paths,
  options?: QueryOptions,
): Picked<Value, Paths>;
export function pick(data: unknown, paths: readonly string[], options?: QueryOptions): unknown[] {
  const steps = compileAll(paths);
  const settings = options === undefined ? DEFAULTS : resolveQueryOptions(options, QUERY_OPTIONS);
  const { codec } = settings;
  // A filter may replace any object on the way, so with one nothing can be skipped.
  if (!isInput(data) || hasHooks(codec)) {
    return runQuery(data, settings, (document) => steps.map((path) => findIn(data, document, path)));
  }
  const decoding = settings.asString ? exactSettings(codec, true) : codec;
  const results = findValues(data, selectorOf(paths, "values"), steps, decoding);
  if (!settings.asString && !settings.sortNames) return results;
  return presentResults(results, settings, { reader: readerFor(data, codec, settings) });
}

/**
 * The value at a JSON Pointer (RFC 6901), or `undefined` if there is none.
 * Text is checked in full, but only that value is built.
 *
 * @throws {QueryError} if the pointer is malformed.
 * @example pointer('{"a":[1,2]}', "/a/1"); // 2
 */
export function pointer(data: unknown, path: string, options: QueryOptions & AsString): string | undefined;
export function pointer<Value = unknown>(
  data: unknown,
  path: string,
  options?: QueryOptions,
): Value | undefined;
export function pointer(data: unknown, path: string, options?: QueryOptions): unknown {
  return pick(data, [path], options)[0];
}

const unlimited = variant({ allowNonref: true, maxSize: 0 });

/** Whether the options ask for text that is other than the source's own, less its white space. */
function changesText({ codec, sortNames }: QuerySettings): boolean {
  const { ascii, latin1, escapeSlash, canonical, sortBy, digits, unbox, indent, spaceBefore, spaceAfter } =
    codec;
  const rewrites =
    ascii || latin1 || escapeSlash || canonical || unbox || indent || spaceBefore || spaceAfter;
  const drops =
    codec.duplicateKeys === "first" ||
    codec.protoKeys === "drop" ||
    codec.nonFinite === "literal" ||
    codec.json5 ||
    codec.invalidUnicode === "replace";
  const hasCallbacks = sortBy !== undefined || codec.replacer !== undefined;
  return sortNames || rewrites || drops || hasCallbacks || digits !== undefined || codec.allowTags;
}

/**
 * The document with only what these JSON Pointers select; `*` is any member or element. A container on the
 * way stays, even if it ends up empty, and an array closes its gaps. Text is checked in full. With
 * `as: "string"` the result is cut from the text, and no values are built.
 *
 * @throws {QueryError} if a pointer is malformed.
 * @example project('{"a":[{"x":1,"y":2}],"b":3}', ["/a/0/x"]); // { a: [{ x: 1 }] }
 */
export function project(
  data: unknown,
  paths: readonly string[],
  options: QueryOptions & AsString,
): string | undefined;
export function project<Value = unknown>(
  data: unknown,
  paths: readonly string[],
  options?: QueryOptions,
): Value;
export function project(data: unknown, paths: readonly string[], options?: QueryOptions): unknown {
  const branch = new PointerTree(
    compileAll(paths).map((steps) => steps.map((step) => (step === "*" ? ANY : step))),
    0,
  );
  const settings = resolveQueryOptions(options, QUERY_OPTIONS);
  const { codec, asString } = settings;
  if (!isInput(data) || hasHooks(codec)) {
    const cut = ({ root, reader }: Document): unknown[] => [projectValue(root, branch, reader)];
    return runQuery(data, settings, cut)[0];
  }
  const source = toChunk(data);
  if (asString && !changesText(settings) && (typeof source === "string" || isPlainUtf8(source))) {
    const text = projectText(
      source,
      findSpans(source, selectorOf(paths, "spans", true), codec),
      branch,
      codec,
    );
    return text && rewrite(text, unlimited(codec), compactLayout(options));
  }
  const document = prune(
    source,
    selectorOf(paths, "values", true),
    asString ? exactSettings(codec, true) : codec,
  );
  const reader = readerFor(data, codec, settings);
  return presentResults([projectValue(document, branch, reader)], settings, { reader })[0];
}

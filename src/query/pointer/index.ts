import { select } from "../../decode/index.js";
import { describe } from "../../values/describe.js";
import { isInput } from "../../values/input.js";
import { findPointerFault, follow, splitPointer } from "../../values/pointer.js";
import { cached } from "../shared/cache.js";
import { runQuery, type Document } from "../shared/document.js";
import { unexpected } from "../shared/error.js";
import { exactSettings } from "../shared/exact-numbers.js";
import { QUERY_OPTIONS, resolveQueryOptions, type AsString, type QueryOptions } from "../shared/options.js";
import { hasHooks, readerFor } from "../shared/reading.js";
import { presentResults } from "../shared/results.js";

export { QueryError, type QueryErrorCode } from "../shared/error.js";
export type { QueryOptions } from "../shared/options.js";

const compile = cached((path): string[] => {
  const fault = findPointerFault(path);
  if (fault < 0) return splitPointer(path);
  throw fault === 0 ? unexpected("`/`", path, 0) : unexpected("`0` or `1` after `~`", path, fault + 1);
});

/**
 * The values at several JSON Pointers, from one pass over the data; `undefined` for each that is absent.
 * Text is checked in full, but only what was asked for is built.
 *
 * @throws {QueryError} if a pointer is malformed.
 * @example pick('{"a":[1,2]}', ["/a/0", "/b"]); // [1, undefined]
 */
export function pick(
  data: unknown,
  paths: readonly string[],
  options: QueryOptions & AsString,
): (string | undefined)[];
export function pick(data: unknown, paths: readonly string[], options?: QueryOptions): unknown[];
export function pick(data: unknown, paths: readonly string[], options?: QueryOptions): unknown[] {
  if (!Array.isArray(paths))
    throw new TypeError(`expected an array of JSON Pointers, found ${describe(paths)}`);
  const steps = Array.from(paths, (path: string) => compile(path));
  const settings = resolveQueryOptions(options, QUERY_OPTIONS);
  const { codec } = settings;
  // A filter may replace any object on the way, so with one nothing can be skipped.
  if (!isInput(data) || hasHooks(codec)) {
    // A pointer compares nothing, so it can hand on an infinity such as `1e400` decodes to.
    const choices = { asString: settings.asString, keepsNonFinite: !settings.asString };
    const find = ({ root, reader }: Document): unknown[] => steps.map((path) => follow(root, path, reader));
    return runQuery(data, settings, find, choices);
  }
  return presentResults(
    select(data, steps, settings.asString ? exactSettings(codec, true) : codec),
    settings,
    { reader: readerFor(data, codec, settings) },
  );
}

/**
 * The value at a JSON Pointer (RFC 6901), or `undefined` if there is none.
 * Text is checked in full, but only that value is built.
 *
 * @throws {QueryError} if the pointer is malformed.
 * @example pointer('{"a":[1,2]}', "/a/1"); // 2
 */
export function pointer(data: unknown, path: string, options: QueryOptions & AsString): string | undefined;
export function pointer(data: unknown, path: string, options?: QueryOptions): unknown;
export function pointer(data: unknown, path: string, options?: QueryOptions): unknown {
  return pick(data, [path], options)[0];
}

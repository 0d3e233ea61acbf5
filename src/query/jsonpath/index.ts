import { cached } from "../cache.js";
import { openDocument } from "../document.js";
import { sortedNames } from "../model.js";
import { isChosen, ownOption, resolveQueryOptions, type AsString, type QueryOptions } from "../options.js";
import { presentResults } from "../results.js";
import { evaluate, pathOf } from "./evaluate.js";
import { queryCompiler } from "./parse.js";

export { QueryError, type QueryErrorCode } from "../error.js";
export type { QueryOptions } from "../options.js";

/** A match and where it is. */
export interface Match<Value = unknown> {
  /** The normalized path of RFC 9535, such as `$['a'][0]`. */
  path: string;
  value: Value;
}

/** The options of `jsonpath`. */
export interface JsonPathOptions extends QueryOptions {
  /** Give each match as `{ path, value }`, with its normalized path. */
  paths?: boolean | undefined;
}

const compile = cached(queryCompiler(Object.keys));
const compileSorted = cached(queryCompiler(sortedNames));

/**
 * The matches of a JSONPath query (RFC 9535).
 *
 * @throws {QueryError} if the query is malformed.
 * @example jsonpath('{"a":[1,2,3]}', "$.a[?@ > 1]"); // [2, 3]
 */
export function jsonpath(
  data: unknown,
  path: string,
  options: JsonPathOptions & AsString & { paths: true },
): Match<string>[];
export function jsonpath(data: unknown, path: string, options: JsonPathOptions & { paths: true }): Match[];
export function jsonpath(
  data: unknown,
  path: string,
  options: JsonPathOptions & AsString & { paths?: false },
): string[];
export function jsonpath(data: unknown, path: string, options?: JsonPathOptions): unknown[];
export function jsonpath(data: unknown, path: string, options?: JsonPathOptions): unknown[] {
  const settings = resolveQueryOptions(options, ["paths"]);
  const query = (settings.sortNames ? compileSorted : compile)(path);
  const withPaths = isChosen("paths", ownOption(options, "paths"), false, true);
  const { root, names, convert } = openDocument(data, settings);
  const nodes = evaluate(query, root, { expression: path, root, names, rootMatches: new Map() });
  const found = nodes.map((node): unknown => node.value);
  const values = presentResults(found, settings, convert);
  return withPaths
    ? nodes.map((node, index): Match => ({ path: pathOf(node), value: values[index] }))
    : values;
}

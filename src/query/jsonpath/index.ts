import { flag } from "../../options/specs.js";
import { cached } from "../shared/cache.js";
import { openDocument } from "../shared/document.js";
import { QUERY_OPTIONS, resolveQueryOptions, type AsString, type QueryOptions } from "../shared/options.js";
import { presentResults } from "../shared/results.js";
import { evaluate, MATCHES, VALUES, type Match } from "./evaluate.js";
import { compileQuery } from "./parse.js";
import type { Scope } from "./syntax.js";

export { QueryError, type QueryErrorCode } from "../shared/error.js";
export type { QueryOptions } from "../shared/options.js";
export type { Match } from "./evaluate.js";

/** The options of `jsonpath`. */
export interface JsonPathOptions extends QueryOptions {
  /** Give each match as `{ path, value }`, with its normalized path. */
  paths?: boolean | undefined;
}

const JSONPATH_OPTIONS = { ...QUERY_OPTIONS, paths: flag() };

const compile = cached(compileQuery);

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
export function jsonpath<Value = unknown>(
  data: unknown,
  path: string,
  options: JsonPathOptions & { paths: true },
): Match<Value>[];
export function jsonpath(
  data: unknown,
  path: string,
  options: JsonPathOptions & AsString & { paths?: false },
): string[];
export function jsonpath<Value = unknown>(data: unknown, path: string, options?: JsonPathOptions): Value[];
export function jsonpath(data: unknown, path: string, options?: JsonPathOptions): unknown[] {
  const settings = resolveQueryOptions(options, JSONPATH_OPTIONS);
  const { segments, needs } = compile(path);
  const document = openDocument(data, settings, needs);
  const { root, reader } = document;
  const scope: Scope = { expression: path, root, reader, rootMatches: new Map() };
  if (!settings.own.paths) return presentResults(evaluate(segments, root, scope, VALUES), settings, document);

  const matches = evaluate(segments, { path: "$", value: root }, scope, MATCHES);
  const values = presentResults(matches.map(MATCHES.valueOf), settings, document);
  return matches.map((match, index): Match => ({ path: match.path, value: values[index] }));
}

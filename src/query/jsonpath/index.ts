import { flag } from "../../options/specs.js";
import { cached } from "../shared/cache.js";
import { openDocument, originalRoot } from "../shared/document.js";
import { QUERY_OPTIONS, resolveQueryOptions, type AsString, type QueryOptions } from "../shared/options.js";
import { presentResults } from "../shared/results.js";
import { evaluate, MATCHES, singularKeys, VALUES, type Match, type Tracking } from "./evaluate.js";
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

  /** Where the JSON form leads a singular query nowhere, the own properties behind it are tried. */
  function select<Node>(tracking: Tracking<Node>): Node[] {
    const scope: Scope = { expression: path, root, reader, rootMatches: new Map() };
    const found = evaluate(segments, tracking.root(root), scope, tracking);
    const behind = found.length === 0 && reader.behindToJson();
    if (!behind || !singularKeys(segments)) return found;
    const start = tracking.root(originalRoot(data, document));
    const own = evaluate(segments, start, { ...scope, reader: behind }, tracking);
    return own.filter((node) => reader.take(tracking.valueOf(node), "") !== undefined);
  }

  if (!settings.own.paths) return presentResults(select(VALUES), settings, document);

  const matches = select(MATCHES);
  const values = presentResults(matches.map(MATCHES.valueOf), settings, document);
  return matches.map((match, index): Match => ({ path: match.path, value: values[index] }));
}

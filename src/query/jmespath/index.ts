import { isInput } from "../../values/input.js";
import { cached } from "../shared/cache.js";
import { openDocument } from "../shared/document.js";
import { QUERY_OPTIONS, resolveQueryOptions, type AsString, type QueryOptions } from "../shared/options.js";
import { presentResults } from "../shared/results.js";
import { parseExpression } from "./parse.js";
import { Scope } from "./scope.js";

export { QueryError, type QueryErrorCode } from "../shared/error.js";
export type { QueryOptions } from "../shared/options.js";

const compile = cached(parseExpression);

/**
 * The result of a JMESPath expression: `null` if it finds nothing.
 *
 * @throws {QueryError} if the expression is malformed, or a function gets the wrong type.
 * @example jmespath('[{"n":1},{"n":2}]', "sum([].n)"); // 3
 */
export function jmespath(data: unknown, expression: string, options: QueryOptions & AsString): string;
export function jmespath<Value = unknown>(data: unknown, expression: string, options?: QueryOptions): Value;
export function jmespath(data: unknown, expression: string, options?: QueryOptions): unknown {
  const { evaluate, needs } = compile(expression);
  const settings = resolveQueryOptions(options, QUERY_OPTIONS);
  const document = openDocument(data, settings, needs);
  const scope = new Scope(document, settings, isInput(data));
  const result = evaluate(document.root ?? null, scope);
  return presentResults([result], settings, scope)[0];
}

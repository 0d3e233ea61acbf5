import { stringify } from "../api/index.js";
import { checkIsObject } from "../options/check.js";
import type { EncodeOptions, Given } from "../options/settings.js";
import { describe } from "../values/describe.js";

/**
 * What `Response.json` gives, by the rules of `stringify`, so also with `bigint` and `raw()`.
 * @throws {EncodeError}
 * @example
 * jsonResponse({ id: 9007199254740993n }, { status: 201 });
 */
export function jsonResponse(
  value: unknown,
  init?: ResponseInit,
  options: Given<EncodeOptions> = {},
): Response {
  checkIsObject(options);
  const bytes = stringify(value, { ...options, utf8: true });
  if (bytes === undefined)
    throw new TypeError(`expected a value that JSON can hold, found ${describe(value)}`);
  // Before construction: the `Response` of Hono's Node server gives itself a type if it has no headers.
  const headers = new Headers(init?.headers);
  if (!headers.has("content-type")) headers.set("content-type", "application/json");
  // `init` may be a `Response`, whose members a spread leaves out.
  const { status, statusText } = init ?? {};
  return new Response(bytes, { ...init, status, statusText, headers } as ResponseInit);
}

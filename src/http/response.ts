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
  const response = new Response(bytes, init);
  if (!response.headers.has("content-type")) response.headers.set("content-type", "application/json");
  return response;
}

import { stringify } from "../api/index.js";
import { stringifyToBytes } from "../encode/index.js";
import { checkIsObject } from "../options/check.js";
import { DEFAULT_SETTINGS, type EncodeOptions, type Given } from "../options/settings.js";
import { describe } from "../values/describe.js";

const JSON_TYPE = "application/json";

/** The type goes in before construction: the `Response` of Hono's Node server gives itself one if it has no headers. */
function withJsonType(given: ResponseInit["headers"]): Headers | Record<string, string> {
  // A record costs less than a `Headers`. It is new each time, since that server writes the length into it.
  if (given === undefined) return { "content-type": JSON_TYPE };
  const headers = new Headers(given);
  if (!headers.has("content-type")) headers.set("content-type", JSON_TYPE);
  return headers;
}

/**
 * What `Response.json` gives, by the rules of `stringify`, so also with `bigint` and `raw()`.
 * @throws {EncodeError}
 * @example
 * jsonResponse({ id: 9007199254740993n }, { status: 201 });
 */
export function jsonResponse(value: unknown, init?: ResponseInit, options?: Given<EncodeOptions>): Response {
  if (options !== undefined) checkIsObject(options);
  const bytes =
    options === undefined
      ? stringifyToBytes(value, DEFAULT_SETTINGS.backend)
      : stringify(value, { ...options, utf8: true });
  if (bytes === undefined)
    throw new TypeError(`expected a value that JSON can hold, found ${describe(value)}`);
  const headers = withJsonType(init?.headers);
  if (init === undefined) return new Response(bytes, { headers });
  // `init` may be a `Response`, whose members a spread leaves out.
  const { status, statusText } = init ?? {};
  return new Response(bytes, { ...init, status, statusText, headers } as ResponseInit);
}

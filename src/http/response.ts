import { stringify } from "../api/index.js";
import { stringifyToBytes } from "../encode/index.js";
import { checkIsObject } from "../options/check.js";
import { DEFAULT_SETTINGS, type EncodeOptions, type Given } from "../options/settings.js";
import { describe } from "../values/describe.js";

const JSON_TYPE = "application/json";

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
  // The type goes in before construction: the `Response` of Hono's Node server gives itself one if it has no
  // headers. That server also writes to a record of headers, so each answer needs its own.
  if (init === undefined) return new Response(bytes, { headers: { "content-type": JSON_TYPE } });
  const headers = new Headers(init?.headers);
  if (!headers.has("content-type")) headers.set("content-type", JSON_TYPE);
  // `init` may be a `Response`, whose members a spread leaves out.
  const { status, statusText } = init ?? {};
  return new Response(bytes, { ...init, status, statusText, headers } as ResponseInit);
}

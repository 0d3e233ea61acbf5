import { isJsonType } from "./headers.js";
import { messageOf, type NodeMessage } from "./message.js";
import { applySchema, type BodyOptions, decodeBody, rulesOf } from "./read-body.js";
import { receive, tooLarge } from "./receive.js";

interface NodeRequest extends NodeMessage {
  body?: unknown;
  /** Only in HTTP/2, where no header needs to announce a body. */
  readonly stream?: { readonly endAfterHeaders: boolean };
}

// `body` is left out, or Express would give its type to the handlers that follow.
type Middleware = (request: NodeMessage, response: unknown, next: (error?: unknown) => void) => void;

/** Bodies that were read here, for a route's `jsonBody` that follows the application's. */
const received = /* @__PURE__ */ new WeakMap<NodeRequest, Uint8Array>();

const BODILESS_METHOD = /^(GET|HEAD|OPTIONS)$/;

function hasBody({ headers, stream }: NodeRequest): boolean {
  if (headers["transfer-encoding"] !== undefined) return true;
  const length = headers["content-length"];
  return length === undefined ? stream?.endAfterHeaders === false : Number(length) > 0;
}

/**
 * Express and Connect middleware that sets `req.body` as `readBody` reads it, or passes a `BodyError` to `next`.
 * @example
 * app.post("/orders", jsonBody({ schema }), (req, res) => res.json(req.body));
 */
export function jsonBody(options?: BodyOptions): Middleware {
  const { settings, schema } = rulesOf(options, true);
  const hasCodecOptions = Object.keys(options ?? {}).some((name) => name !== "schema");

  /** Whether another parser's value can stand. It cannot if that would pass over the options in silence. */
  function isParsed({ readableDidRead, body, headers }: NodeRequest): boolean {
    if (!readableDidRead || body === undefined) return false;
    return !hasCodecOptions || !isJsonType(String(headers["content-type"]));
  }

  async function valueOf(request: NodeRequest): Promise<unknown> {
    let bytes = received.get(request);
    if (bytes === undefined) {
      if (isParsed(request)) return request.body;
      received.set(request, (bytes = await receive(messageOf(request), settings)));
    } else if (bytes.length > (settings.maxSize || Infinity)) {
      throw tooLarge(settings);
    }
    return decodeBody(bytes, settings);
  }

  async function setBody(request: NodeRequest): Promise<void> {
    request.body = await applySchema(await valueOf(request), schema);
  }

  return (request, _response, next) => {
    // Leaving out the body must be no way around a schema.
    const needsBody = schema !== undefined && !BODILESS_METHOD.test(request.method ?? "");
    if (needsBody || hasBody(request)) setBody(request).then(() => next(), next);
    else next();
  };
}

import { flag } from "../options/specs.js";
import { tooLarge } from "./error.js";
import { checkCharset, isAllowedType, isJsonType, wrongType } from "./headers.js";
import { asBuffer } from "./host.js";
import type { NodeMessage } from "./node-message.js";
import { applySchema, BODY_OPTIONS, type BodyOptions, rulesOf, valueOfBody } from "./read-body.js";
import { messageOf, receive } from "./receive.js";

interface NodeRequest extends NodeMessage {
  body?: unknown;
  rawBody?: Uint8Array;
  /** Tells the parsers of Express 4 that the body has been read. */
  _body?: boolean;
  /** Only in HTTP/2, where no header needs to announce a body. */
  readonly stream?: { readonly endAfterHeaders: boolean };
}

interface MiddlewareOptions extends BodyOptions {
  /** Sets `req.rawBody` to the bytes that were decoded, as a `Buffer`: for checking a signature. */
  keepBytes?: boolean | undefined;
}

const MIDDLEWARE_OPTIONS = { ...BODY_OPTIONS, keepBytes: flag() };

// `body` is left out, or Express would give its type to the handlers that follow.
type Middleware = (request: NodeMessage, response: unknown, next: (error?: unknown) => void) => void;

/** Bodies that were read here, for a route's `jsonBody` that follows the application's. */
const received = /* @__PURE__ */ new WeakMap<NodeRequest, Uint8Array>();

const BODILESS_METHOD = /^(GET|HEAD|OPTIONS)$/;

const typeOf = ({ headers }: NodeRequest): string => String(headers["content-type"] ?? "");

function hasBody({ headers, stream }: NodeRequest): boolean {
  if (headers["transfer-encoding"] !== undefined) return true;
  const length = headers["content-length"];
  return length === undefined ? stream?.endAfterHeaders === false : Number(length) > 0;
}

/** The bytes of a string that is a body's text, as from `express.text()`, and not a JSON string's value. */
function bytesOfText(text: string, { headers }: NodeRequest): Uint8Array | undefined {
  const bytes = new TextEncoder().encode(text);
  const length = headers["content-encoding"] === undefined ? headers["content-length"] : undefined;
  // A value is shorter than the body, by its quotes at least.
  const isText = length === undefined ? /^\s*[[{]/.test(text) : Number(length) === bytes.length;
  return isText ? bytes : undefined;
}

/**
 * Express and Connect middleware that sets `req.body` as `readBody` reads it, or passes a `BodyError` to `next`.
 * @example
 * app.post("/orders", jsonBody({ schema }), (req, res) => res.json(req.body));
 */
export function jsonBody(options?: MiddlewareOptions): Middleware {
  const rules = rulesOf(options, true, MIDDLEWARE_OPTIONS);
  const { settings, schema, types, allowEmpty } = rules;
  const keepBytes = Boolean(options?.keepBytes);
  const needsBytes = Object.keys(options ?? {}).some((name) => name !== "schema" && name !== "allowEmpty");
  const holdsJson = (type: string): boolean => isJsonType(type) || isAllowedType(type, types);

  /** Whether another parser's value can stand. It cannot if that would pass over the options in silence. */
  function isParsed(request: NodeRequest): boolean {
    if (!request.readableDidRead || request.body === undefined) return false;
    return !needsBytes || !holdsJson(typeOf(request));
  }

  /** What another parser has read and left undecoded. Bytes of another type are JSON only if a schema awaits them. */
  function leftUndecoded(request: NodeRequest): Uint8Array | undefined {
    if (!request.readableDidRead) return undefined;
    const { body } = request;
    const type = typeOf(request);
    if (typeof body === "string") return holdsJson(type) ? bytesOfText(body, request) : undefined;
    if (!(body instanceof Uint8Array) || !(schema || holdsJson(type))) return undefined;
    checkCharset(type, body);
    return body;
  }

  async function valueOf(request: NodeRequest): Promise<unknown> {
    let bytes = received.get(request) ?? leftUndecoded(request);
    if (bytes === undefined) {
      if (isParsed(request)) return applySchema(request.body, schema);
      bytes = await receive(messageOf(request), settings.maxSize, rules);
    } else if (types && !isAllowedType(typeOf(request), types) && !(allowEmpty && bytes.length === 0)) {
      throw wrongType(typeOf(request), types);
    }
    received.set(request, bytes);
    request._body = true;
    if (bytes.length > (settings.maxSize || Infinity)) throw tooLarge(settings.maxSize);
    if (keepBytes) request.rawBody = asBuffer(bytes);
    return valueOfBody(bytes, rules);
  }

  async function setBody(request: NodeRequest): Promise<void> {
    request.body = await valueOf(request);
  }

  return (request, _response, next) => {
    // Leaving out the body must be no way around a schema.
    const needsBody = schema !== undefined && !BODILESS_METHOD.test(request.method ?? "");
    if (needsBody || hasBody(request)) setBody(request).then(() => next(), next);
    else next();
  };
}

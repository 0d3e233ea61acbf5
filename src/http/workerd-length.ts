// workerd copies a body into a stream reader's buffer a byte at a time, which `arrayBuffer()` does not. That call has
// no limit, and `Content-Length` may be untrue. But workerd shows `console.log` the length at which it will itself end
// the body. Nothing promises that it always will, so without it the stream is read as on any other host.
import { isWorkerd } from "../backend/index.js";

/** The key of what `console.log` shows as `[name]` for instances of a class. */
const inspectedKey = ({ prototype }: { prototype: object }, name: string): symbol | undefined =>
  Object.getOwnPropertySymbols(prototype).find(({ description }) => description === name);

const IMMUTABLE = /* @__PURE__ */ (() => (isWorkerd ? inspectedKey(Headers, "immutable") : undefined))();
const LENGTH = /* @__PURE__ */ (() => (isWorkerd ? inspectedKey(ReadableStream, "length") : undefined))();

/** The number of bytes that the body cannot pass, if the host vouches for one. */
export function enforcedLength(request: unknown, headers: Headers, body: ReadableStream): number | undefined {
  if (IMMUTABLE === undefined || LENGTH === undefined || !(request instanceof Request)) return undefined;
  // Only a request that the host received has immutable headers. A program's own stream can claim any `expectedLength`.
  if (Reflect.get(headers, IMMUTABLE) !== true) return undefined;
  try {
    const length: unknown = Reflect.get(body, LENGTH);
    return typeof length === "bigint" ? Number(length) : undefined;
  } catch {
    // The sender has given up already, which reading the stream reports.
    return undefined;
  }
}

// From a request or a response to the bytes of its body, within the size limit.
import { inflateMembers } from "../io/index.js";
import { describe } from "../values/describe.js";
import { BodyBuffer, bytesOfChunk } from "./body-buffer.js";
import { BodyError, tooLarge } from "./error.js";
import { checkCharset, checkType, isGzip } from "./headers.js";
import { inflateMetered } from "./inflate.js";
import { brokeOff, type Message } from "./message.js";
import { type NodeMessage, StreamMessage } from "./node-message.js";
import { WebMessage } from "./web-message.js";

export type BodySource = Request | Response | NodeMessage;

/** Sources are told apart by shape, since frameworks bring classes of their own. */
export function messageOf(source: BodySource): Message {
  if (typeof source === "object" && source !== null && "headers" in source) {
    if ("bodyUsed" in source) return new WebMessage(source);
    if (typeof source.iterator === "function") return new StreamMessage(source);
  }
  const hint = "raw" in Object(source) ? " (pass its raw property)" : "";
  throw new TypeError(
    `expected a Request, a Response or an IncomingMessage, found ${describe(source)}${hint}`,
  );
}

/** Gzip can be a little longer than its contents. Far longer, it is padding that might never end. */
const gzipLimit = (limit: number): number => limit * 1.125 + 1024;

async function* chunksOf(message: Message, sentLimit: number, limit: number): AsyncGenerator<Uint8Array> {
  for (let size = 0; ;) {
    const { done, value } = await message
      .next()
      .catch((cause: unknown) => Promise.reject(brokeOff(message, cause)));
    if (done) return;
    const chunk = bytesOfChunk(value);
    if ((size += chunk.length) > sentLimit) throw tooLarge(limit);
    yield chunk;
  }
}

async function readByChunks(
  message: Message,
  buffer: BodyBuffer,
  limit: number,
  inflates: boolean,
): Promise<void> {
  const sent = chunksOf(message, inflates ? gzipLimit(limit) : limit, limit);
  const inflate = limit === Infinity ? inflateMembers : inflateMetered;
  for await (const chunk of inflates ? inflate(sent) : sent) buffer.add(chunk);
}

/** The whole body, inflated. It stops reading as soon as it knows that the body will be refused. */
export async function receive(message: Message, maxSize: number): Promise<Uint8Array> {
  try {
    const contentType = message.header("content-type");
    if (message.isRequest) checkType(contentType);
    const encoding = message.header("content-encoding");
    const inflates = !message.isInflated && isGzip(encoding);
    const limit = maxSize || Infinity;
    const length = message.isInflated && encoding !== "" ? 0 : Number(message.header("content-length"));
    if (length > (inflates ? gzipLimit(limit) : limit)) throw tooLarge(limit);

    const buffer = new BodyBuffer(limit, length > 0 ? Math.floor(length) : 0);
    await ((inflates ? undefined : message.readInto(buffer)) ??
      readByChunks(message, buffer, limit, inflates));
    const { bytes } = buffer;
    if (message.isRequest) checkCharset(contentType, bytes);
    return bytes;
  } catch (cause) {
    message.release();
    if (!(cause instanceof Error && "code" in cause && cause.code === "INVALID_GZIP")) throw cause;
    throw new BodyError(400, cause.code, cause.message, { cause });
  }
}

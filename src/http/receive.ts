// From a request or a response to the bytes of its body, within the size limit.
import { describe } from "../values/describe.js";
import { BodyBuffer, bytesOfChunk } from "./body-buffer.js";
import { BodyError, tooLarge } from "./error.js";
import { checkCharset, isAllowedType, wrongType } from "./headers.js";
import { type Inflate, inflaterOf } from "./inflate.js";
import { brokeOff, type Message } from "./message.js";
import { type NodeMessage, StreamMessage } from "./node-message.js";
import { WebMessage } from "./web-message.js";

export type BodySource = Request | Response | NodeMessage;

/** Which bodies are let in, apart from their size. */
export interface Admission {
  readonly types: readonly string[] | undefined;
  readonly allowEmpty: boolean;
}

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

/** Compressed data can be a little longer than its contents. Far longer, it is padding that might never end. */
const compressedLimit = (limit: number): number => limit * 1.125 + 1024;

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
  inflate: Inflate | undefined,
): Promise<void> {
  const sent = chunksOf(message, inflate ? compressedLimit(limit) : limit, limit);
  for await (const chunk of inflate ? inflate(sent, limit) : sent) buffer.add(chunk);
}

/** Reads no further than the first byte. */
async function isEmpty(message: Message): Promise<boolean> {
  if (Number(message.header("content-length")) > 0) return false;
  for await (const chunk of chunksOf(message, Infinity, Infinity)) if (chunk.length > 0) return false;
  return true;
}

/** The whole body, inflated. It stops reading as soon as it knows that the body will be refused. */
export async function receive(message: Message, maxSize: number, admission: Admission): Promise<Uint8Array> {
  try {
    const contentType = message.header("content-type");
    if (message.isRequest && !isAllowedType(contentType, admission.types)) {
      // A client that sends nothing has no reason to name a type.
      if (admission.allowEmpty && (await isEmpty(message))) return new Uint8Array(0);
      throw wrongType(contentType, admission.types);
    }
    const encoding = message.header("content-encoding");
    const inflate = message.isInflated ? undefined : inflaterOf(encoding);
    const limit = maxSize || Infinity;
    const length = message.isInflated && encoding !== "" ? 0 : Number(message.header("content-length"));
    if (length > (inflate ? compressedLimit(limit) : limit)) throw tooLarge(limit);

    const buffer = new BodyBuffer(limit, length > 0 ? Math.floor(length) : 0);
    await ((inflate ? undefined : message.readInto(buffer)) ?? readByChunks(message, buffer, limit, inflate));
    const { bytes } = buffer;
    if (message.isRequest) checkCharset(contentType, bytes);
    return bytes;
  } catch (cause) {
    message.release();
    if (!(cause instanceof Error && "code" in cause && cause.code === "INVALID_GZIP")) throw cause;
    throw new BodyError(400, cause.code, cause.message, { cause });
  }
}

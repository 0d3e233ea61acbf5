// From a message to the bytes of its body, within the size limit.
import { errorAt, refuseSize, type DecodeSettings } from "../decode/index.js";
import { inflateMembers } from "../io/index.js";
import { BodyError } from "./error.js";
import { checkCharset, checkType, isGzip } from "./headers.js";
import { inflateMetered } from "./inflate.js";
import type { Message } from "./message.js";

export function tooLarge(settings: DecodeSettings): BodyError {
  const cause = errorAt("", 0, refuseSize(settings));
  return new BodyError(413, cause.code, `the body is too large: ${cause.reason}`, { cause });
}

/** Gzip can be a little longer than its contents. Far longer, it is padding that might never end. */
const gzipLimit = (limit: number): number => limit * 1.125 + 1024;

async function* chunksOf(
  message: Message,
  limit: number,
  settings: DecodeSettings,
): AsyncGenerator<Uint8Array> {
  for (let size = 0; ;) {
    const { done, value } = await message.next().catch((cause: unknown) => {
      if (!message.isRequest) throw cause;
      throw new BodyError(400, "ABORTED", "the request ended before its body did", { cause });
    });
    if (done) return;
    if (typeof value === "string") throw new TypeError("expected the body as bytes, found a string");
    if ((size += value.length) > limit) throw tooLarge(settings);
    yield value;
  }
}

/** Copies as it goes: a list of one-byte chunks would take a hundred times the limit. */
async function collect(
  chunks: AsyncIterable<Uint8Array>,
  limit: number,
  settings: DecodeSettings,
): Promise<Uint8Array> {
  let bytes = new Uint8Array(0);
  let size = 0;
  for await (const chunk of chunks) {
    const end = size + chunk.length;
    if (end > limit) throw tooLarge(settings);
    if (end > bytes.length) {
      const grown = new Uint8Array(Math.min(Math.max(end, 2 * size), limit));
      grown.set(bytes);
      bytes = grown;
    }
    bytes.set(chunk, size);
    size = end;
  }
  return bytes.subarray(0, size);
}

/** The whole body, inflated. It stops reading as soon as it knows that the body will be refused. */
export async function receive(message: Message, settings: DecodeSettings): Promise<Uint8Array> {
  try {
    const contentType = message.header("content-type");
    if (message.isRequest) checkType(contentType);
    const encoding = message.header("content-encoding");
    const inflates = !message.isInflated && isGzip(encoding);
    const limit = settings.maxSize || Infinity;
    const sentLimit = inflates ? gzipLimit(limit) : limit;
    const isLengthKnown = !message.isInflated || encoding === "";
    if (isLengthKnown && Number(message.header("content-length")) > sentLimit) throw tooLarge(settings);

    const sent = chunksOf(message, sentLimit, settings);
    const inflate = limit === Infinity ? inflateMembers : inflateMetered;
    const bytes = await collect(inflates ? inflate(sent) : sent, limit, settings);
    if (message.isRequest) checkCharset(contentType, bytes);
    return bytes;
  } catch (cause) {
    message.release();
    if (!(cause instanceof Error && "code" in cause && cause.code === "INVALID_GZIP")) throw cause;
    throw new BodyError(400, cause.code, cause.message, { cause });
  }
}

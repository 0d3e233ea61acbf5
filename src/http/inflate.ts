// Compressed data from a stranger, at a cost in proportion to the size limit.
import { compressionError, inflateMembers, inflateZlib } from "../io/index.js";
import { quote } from "../values/describe.js";
import { BodyBuffer } from "./body-buffer.js";
import { BodyError, tooLarge } from "./error.js";
import { hostEncodings, hostZlib, type Inflated, type Zlib } from "./host.js";

/** Gives the contents. The caller stops reading when they pass `limit`. */
export type Inflate = (chunks: AsyncIterable<Uint8Array>, limit: number) => AsyncIterable<Uint8Array>;

/** No `Buffer` is larger on every host, and no such text can be decoded. */
const LARGEST_BUFFER = 2 ** 31 - 1;

/**
 * Refuses data that is split far more finely than its contents call for.
 * A member, or a block with its own codes, takes time even if it is empty.
 */
async function* inflateMetered(
  format: "gzip" | "deflate",
  chunks: AsyncIterable<Uint8Array>,
  limit: number,
): AsyncGenerator<Uint8Array> {
  let size = 0;
  let members = 0;
  let blocks = 0;
  function refuse(parts: string): never {
    const reason = `the body is too large: its ${format} has too many ${parts} for its contents`;
    throw new BodyError(413, "MAX_SIZE", reason);
  }
  function onMember(): void {
    // The first bound stops nearly empty members early. The second leaves room for a member per record.
    if (++members > Math.min(512 + size / 4, 8192 + size / 64)) refuse("members");
  }
  function onCodes(): void {
    // Each member may bring one. The shortest blocks that zlib fills hold about 128 bytes.
    if (++blocks > members + 4096 + size / 128) refuse("blocks");
  }
  const meter = limit === Infinity ? undefined : { onMember, onCodes };
  const contents =
    format === "gzip" ? inflateMembers(chunks, { meter }) : inflateZlib(chunks, meter?.onCodes);
  for await (const bytes of contents) {
    size += bytes.length;
    yield bytes;
  }
}

/**
 * Not by `DecompressionStream`, which takes no limit: a host may inflate all of a chunk before any is read,
 * and a kilobyte of Brotli can hold a gigabyte.
 */
async function* inflateBrotli(
  zlib: Zlib,
  chunks: AsyncIterable<Uint8Array>,
  limit: number,
): AsyncGenerator<Uint8Array> {
  const sent = new BodyBuffer(Infinity, 0);
  for await (const chunk of chunks) sent.add(chunk);
  const size = sent.bytes.length;
  if (size === 0) return;
  // Deno reports no cut. Whole data leaves one more byte unread, on every host.
  sent.add(new Uint8Array(1));
  const maxOutputLength = Math.min(limit, LARGEST_BUFFER);
  const { buffer, engine } = await new Promise<Inflated>((resolve, reject) => {
    zlib.brotliDecompress(sent.bytes, { info: true, maxOutputLength }, (error, result) => {
      if (!error) resolve(result);
      else reject(error instanceof RangeError ? tooLarge(maxOutputLength) : compressionError("br", error));
    });
  });
  if (engine.bytesWritten > size) throw compressionError("br", "unexpected end of file");
  if (engine.bytesWritten < size) throw compressionError("br", "found bytes after its end");
  yield buffer;
}

/** What undoes a `Content-Encoding`, or `undefined` if nothing needs to. Refuses one that this host cannot undo. */
export function inflaterOf(contentEncoding: string): Inflate | undefined {
  if (contentEncoding === "") return undefined;
  const name = contentEncoding.trim().toLowerCase();
  if (name === "" || name === "identity") return undefined;
  if (name === "gzip" || name === "x-gzip") return (chunks, limit) => inflateMetered("gzip", chunks, limit);
  if (name === "deflate") return (chunks, limit) => inflateMetered(name, chunks, limit);
  const zlib = name === "br" ? hostZlib() : undefined;
  if (zlib) return (chunks, limit) => inflateBrotli(zlib, chunks, limit);
  const message = `expected the content encoding ${hostEncodings().join(", ")} or none, found ${quote(contentEncoding)}`;
  throw new BodyError(415, "CONTENT_ENCODING", message);
}

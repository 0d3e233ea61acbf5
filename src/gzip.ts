import type { Chunk } from "./values/input.js";

/** Turns the chunks of a gzip file into those of its contents, reading no further ahead than it must. */
export type Inflate = (compressed: AsyncIterable<Uint8Array>) => AsyncIterable<Uint8Array>;

// RFC 1952, 2.3.1. No JSON text starts this way, in any encoding.
const ID1 = 0x1f;
const ID2 = 0x8b;

/** Deflate expands by at most 1,032 to 1, so this bounds what one write can put in memory. */
const FEED_SIZE = 0x1000;

/** The error for what a decompressor could not read. */
export function gzipError(cause: unknown): Error {
  const detail = cause instanceof Error && cause.message ? ` (${cause.message})` : "";
  const error = new Error(`the gzip data is cut off or damaged${detail}`, { cause });
  return Object.assign(error, { code: "INVALID_GZIP" });
}

/** Inflates with `DecompressionStream`. */
export async function* inflateOnWeb(compressed: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream("gzip");
  const reader = readable.getReader();
  const writer = writable.getWriter();
  // Some runtimes apply no back-pressure of their own, so input goes in only while output is awaited.
  let wanted = Promise.resolve();
  let sourceFailure: { error: unknown } | undefined;

  async function feed(): Promise<void> {
    try {
      for await (const chunk of compressed) {
        for (let start = 0; start < chunk.length; start += FEED_SIZE) {
          await wanted;
          // A write fails only if the readable side has failed or was cancelled.
          await writer.write(new Uint8Array(chunk.subarray(start, start + FEED_SIZE))).catch(() => {});
        }
      }
    } catch (error) {
      sourceFailure = { error };
    }
    await wanted;
    await writer.close().catch(() => {});
  }

  void feed();
  try {
    for (let result; !(result = await reader.read()).done;) {
      let resume!: () => void;
      wanted = new Promise((resolve) => (resume = resolve));
      yield result.value;
      resume();
    }
  } catch (error) {
    if (!sourceFailure) throw gzipError(error);
  } finally {
    reader.cancel().catch(() => {});
  }
  if (sourceFailure) throw sourceFailure.error;
}

async function* onlyBytes(chunks: AsyncIterable<Chunk>): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    if (typeof chunk === "string") throw new TypeError("expected more bytes of gzip data, found a string");
    yield chunk;
  }
}

async function* prepend(head: Chunk[], rest: AsyncIterable<Chunk>): AsyncGenerator<Chunk> {
  yield* head;
  yield* rest;
}

/** The same chunks or, if they start as gzip does, those of the contents. */
export async function* inflateIfGzip(
  chunks: AsyncIterableIterator<Chunk>,
  inflate: Inflate,
): AsyncGenerator<Chunk, void> {
  const head: Chunk[] = [];
  const start: unknown[] = [];
  // Waits for a second byte only after the first of gzip's, so that a slow source is not held up.
  while (start.length === 0 || (start.length === 1 && start[0] === ID1)) {
    // The source may fill the same buffer again.
    if (start.length === 1) head[0] = Uint8Array.of(ID1);
    const { done, value } = await chunks.next();
    if (done) break;
    if (value.length > 0) head.push(value);
    start.push(...value.slice(0, 2));
  }
  const whole = prepend(head, chunks);
  yield* start[0] === ID1 && start[1] === ID2 ? inflate(onlyBytes(whole)) : whole;
}

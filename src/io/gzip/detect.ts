import type { Chunk } from "../../values/input.js";
import { ID1, ID2 } from "./members.js";

/** Turns the chunks of a gzip file into those of its contents, reading no further ahead than it must. */
export type Inflate = (compressed: AsyncIterable<Uint8Array>) => AsyncIterable<Uint8Array>;

export function startsAsGzip(start: ArrayLike<unknown>): boolean {
  return start[0] === ID1 && start[1] === ID2;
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
  yield* startsAsGzip(start) ? inflate(onlyBytes(whole)) : whole;
}

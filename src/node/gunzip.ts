import type { Readable, Transform } from "node:stream";
import { crc32, createInflateRaw, type Zlib } from "node:zlib";
import { type Compressed, inflateMembers, type NativeDeflate } from "../io/index.js";

const CHUNK_SIZE = 0x40000;

/** A stream's chunks. Its own iterator reports a failure ahead of those that came before it. */
export async function* chunksBeforeFailure(stream: Readable): AsyncGenerator<Uint8Array> {
  try {
    yield* stream;
  } catch (error) {
    for (let rest: Uint8Array | null; (rest = stream.read()) !== null;) yield rest;
    throw error;
  }
}

/** Runs one of zlib's decompressors to the end of its data. What follows that stays in `input`. */
export async function* decompress(engine: Transform & Zlib, input: Compressed): AsyncGenerator<Uint8Array> {
  let sourceFailure: { error: unknown } | undefined;

  // Not `pipeline`: zlib drops the output of a last write that it sees together with a premature end.
  async function feed(): Promise<void> {
    try {
      for (let bytes: Uint8Array | undefined; (bytes = await input.read());) {
        const before = engine.bytesWritten;
        await new Promise((resolve) => engine.write(bytes, resolve));
        if (engine.errored) return;
        const used = engine.bytesWritten - before;
        if (used === bytes.length) continue;
        input.unread(bytes.subarray(used));
        break;
      }
    } catch (error) {
      sourceFailure = { error };
    }
    engine.end();
  }

  const fed = feed();
  try {
    yield* chunksBeforeFailure(engine);
    await fed;
  } catch (error) {
    if (!sourceFailure) throw input.fault(error as Error);
  }
  if (sourceFailure) throw sourceFailure.error;
}

const ZLIB: NativeDeflate = {
  inflate: (input) => decompress(createInflateRaw({ chunkSize: CHUNK_SIZE }), input),
  crc32,
};

/** `inflateMembers` at zlib's speed. Its own gunzip stops in silence at a zero byte between members. */
export function gunzip(compressed: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  return inflateMembers(compressed, { native: ZLIB });
}

import { createGunzip } from "node:zlib";
import { gzipError } from "../gzip.js";

const CHUNK_SIZE = 0x40000;

/** Inflates with zlib, which unlike `DecompressionStream` also reads gzip files that were joined together. */
export async function* gunzip(compressed: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const inflater = createGunzip({ chunkSize: CHUNK_SIZE });
  let sourceFailure: { error: unknown } | undefined;

  // Not `pipeline`: zlib drops the output of a last write that it sees together with a premature end.
  async function feed(): Promise<void> {
    try {
      for await (const chunk of compressed) await new Promise((resolve) => inflater.write(chunk, resolve));
    } catch (error) {
      sourceFailure = { error };
    }
    inflater.end();
  }

  void feed();
  try {
    yield* inflater;
  } catch (error) {
    // The iterator reports a failure ahead of what was inflated before it.
    for (let rest: Uint8Array | null; (rest = inflater.read()) !== null;) yield rest;
    if (!sourceFailure) throw gzipError(error);
  }
  if (sourceFailure) throw sourceFailure.error;
}

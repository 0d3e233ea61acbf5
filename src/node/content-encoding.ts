import type { Transform } from "node:stream";
import zlib from "node:zlib";
import { Compressed } from "../io/index.js";
import { decompress, gunzip } from "./gunzip.js";

type Chunks = AsyncIterable<Uint8Array>;
type Engine = Transform & zlib.Zlib;

export const ACCEPTED_ENCODINGS = "gzip, deflate, br";

/** Each costs a decompressor's memory, and a server can name any number. */
const MAX_ENCODINGS = 5;

const ENGINES = new Map<string, (firstByte: number) => Engine>([
  // Some servers leave out the wrapper of RFC 1950, whose first four bits are 8.
  ["deflate", (firstByte) => ((firstByte & 0x0f) === 8 ? zlib.createInflate() : zlib.createInflateRaw())],
  ["br", () => zlib.createBrotliDecompress()],
]);

async function* undo(encoding: string, chunks: Chunks): AsyncGenerator<Uint8Array> {
  const input = new Compressed(chunks, encoding);
  const first = await input.read();
  if (first === undefined) return;
  input.unread(first);
  yield* decompress(ENGINES.get(encoding)!(first[0]), input);
  if (await input.skipPadding()) throw input.fault("found bytes after its end");
}

/** The compressions that a `Content-Encoding` names, the last applied first. Servers also put charsets there. */
export function parseEncodings(header = ""): string[] {
  const names = header.split(",").map((name) => name.trim().toLowerCase().replace(/^x-/, ""));
  for (const name of ["zstd", "compress"]) {
    if (names.includes(name)) throw new Error(`Content-Encoding ${name} was not asked for, and is not read`);
  }
  const encodings = names.filter((name) => name === "gzip" || ENGINES.has(name));
  if (encodings.length > MAX_ENCODINGS) throw new Error(`more than ${MAX_ENCODINGS} content encodings`);
  return encodings.toReversed();
}

export function decodeContent(body: Chunks, encodings: string[]): Chunks {
  return encodings.reduce((chunks, name) => (name === "gzip" ? gunzip(chunks) : undo(name, chunks)), body);
}

// One share of a file's lines. Each reader finds its own two ends by the same rule, so none has to ask another.
import { type FileHandle, open as openFile, stat } from "node:fs/promises";
import { Char } from "../../assembly/shared/ascii.js";
import { detectEncoding } from "../decode/index.js";
import { startsAsGzip } from "../io/index.js";
import { code } from "../options/specs.js";
import { fileError } from "./file-error.js";

export type Part = readonly [index: number, count: number];

export const PART_OPTION = code<Part>("[index, count], integers with 0 <= index < count", (given) => {
  if (!Array.isArray(given) || given.length !== 2) return false;
  const [index, count] = given;
  return Number.isSafeInteger(index) && Number.isSafeInteger(count) && index >= 0 && index < count;
});

/** Bytes from `start` up to `end`. */
interface Range {
  readonly start: number;
  readonly end: number;
}

const READ_SIZE = 0x10000;
/** As many bytes as it takes to tell gzip and the encodings apart. */
const HEAD_SIZE = 4;
const UTF8_MARK = [0xef, 0xbb, 0xbf];

export function cannotDivide(name: string, found: string): Error {
  const reason = `option part needs a regular file of uncompressed UTF-8, found ${found}`;
  return fileError(name, reason, { code: "EINVAL" });
}

/** The next bytes of a range, or none at the end of the file. */
async function readSome(file: FileHandle, { start, end }: Range, most = READ_SIZE): Promise<Buffer> {
  const buffer = Buffer.allocUnsafeSlow(Math.min(most, end - start));
  const { bytesRead } = await file.read(buffer, 0, buffer.length, start);
  return buffer.subarray(0, bytesRead);
}

/** Where the first line that begins in a range does so, or else the range's end. */
async function findLine(file: FileHandle, { start, end }: Range, signal?: AbortSignal): Promise<number> {
  if (start === 0) return 0;
  for (let at = start - 1; at < end;) {
    signal?.throwIfAborted();
    const bytes = await readSome(file, { start: at, end });
    if (bytes.length === 0) break;
    const newline = bytes.indexOf(Char.LineFeed);
    if (newline >= 0) return at + newline + 1;
    at += bytes.length;
  }
  return end;
}

/** The file's size, if a newline in it can be found from any place. */
async function divisibleSize(file: FileHandle, name: string): Promise<number> {
  const head = await readSome(file, { start: 0, end: HEAD_SIZE });
  if (startsAsGzip(head)) throw cannotDivide(name, "gzip");
  const { width } = detectEncoding(head, false);
  if (width > 1) throw cannotDivide(name, `UTF-${width * 8}`);
  const { size } = await file.stat();
  if (size < head.length) throw cannotDivide(name, "a file of unknown size");
  return size;
}

async function findLines(file: FileHandle, size: number, part: Part, signal?: AbortSignal): Promise<Range> {
  const [index, count] = part.map(BigInt);
  // Rounded up, so that the first line is in part 0. The product may be too large for a number.
  const [from, to] = [index, index + 1n].map((nth) => Number((BigInt(size) * nth + count - 1n) / count));
  const start = await findLine(file, { start: from, end: to }, signal);
  return { start, end: start === to ? to : await findLine(file, { start: to, end: size }, signal) };
}

/** Whether a decoder would see in the first bytes of a part what it does not see there in the whole file. */
async function startsMisleadingly(file: FileHandle, lines: Range): Promise<boolean> {
  const head = await readSome(file, lines, HEAD_SIZE);
  const { width, mark } = detectEncoding(head, false);
  return startsAsGzip(head) || width > 1 || (mark > 0 && lines.start > 0);
}

function chunksOf(
  file: FileHandle,
  name: string,
  lines: Range,
  isMarked: boolean,
): AsyncIterable<Uint8Array> {
  async function* read(): AsyncGenerator<Uint8Array, undefined> {
    try {
      if (isMarked) yield Uint8Array.from(UTF8_MARK);
      for (let at = lines.start; at < lines.end;) {
        const bytes = await readSome(file, { start: at, end: lines.end });
        if (bytes.length === 0) throw fileError(name, "the file shrank while it was read", { code: "EIO" });
        at += bytes.length;
        yield bytes;
      }
    } finally {
      await file.close();
    }
  }
  const chunks = read();
  // A generator that has not begun would skip its `finally`.
  const close = (): ReturnType<typeof chunks.return> => chunks.return(undefined).finally(() => file.close());
  return { [Symbol.asyncIterator]: () => ({ next: () => chunks.next(), return: close }) };
}

/**
 * The whole lines that begin in one of a file's equal ranges. A byte order mark goes before a first line that
 * looks like gzip or another encoding, so that it is one bad line of UTF-8, as it is in the whole file.
 */
export async function openPart(
  path: string | URL,
  name: string,
  part: Part,
  signal?: AbortSignal,
): Promise<AsyncIterable<Uint8Array>> {
  // Asked before opening, which for a pipe waits for a writer.
  const stats = await stat(path);
  if (stats.isDirectory()) throw fileError(name, "is a directory", { code: "EISDIR", path });
  if (!stats.isFile()) throw cannotDivide(name, "a pipe or a device");
  const file = await openFile(path);
  try {
    const lines = await findLines(file, await divisibleSize(file, name), part, signal);
    return chunksOf(file, name, lines, await startsMisleadingly(file, lines));
  } catch (error) {
    await file.close();
    throw error;
  }
}

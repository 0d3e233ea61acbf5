// An input with its document or each of its records changed, and all between them as it was.
import { type ByteEncoding, check, decodeWide } from "../../decode/index.js";
import { isBlank } from "../../edit/internal.js";
import type { Input } from "../input/input.js";
import type { Job } from "../job.js";
import { readLocated, textAt } from "../input/records.js";
import { addContext } from "../../values/wording.js";

/** From the UTF-8 of one document to that of the changed one. */
export type Edit = (text: Uint8Array) => Uint8Array;

const NEWLINE = 0x0a;

export function asUtf8(bytes: Uint8Array, encoding: ByteEncoding): Uint8Array {
  if (encoding.width === 1) return bytes;
  return Buffer.from(decodeWide(bytes, encoding, true)[0].replace(/^\ufeff/, ""));
}

async function* editDocument({ settings }: Job, input: Input, edit: Edit): AsyncGenerator<Uint8Array, void> {
  const bytes = await input.whole(settings.maxSize);
  const { encoding } = input.recent;
  const text = asUtf8(bytes, encoding);
  // A fault's offset must be one in the input, and not in its translation.
  if (encoding.width > 1 && !isBlank(text, bytes, settings)) check(bytes, settings);
  yield edit(text);
}

async function* editRecords(job: Job, input: Input, edit: Edit): AsyncGenerator<Uint8Array, void> {
  const { recent } = input;
  let done = 0;
  const takeUpTo = (end: number): Uint8Array => {
    const bytes = recent.from(done).subarray(0, end - done);
    done = end;
    return asUtf8(bytes, recent.encoding);
  };
  /** With it a record is a whole line, which a live feed's reader and a failure's output both need. */
  const takeLineEnd = (): Uint8Array => {
    const [ending = ""] = /^[ \t\r]*\n/.exec(String.fromCharCode(...recent.from(done).subarray(0, 8))) ?? [];
    return takeUpTo(recent.encoding.width === 1 ? done + ending.length : done);
  };
  for await (const batch of readLocated(job, input, job.settings, false, () => done)) {
    const pieces: Uint8Array[] = [];
    for (const { start } of batch) {
      const end = start.offset + textAt(input, start, job.settings).length;
      try {
        pieces.push(takeUpTo(start.offset), edit(takeUpTo(end)), takeLineEnd());
      } catch (error) {
        yield Buffer.concat(pieces);
        addContext(error as Error, `the record on line ${start.line}`);
        throw error;
      }
    }
    yield Buffer.concat(pieces);
  }
  yield takeUpTo(recent.end);
}

export async function* spliced(job: Job, input: Input, edit: Edit): AsyncGenerator<Uint8Array, void> {
  let last = NEWLINE;
  for await (const piece of (job.hasRecords ? editRecords : editDocument)(job, input, edit)) {
    if (piece.length === 0) continue;
    last = piece[piece.length - 1];
    yield piece;
  }
  // The next file or the prompt must not run into this one.
  const isFollowed = !job.flags.write && (job.files.length > 1 || job.output.host.stdout.isTTY);
  if (isFollowed && last !== NEWLINE) yield Uint8Array.of(NEWLINE);
}

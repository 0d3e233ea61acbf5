// An input laid out anew, by the fastest way that the flags allow.
import { Char } from "../../assembly/shared/ascii.js";
import { Format } from "../../assembly/shared/scanner.js";
import { ChunkRewriter } from "../decode/chunks.js";
import { finishScan, Scan, withScan } from "../decode/scan.js";
import { collectOutput, joinPieces, type Layout, rewritePlan } from "../decode/text-tools.js";
import { encodeText } from "../encode/encode.js";
import { ENCODE_OPTIONS } from "../option-table.js";
import { changeSettings } from "../options.js";
import type { Chunk } from "../values/input.js";
import type { Input } from "./input.js";
import type { Job } from "./job.js";
import { resultSettings } from "./printer.js";
import { readLocated, readValues, rereading } from "./records.js";

/** The most output that is held back in case its document proves bad. */
const MOST_HELD = 0x100000;

/** Builds nothing, so a document may be larger than memory. */
async function* rewriteWhole(job: Job, input: Input, layout: Layout): AsyncGenerator<Uint8Array, void> {
  const rewriter = new ChunkRewriter(job.settings, { format: job.format, layout });
  function* pieces(): Generator<Uint8Array> {
    for (let piece; (piece = rewriter.read()) !== undefined;) if (piece.length > 0) yield piece as Uint8Array;
  }
  for await (const chunk of input.chunks()) {
    rewriter.write(chunk);
    yield* pieces();
  }
  rewriter.end();
  yield* pieces();
}

/** Holds back an unfinished line, or all of one document, so that a small bad one prints nothing. */
async function* holdBack(pieces: AsyncIterable<Uint8Array>, byLine: boolean): AsyncGenerator<Chunk, void> {
  const held: Uint8Array[] = [];
  let length = 0;
  for await (const piece of pieces) {
    const isTooLong = length + piece.length > MOST_HELD;
    const end = (byLine && piece.lastIndexOf(Char.LineFeed) + 1) || (isTooLong ? piece.length : 0);
    if (end > 0) {
      yield* held.splice(0);
      yield piece.subarray(0, end);
      length = 0;
    }
    if (end < piece.length) held.push(piece.subarray(end));
    length += piece.length - end;
  }
  yield* held;
}

/** Decodes to choose and check the records, and rewrites the text of each. */
async function* rewriteRecords(job: Job, input: Input, layout: Layout): AsyncGenerator<Chunk, void> {
  const settings = changeSettings(rereading(job.settings), { duplicateKeys: "last" });
  for await (const batch of readLocated(job, input, job.settings)) {
    const pieces: Chunk[] = [];
    for (const { start } of batch) {
      withScan(
        new Scan(settings, rewritePlan(Format.Prefix, layout, input.recent.from(start.offset))),
        (scan) => {
          collectOutput(scan, layout, pieces);
          finishScan(scan);
        },
      );
    }
    yield joinPieces(pieces);
  }
}

/** NaN and the infinities become `null`, as in a rewrite. */
async function* encodeRecords(job: Job, input: Input, layout: Layout): AsyncGenerator<Chunk, void> {
  const settings = changeSettings(resultSettings(job.settings), { ...layout, nonFinite: "null" });
  for await (const batch of readValues(job, input)) {
    yield batch.map((value) => encodeText(value, settings)).join("");
  }
}

/** The input's records as strict JSON, in pieces. Each record of many ends in a newline. */
export function rewritten(job: Job, input: Input, given: Layout): AsyncGenerator<Chunk, void> {
  const { flags, options, settings } = job;
  const layout = { ...given, finalNewline: given.finalNewline || job.hasRecords };
  const changesValues =
    settings.duplicateKeys === "first" ||
    Object.entries(options).some(([name, value]) => Object.hasOwn(ENCODE_OPTIONS, name) && value !== false);
  if (changesValues) return encodeRecords(job, input, layout);
  if (flags.path || flags.keepGoing || flags.limit !== undefined || settings.duplicateKeys === "error") {
    return rewriteRecords(job, input, layout);
  }
  return holdBack(rewriteWhole(job, input, layout), job.hasRecords);
}

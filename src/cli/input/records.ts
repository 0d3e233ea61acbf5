// The records of an input: its one document, its lines, or what `--path` matches.
import {
  ChunkDecoder,
  type DecodeError,
  decodePrefix,
  locate,
  type Located,
  type Location,
} from "../../decode/index.js";
import { changeSettings, type Settings } from "../../options/settings.js";
import { readBatches, Records } from "../../io/index.js";
import type { Input } from "./input.js";
import type { Job } from "../job.js";
import { selection } from "./selection.js";

function recordsOf(job: Job, input: Input, decoder: ChunkDecoder, recover: boolean | undefined): Records {
  const report = (error: DecodeError): void => input.passOver(error);
  return new Records(decoder, job.limit, recover ? report : undefined);
}

/** Gives a file's one document only at the end of the file, since what follows it can still make it bad. */
async function* onceWhole(job: Job, batches: AsyncIterable<unknown[]>): AsyncGenerator<unknown[], void> {
  if (job.hasRecords) return yield* batches;
  let document: unknown[] | undefined;
  for await (const batch of batches) document = batch;
  if (document) yield document;
}

/** Batches of values, whose numbers keep their digits. */
export function readValues(job: Job, input: Input): AsyncGenerator<unknown[], void> {
  const { keepGoing } = job.flags;
  const decoder = new ChunkDecoder(job.exactSettings, selection(job, keepGoing));
  return onceWhole(job, readBatches(input.chunks(), recordsOf(job, input, decoder, keepGoing)));
}

/**
 * Batches of values with their places. The text of a batch is in `input.recent` until the next is asked for,
 * and so is all from the offset `neededFrom()` on.
 */
export function readLocated(
  job: Job,
  input: Input,
  settings: Settings,
  recover = job.flags.keepGoing,
  neededFrom = (): number => Infinity,
): AsyncGenerator<Located[], void> {
  const decoder = new ChunkDecoder(settings, { ...selection(job, recover), form: "located" });
  const chunks = input.chunks(() => (job.hasRecords ? Math.min(decoder.pendingOffset, neededFrom()) : 0));
  const batches = readBatches(chunks, recordsOf(job, input, decoder, recover));
  return onceWhole(job, batches) as AsyncGenerator<Located[], void>;
}

/** For reading again the text of a record that has been accepted, with whatever follows it. */
export function rereading(settings: Settings): Settings {
  return changeSettings(settings, { allowNonref: true, maxSize: 0 });
}

/** The text of the accepted record at `start`. */
export function textAt(input: Input, start: Location, settings: Settings): Uint8Array {
  const rest = input.recent.from(start.offset);
  return rest.subarray(0, decodePrefix(rest, rereading(settings))[1]);
}

/** Where in the input the value at each path in a record starts. */
export function locateIn(input: Input, start: Location, paths: string[][], settings: Settings): Location[] {
  const text = textAt(input, start, settings);
  return locate(text, paths, rereading(settings)).map(
    ({ offset, line, column } = { offset: 0, line: 1, column: 1 }) => ({
      offset: start.offset + offset,
      line: start.line + line - 1,
      column: line === 1 ? start.column + column - 1 : column,
    }),
  );
}

/** A record for the functions that take a string to be JSON text. */
export function asData(record: unknown): unknown {
  return typeof record === "string" ? JSON.stringify(record) : record;
}

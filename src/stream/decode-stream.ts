import { ChunkDecoder, splitPattern, utf8Length } from "../decode/index.js";
import type { Checked } from "../options/check.js";
import { resolveEntryOptions } from "../options/resolve.js";
import type { Settings } from "../options/settings.js";
import { readBatches, readChunks, type Reader, Records, type Source } from "../io/index.js";
import { type Chunk, type Input, toChunk } from "../values/input.js";
import { append } from "../values/own.js";
import {
  DECODE_STREAM_OPTIONS,
  NDJSON_OPTIONS,
  type DecodeStreamOptions,
  type NdjsonOptions,
  type Progress,
} from "./options.js";
import { ValueReader } from "./value-reader.js";

function openRecords(
  format: "values" | "ndjson" | "seq",
  settings: Settings,
  { path, withPath, limit, onError }: Checked<typeof NDJSON_OPTIONS>,
): Records {
  // Nothing marks where the next of the "values" starts, so there a fault ends the stream.
  const recover = onError !== undefined && format !== "values";
  const paths = path === undefined ? undefined : [path].flat().map(splitPattern);
  const decoder = new ChunkDecoder(settings, {
    format,
    paths,
    form: withPath ? "withPath" : "value",
    recover,
  });
  return new Records(decoder, limit, recover ? onError : undefined);
}

function progressReporter(
  records: Records,
  onProgress: (progress: Progress) => void,
): (chunk: Chunk) => void {
  let bytes = 0;
  return (chunk) => onProgress({ bytes: (bytes += utf8Length(chunk)), values: records.count });
}

/**
 * Decodes a source value by value, in flat memory. Bad or cut-off input throws a `DecodeError` after the
 * good values. The source is released on `break`, on an error, at `limit` and when `signal` aborts.
 *
 * @example
 * for await (const user of decodeStream(response, { path: "/users/*" })) console.log(user);
 */
export function decodeStream<Value = unknown>(
  source: Source | PromiseLike<Source>,
  options: DecodeStreamOptions = {},
): Reader<Value> {
  const { settings, own } = resolveEntryOptions(options, DECODE_STREAM_OPTIONS);
  const records = openRecords(own.format, settings, own);
  const { onProgress, signal } = own;

  const chunks = readChunks(source, signal);
  // Left to itself, a loop that fails would let go of the source without saying why.
  const unclosable = { [Symbol.asyncIterator]: () => ({ next: () => chunks.next() }) };
  const batches = readBatches(unclosable, records, onProgress && progressReporter(records, onProgress));
  const release = (reason: unknown): Promise<unknown> => {
    records.stop();
    return chunks.return(reason);
  };
  return new ValueReader(batches, release, signal) as Reader<Value>;
}

/** The values of newline-delimited JSON. Takes CRLF, blank lines and a missing last newline. */
export function fromNdjson<Value = unknown>(input: Input, options: NdjsonOptions = {}): Value[] {
  const { settings, own } = resolveEntryOptions(options, NDJSON_OPTIONS);
  const records = openRecords("ndjson", settings, own);
  const values: unknown[] = [];
  for (const chunk of [toChunk(input), undefined]) {
    for (const batch of records.take(chunk)) for (const value of batch) append(values, value);
  }
  return values as Value[];
}

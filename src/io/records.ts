// The one loop that feeds chunks to the scanner and takes out its records, for streams, files, jq and the command.
import type { DecodeError } from "../decode/index.js";
import type { Chunk } from "../values/input.js";

/** A `ChunkDecoder`, whose batches are values; a `ChunkChecker`, whose are empty; or a `ChunkRewriter`, whose are text. */
interface ChunkScanner<Batch> {
  write(chunk: Chunk): void;
  end(): void;
  readonly hasRecovered: boolean;
  read(): Batch | undefined;
}

/** Takes batches of values from a decoder up to a limit, and reports the bad records in between. */
export class Records<Batch extends unknown[] | Chunk = unknown[]> {
  /** How many values have been given out. */
  count = 0;
  #limit: number;
  readonly #decoder: ChunkScanner<Batch>;
  readonly #onError: ((error: DecodeError) => void) | undefined;

  /** `onError` is for a decoder that was made with `recover`. A rewriter takes neither that nor a `limit`. */
  constructor(decoder: ChunkScanner<Batch>, limit = Infinity, onError?: (error: DecodeError) => void) {
    this.#decoder = decoder;
    this.#limit = limit;
    this.#onError = onError;
  }

  /** Whether no more values are wanted. What follows them is not even checked. */
  get satisfied(): boolean {
    return this.count >= this.#limit;
  }

  stop(): void {
    this.#limit = 0;
  }

  /** The values that `chunk` completes, or without one those that the end does. No batch is empty. */
  *take(chunk?: Chunk): Generator<Batch, void> {
    if (this.satisfied) return;
    if (chunk === undefined) this.#decoder.end();
    else this.#decoder.write(chunk);

    while (!this.satisfied) {
      let batch: Batch | undefined;
      try {
        batch = this.#decoder.read();
      } catch (error) {
        const onError = this.#onError;
        if (onError === undefined || !this.#decoder.hasRecovered) throw error;
        onError(error as DecodeError);
        continue;
      }
      if (batch === undefined) return;
      const wanted = this.#limit - this.count;
      if (batch.length > wanted) batch = batch.slice(0, wanted) as Batch;
      this.count += batch.length;
      if (batch.length > 0) yield batch;
    }
  }
}

/** The batches of all the chunks. Reads no chunk before the last one's values have been taken. */
export async function* readBatches<Batch extends unknown[] | Chunk>(
  chunks: AsyncIterable<Chunk>,
  records: Records<Batch>,
  afterChunk?: (chunk: Chunk) => void,
): AsyncGenerator<Batch, void> {
  if (records.satisfied) return;
  for await (const chunk of chunks) {
    for (const batch of records.take(chunk)) yield batch;
    afterChunk?.(chunk);
    if (records.satisfied) return;
  }
  for (const batch of records.take()) {
    yield batch;
    afterChunk?.("");
  }
}

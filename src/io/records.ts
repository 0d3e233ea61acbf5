import type { DecodeError } from "../decode/index.js";
import type { Chunk } from "../values/input.js";

/** What turns chunks into values: a `ChunkDecoder`, or a `ChunkChecker`, which gives none. */
interface Decoder {
  write(chunk: Chunk): void;
  end(): void;
  readonly hasRecovered: boolean;
  read(): unknown[] | undefined;
}

/** Takes batches of values from a decoder up to a limit, and reports the bad records in between. */
export class Records {
  /** How many values have been given out. */
  count = 0;
  #limit: number;
  readonly #decoder: Decoder;
  readonly #onError: ((error: DecodeError) => void) | undefined;

  /** `onError` is for a decoder that was made with `recover`. */
  constructor(decoder: Decoder, limit = Infinity, onError?: (error: DecodeError) => void) {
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
  *take(chunk?: Chunk): Generator<unknown[], void> {
    if (this.satisfied) return;
    if (chunk === undefined) this.#decoder.end();
    else this.#decoder.write(chunk);

    for (let batch; !this.satisfied && (batch = this.#read());) {
      if (batch.length > this.#limit - this.count) batch = batch.slice(0, this.#limit - this.count);
      this.count += batch.length;
      if (batch.length > 0) yield batch;
    }
  }

  #read(): unknown[] | undefined {
    try {
      return this.#decoder.read();
    } catch (error) {
      const onError = this.#onError;
      if (onError === undefined || !this.#decoder.hasRecovered) throw error;
      onError(error as DecodeError);
      return [];
    }
  }
}

/** The batches of all the chunks. Reads no chunk before the last one's values have been taken. */
export async function* readBatches(
  chunks: AsyncIterable<Chunk>,
  records: Records,
  afterChunk?: (chunk: Chunk) => void,
): AsyncGenerator<unknown[], void> {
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

import type { Reader } from "../../io/index.js";
import type { Chunk } from "../../values/input.js";
import { checkLength } from "./faults.js";
import type { JqRecords } from "./records.js";

/** Enough text that compiling the program again is a small part of a run. */
const BATCH_LENGTH = 1 << 18;

/** How long a record waits for others when the source has paused. */
const PATIENCE_MS = 5;

class Batch {
  records: string[] = [];
  length = 0;
  /** Settles when the first record has waited long enough. */
  overdue: Promise<undefined> | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  add(record: string): void {
    this.records.push(record);
    this.length += record.length + 1;
    this.overdue ??= new Promise(
      (resolve) => (this.#timer = setTimeout(() => resolve(undefined), PATIENCE_MS)),
    );
  }

  take(): string[] {
    const { records } = this;
    clearTimeout(this.#timer);
    this.records = [];
    this.length = 0;
    this.overdue = undefined;
    return records;
  }
}

/**
 * The first `limit` records, in batches. Those before a fault are given out before it is thrown.
 * After a fault or an early `return` it is for the caller, who knows the reason, to release `chunks`.
 */
export async function* batchRecords(
  chunks: Reader<Chunk>,
  reader: JqRecords,
  limit: number,
): AsyncGenerator<string[]> {
  const batch = new Batch();
  let count = 0;
  try {
    reading: for (let isDone = limit === 0; !isDone;) {
      const next = chunks.next();
      if (batch.overdue && (await Promise.race([batch.overdue, next])) === undefined) yield batch.take();
      const { done = false, value: chunk } = await next;
      isDone = done;
      for (const records of reader.take(chunk)) {
        for (const record of records) {
          batch.add(record);
          if (++count === limit) break reading;
          if (batch.length >= BATCH_LENGTH) yield batch.take();
        }
      }
    }
  } catch (error) {
    if (batch.length > 0) yield batch.take();
    throw error;
  }
  await chunks.return();
  if (batch.length > 0) yield batch.take();
}

/** All the records for one run. */
export class Gathering {
  readonly records: string[] = [];
  readonly #program: string;
  #length = 0;

  constructor(program: string) {
    this.#program = program;
  }

  /** Keeps the records that come before a fault. */
  async add(batches: AsyncIterable<string[]>): Promise<void> {
    for await (const batch of batches) {
      for (const record of batch) {
        checkLength((this.#length += record.length + 2), this.#program);
        this.records.push(record);
      }
    }
  }
}

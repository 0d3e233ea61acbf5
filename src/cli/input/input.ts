import { DecodeError, type Location } from "../../decode/index.js";
import { gunzip } from "../../node/gunzip.js";
import { isWebAddress, nameOf, openStored, type Stored } from "../../node/open.js";
import { readChunks, type Reader } from "../../io/index.js";
import { type Job, UsageError } from "../job.js";
import type { Output } from "../output/output.js";
import { describeError } from "../terminal/reasons.js";
import { RecentBytes } from "./recent-bytes.js";

/** A file, a URL or standard input, to be read once. */
export class Input {
  /** As it was given. */
  readonly file: string;
  /** For messages. */
  readonly name: string;
  readonly recent = new RecentBytes();
  /** Known once the input is open. */
  isGzip = false;
  /** Sees the inflated bytes as they are read. */
  onChunk: ((chunk: Uint8Array) => void) | undefined;
  /** Cuts each chunk into the pieces that `chunks` gives. */
  split = (chunk: Uint8Array): Iterable<Uint8Array> => [chunk];
  /** Whether a bad record that is passed over leaves the exit status alone. */
  forgivesRecords = false;
  readonly #output: Output;
  #reader: Reader<Uint8Array> | undefined;
  #first: Uint8Array | undefined;
  #size: number | undefined;
  #compressedBytes = 0;

  constructor(file: string, output: Output) {
    this.file = file;
    this.name = file === "-" ? "<stdin>" : nameOf(file);
    this.#output = output;
  }

  async open(): Promise<void> {
    const stored: Stored =
      this.file === "-" ? { source: this.#output.host.stdin, size: undefined } : await openStored(this.file);
    this.#size = stored.size;
    const inflate = (compressed: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> =>
      gunzip(this.#countCompressed(compressed));
    this.#reader = readChunks(stored.source, undefined, inflate) as Reader<Uint8Array>;
    this.#first = (await this.#reader.next()).value;
  }

  /** Whether an open input is an ordinary file, which can be opened and read again. */
  get isStored(): boolean {
    // The names of descriptors may share one position, and the system's own files report no size.
    return Boolean(this.#size) && !isWebAddress(this.file) && !/^\/dev\/(stdin|fd\/)/.test(this.file);
  }

  /** The first bytes of an open input, up to one that is not white space at least. `chunks` still gives them. */
  async peek(): Promise<Buffer> {
    const start: Uint8Array[] = [];
    for (let chunk = this.#first; chunk !== undefined; chunk = (await this.#reader!.next()).value) {
      start.push(chunk);
      if (chunk.some((byte) => !" \t\r\n".includes(String.fromCharCode(byte)))) break;
    }
    const bytes = Buffer.concat(start);
    if (start.length > 1) this.#first = bytes;
    return bytes;
  }

  async close(): Promise<void> {
    await this.#reader?.return();
  }

  /** The inflated bytes, as fast as the output is taken. `recent` keeps those from `neededFrom()` on. */
  async *chunks(neededFrom: () => number = () => Infinity): AsyncGenerator<Uint8Array, void> {
    const { recent } = this;
    for (let chunk = this.#first; chunk !== undefined; chunk = (await this.#reader!.next()).value) {
      recent.dropBefore(neededFrom());
      recent.add(chunk);
      this.onChunk?.(chunk);
      this.#output.progress.update(this.name, this.isGzip ? this.#compressedBytes : recent.end, this.#size);
      yield* this.split(chunk);
      await this.#output.drained();
    }
  }

  /** All the bytes. With a `limit` other than 0, reading stops once it is passed. */
  async whole(limit = 0): Promise<Uint8Array> {
    for await (const _ of this.chunks(() => 0)) if (limit > 0 && this.recent.end > limit) break;
    return this.recent.from(0);
  }

  /** Reports bad data at a place in what was read last. */
  failAt({ offset, line, column }: Location, reason: string): void {
    this.#output.fail(`${this.name}:${line}:${column}`, reason, this.recent.excerpt(offset));
  }

  fail(error: unknown): void {
    if (error instanceof DecodeError) this.failAt(error, describeError(error));
    else this.#output.fail(this.name, describeError(error));
  }

  /** Reports a bad record after which the reading goes on. */
  passOver(error: DecodeError): void {
    if (!this.forgivesRecords) return this.fail(error);
    const { offset, line, column } = error;
    this.#output.warn(
      `${this.name}:${line}:${column}`,
      `skipped: ${describeError(error)}`,
      this.recent.excerpt(offset),
    );
  }

  async *#countCompressed(compressed: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    this.isGzip = true;
    for await (const chunk of compressed) {
      this.#compressedBytes += chunk.length;
      yield chunk;
    }
  }
}

/** Does `work` on each of the job's files. One that fails is reported, and the next is still done. */
export function forEachInput(job: Job, work: (input: Input) => Promise<void>): Promise<void> {
  return forEachUnopened(job, async (input) => {
    await input.open();
    await work(input);
  });
}

/** The same for work that opens the input itself. */
export async function forEachUnopened(job: Job, work: (input: Input) => Promise<void>): Promise<void> {
  for (const file of job.files) {
    job.turnTo(file);
    const input = new Input(file, job.output);
    try {
      await work(input);
    } catch (error) {
      if (error instanceof UsageError) throw error;
      input.fail(error);
    } finally {
      await input.close();
    }
  }
}

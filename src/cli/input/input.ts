import { ChunkChecker, ChunkDecoder, DecodeError, type Location } from "../../decode/index.js";
import { gunzip } from "../../node/gunzip.js";
import { isWebAddress, nameOf, openStored, type Stored } from "../../node/open.js";
import { readChunks, type Reader, Records } from "../../io/index.js";
import type { Settings } from "../../options/settings.js";
import { skipBlanks } from "../../values/tokens.js";
import { type Job, UsageError } from "../job.js";
import type { Output } from "../output/output.js";
import { describeError } from "../terminal/reasons.js";
import { isNamedAs } from "./file-names.js";
import { RecentBytes } from "./recent-bytes.js";
import { selection } from "./selection.js";

function isBlankText(bytes: Uint8Array): boolean {
  // Decoding drops a byte order mark.
  const text = new TextDecoder().decode(bytes);
  return skipBlanks(text, 0) >= text.length;
}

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
  /** Chunks that have been read, and that `chunks` has yet to give. */
  readonly #ahead: Uint8Array[] = [];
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
    await this.#lookAhead(0);
  }

  /** The chunk at `index` among those still to be given. `undefined` is the end. */
  async #lookAhead(index: number): Promise<Uint8Array | undefined> {
    if (index === this.#ahead.length) {
      const { value } = await this.#reader!.next();
      if (value !== undefined) this.#ahead.push(value);
    }
    return this.#ahead[index];
  }

  /** Whether an open input is an ordinary file, which can be opened and read again. */
  get isStored(): boolean {
    // The names of descriptors may share one position, and the system's own files report no size.
    return Boolean(this.#size) && !isWebAddress(this.file) && !/^\/dev\/(stdin|fd\/)/.test(this.file);
  }

  /** The first bytes of an open input, up to one that is not white space at least. `chunks` still gives them. */
  async peek(): Promise<Buffer> {
    for (let index = 0, chunk; (chunk = await this.#lookAhead(index)); index++) {
      if (chunk.some((byte) => !" \t\r\n".includes(String.fromCharCode(byte)))) break;
    }
    return Buffer.concat(this.#ahead);
  }

  /** Whether an open input is one good document. It looks no further than the start of a second. */
  isOneDocument(settings: Settings, mayBeEmpty = false): Promise<boolean> {
    return this.suits(new Records(new ChunkChecker(settings, { format: "single" })), mayBeEmpty);
  }

  /** Whether `records` finds no fault in as much of an open input as it wants. `chunks` still gives it all. */
  async suits(records: Records, mayBeEmpty = false): Promise<boolean> {
    try {
      for (let index = 0; !records.satisfied; index++) {
        const chunk = await this.#lookAhead(index);
        for (const _ of records.take(chunk));
        if (chunk === undefined) break;
      }
      return true;
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      return mayBeEmpty && isBlankText(Buffer.concat(this.#ahead));
    }
  }

  async close(): Promise<void> {
    await this.#reader?.return();
  }

  /** The inflated bytes, as fast as the output is taken. `recent` keeps those from `neededFrom()` on. */
  async *chunks(neededFrom: () => number = () => Infinity): AsyncGenerator<Uint8Array, void> {
    const { recent } = this;
    for (let chunk; (chunk = this.#ahead.shift() ?? (await this.#reader!.next()).value);) {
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
    if (!(error instanceof DecodeError)) return this.#output.fail(this.name, describeError(error));
    const hint = isNamedAs("yaml", this.file) ? "; to read YAML, use jsonxs convert -f yaml" : "";
    this.failAt(error, describeError(error) + hint);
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

/**
 * Opens one of the job's files, and settles its format. One document stays one document under any name, since
 * the output for records has another shape. What follows the last record that `--limit` wants does not count.
 */
export async function openFor(job: Job, input: Input): Promise<void> {
  await input.open();
  if (!job.impliesLines(input.file)) return;
  const isDocument =
    job.limit === undefined
      ? await input.isOneDocument(job.settings, job.fillsEmptyFiles)
      : await input.suits(new Records(new ChunkDecoder(job.exactSettings, selection(job, false)), job.limit));
  if (!isDocument) job.turnTo(input.file, "ndjson");
}

/** Does `work` on each of the job's files. One that fails is reported, and the next is still done. */
export function forEachInput(job: Job, work: (input: Input) => Promise<void>): Promise<void> {
  return forEachUnopened(job, async (input) => {
    await openFor(job, input);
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

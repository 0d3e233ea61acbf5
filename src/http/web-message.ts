import { bodyOf, readChunks, readItems } from "../io/index.js";
import { type BodyBuffer, bytesOfChunk } from "./body-buffer.js";
import { alreadyRead, brokeOff, ignore, type Message } from "./message.js";
import { enforcedLength } from "./workerd-length.js";

/** workerd's own method, which fills a buffer in one call. It gives fewer than `least` bytes only at the end. */
interface FillingReader extends ReadableStreamBYOBReader {
  readAtLeast(least: number, buffer: Uint8Array): Promise<ReadableStreamReadResult<Uint8Array>>;
}

let hasFillingReader: boolean | undefined;

function fillingReaderOf(body: ReadableStream): FillingReader | undefined {
  // Not asked on import: Node loads all of its web streams when a program first names one of their classes.
  hasFillingReader ??=
    typeof ReadableStreamBYOBReader === "function" && "readAtLeast" in ReadableStreamBYOBReader.prototype;
  if (!hasFillingReader) return undefined;
  try {
    return body.getReader({ mode: "byob" }) as FillingReader;
  } catch {
    // A stream that a program made need not be a byte stream.
    return undefined;
  }
}

/** Asks for one byte more than is expected, so that getting just those shows the end. */
function readFrom(
  reader: FillingReader | ReadableStreamDefaultReader,
  expected: number,
): Promise<ReadableStreamReadResult<unknown>> {
  if (!("readAtLeast" in reader)) return reader.read();
  return reader.readAtLeast(expected + 1, new Uint8Array(expected === 0 ? 0x10000 : expected + 1));
}

export class WebMessage implements Message {
  readonly isRequest: boolean;
  readonly isInflated: boolean;
  readonly #source: Request | Response;
  readonly #headers: Headers;
  #chunks: AsyncIterator<unknown, undefined> | undefined;
  #isTouched = false;

  constructor(source: Request | Response) {
    this.isRequest = "method" in source;
    this.isInflated = !this.isRequest;
    this.#source = source;
    this.#headers = source.headers;
  }

  header(name: string): string {
    return this.#headers.get(name) ?? "";
  }

  next(): Promise<IteratorResult<unknown, undefined>> {
    if (this.#chunks === undefined) {
      const source = this.#source;
      this.#open();
      this.#chunks = "method" in source ? readItems(bodyOf(source), source.signal) : readChunks(source);
    }
    return this.#chunks.next();
  }

  readInto(buffer: BodyBuffer): Promise<void> | undefined {
    // A response may hold gzip that no header names, which only `readChunks` undoes.
    const body = this.isRequest ? this.#open() : undefined;
    if (typeof body?.getReader !== "function") return undefined;
    const length = enforcedLength(this.#source, this.#headers, body);
    return length !== undefined && length <= buffer.limit
      ? this.#readAtOnce(buffer)
      : this.#readStream(body, buffer);
  }

  release(): void {
    if (this.#chunks) this.#chunks.return?.().catch(ignore);
    // An untouched request is left to the host, or to a handler that takes other types.
    else if (!this.isRequest && !this.#isTouched) this.#source.body?.cancel().catch(ignore);
  }

  /** Not before the headers have passed: in Hono on Node, even a look at `bodyUsed` starts a read. */
  #open(): ReadableStream | null | undefined {
    const { bodyUsed, body } = this.#source;
    if (bodyUsed || body?.locked) throw alreadyRead();
    this.#isTouched = true;
    return body;
  }

  /** The signal needs no watching: when the sender of a received request gives up, its body breaks off too. */
  #readAtOnce(buffer: BodyBuffer): Promise<void> {
    const request = this.#source as Request;
    return request.arrayBuffer().then(
      (whole) => buffer.keep(new Uint8Array(whole)),
      (cause: unknown) => {
        throw brokeOff(this, request.signal?.aborted ? request.signal.reason : cause);
      },
    );
  }

  /** Every call into the host counts here: in workerd each costs a hundredth of a whole request. */
  async #readStream(body: ReadableStream, buffer: BodyBuffer): Promise<void> {
    const { signal } = this.#source as Request;
    const filling = buffer.likelySize > 0 ? fillingReaderOf(body) : undefined;
    const reader = filling ?? body.getReader();
    let isCancelled = false;
    const cancel = (): void => {
      isCancelled = true;
      reader.cancel(signal?.reason).catch(ignore);
    };
    if (signal?.aborted) cancel();
    else signal?.addEventListener("abort", cancel);
    try {
      for (let isFirst = true; ; isFirst = false) {
        let chunk: ReadableStreamReadResult<unknown>;
        try {
          chunk = await readFrom(reader, isFirst ? buffer.likelySize : 0);
        } catch (cause) {
          throw brokeOff(this, isCancelled ? signal.reason : cause);
        }
        if (isCancelled) throw brokeOff(this, signal.reason);
        if (chunk.done) return;
        const bytes = bytesOfChunk(chunk.value);
        if (filling === undefined) buffer.add(bytes);
        else buffer.keep(bytes);
        if (filling && isFirst && bytes.length === buffer.likelySize) return;
      }
    } catch (error) {
      cancel();
      throw error;
    } finally {
      signal?.removeEventListener("abort", cancel);
    }
  }
}

import { describe } from "../values/describe.js";
import { type Inflate, inflateIfGzip } from "./gzip/detect.js";
import { inflateMembers } from "./gzip/members.js";
import { type Chunk, type Input, isInput, toChunk } from "../values/input.js";

/** Items that come one after another. */
export type Sequence<T> = Iterable<T> | AsyncIterable<T> | ReadableStream<T>;

/** JSON text, whole or in chunks. A Node stream is an async iterable of chunks. */
export type Source = Input | Response | Blob | Sequence<Input>;

/** An async iterator that can always be told to let go of what it reads. */
export interface Reader<T> extends AsyncIterableIterator<T> {
  /** A stream that is being read is cancelled with `reason`. */
  return(reason?: unknown): Promise<IteratorReturnResult<undefined>>;
}

/** What streams and iterators have in common. */
interface Supply<T> {
  read(): Promise<{ done?: boolean; value?: T }> | { done?: boolean; value?: T };
  /** Stops the producer early. */
  cancel(reason: unknown): unknown;
  /** Tidies up after the producer has ended or failed. */
  tidy?(failure?: unknown): void;
}

export const FINISHED: IteratorReturnResult<undefined> = Object.freeze({ done: true, value: undefined });

// By shape and not by class, so that other realms and fetch libraries are understood.
function hasMethod<T>(value: unknown, name: keyof T): value is T {
  return typeof (value as T | null | undefined)?.[name] === "function";
}

function streamSupply<T>(stream: ReadableStream<T>): Supply<T> {
  const reader = stream.getReader();
  return {
    read: () => reader.read(),
    cancel(reason) {
      const cancelled = reader.cancel(reason);
      reader.releaseLock();
      return cancelled;
    },
    tidy: () => reader.releaseLock(),
  };
}

function iteratorSupply<T>(iterator: Iterator<T> | AsyncIterator<T>, owner: unknown): Supply<T> {
  return {
    read: () => iterator.next(),
    cancel(reason) {
      const returned = iterator.return?.(reason);
      // A Node stream's iterator ignores `return` before its first read and delays it during one.
      if (hasMethod<{ destroy(): void }>(owner, "destroy") && "pipe" in owner) owner.destroy();
      return returned;
    },
  };
}

function sequenceSupply<T>(sequence: unknown, expected: string): Supply<T> {
  if (hasMethod<ReadableStream<T>>(sequence, "getReader")) return streamSupply(sequence);
  if (hasMethod<AsyncIterable<T>>(sequence, Symbol.asyncIterator)) {
    return iteratorSupply(sequence[Symbol.asyncIterator](), sequence);
  }
  if (hasMethod<Iterable<T>>(sequence, Symbol.iterator)) {
    return iteratorSupply(sequence[Symbol.iterator](), sequence);
  }
  throw new TypeError(`expected ${expected}, found ${describe(sequence)}`);
}

function promisedSupply(promise: PromiseLike<unknown>): Supply<Input> {
  const supply = Promise.resolve(promise).then(sourceSupply);
  // A failure is reported by the first read, which may come much later.
  supply.catch(() => {});
  let opened: Supply<Input> | undefined;
  return {
    read: async () => (opened ??= await supply).read(),
    cancel: async (reason) => (await supply).cancel(reason),
    tidy: () => opened?.tidy?.(),
  };
}

async function* wholeBody(message: Request | Response): AsyncGenerator<Uint8Array> {
  yield new Uint8Array(await message.arrayBuffer());
}

/** A message's bytes. A `Request` in Firefox has no `body`, nor have some polyfills; an empty one is `null`. */
export function bodyOf(message: Request | Response): Sequence<Uint8Array> {
  return message.body === undefined ? wholeBody(message) : (message.body ?? []);
}

function sourceSupply(source: unknown): Supply<Input> {
  if (isInput(source)) return sourceSupply([source]);
  if (hasMethod<PromiseLike<unknown>>(source, "then")) return promisedSupply(source);
  if (hasMethod<Blob | Response>(source, "arrayBuffer")) {
    if (!("body" in source) && hasMethod<Blob>(source, "stream")) return sourceSupply(source.stream());
    const message = source as Response;
    if (message.bodyUsed) throw new TypeError("the Response's body has already been read");
    return sourceSupply(bodyOf(message));
  }
  return sequenceSupply(source, "JSON text, bytes, a stream, a Response, a Blob or an iterable of chunks");
}

class SupplyReader<In, Out> implements Reader<Out> {
  #supply: Supply<In> | undefined;
  /** Settles the read that is under way, so that no stalled producer can hold up an abort. */
  #interrupt: (() => void) | undefined;
  readonly #convert: (item: In) => Out;
  readonly #signal: AbortSignal | undefined;
  readonly #onAbort = (): void => void this.cancel(this.#signal?.reason);

  constructor(supply: Supply<In>, convert: (item: In) => Out, signal: AbortSignal | undefined) {
    this.#supply = supply;
    this.#convert = convert;
    this.#signal = signal;
    if (signal?.aborted) this.#onAbort();
    else signal?.addEventListener("abort", this.#onAbort);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async next(): Promise<IteratorResult<Out, undefined>> {
    const result = await this.#read();
    this.#signal?.throwIfAborted();
    if (result.done) {
      this.#detach()?.tidy?.();
      return FINISHED;
    }
    try {
      return { done: false, value: this.#convert(result.value as In) };
    } catch (error) {
      await this.cancel(error);
      throw error;
    }
  }

  async return(reason?: unknown): Promise<IteratorReturnResult<undefined>> {
    await this.cancel(reason);
    return FINISHED;
  }

  async #read(): Promise<{ done?: boolean; value?: In }> {
    const supply = this.#supply;
    if (supply === undefined) return FINISHED;
    try {
      return await new Promise((resolve, reject) => {
        this.#interrupt = () => resolve(FINISHED);
        Promise.resolve(supply.read()).then(resolve, reject);
      });
    } catch (error) {
      this.#detach()?.tidy?.(error);
      throw error;
    } finally {
      this.#interrupt = undefined;
    }
  }

  #detach(): Supply<In> | undefined {
    const supply = this.#supply;
    this.#supply = undefined;
    this.#signal?.removeEventListener("abort", this.#onAbort);
    return supply;
  }

  async cancel(reason: unknown): Promise<void> {
    const interrupt = this.#interrupt;
    interrupt?.();
    // A failure to let go must not hide why reading stopped.
    const cancelled = (async () => this.#detach()?.cancel(reason))().catch(() => {});
    // An async generator answers `return` only after its pending read, which may be never.
    if (interrupt === undefined) await cancelled;
  }
}

/**
 * The chunks of a source, read one at a time, and inflated if they are gzip. The source is released on `return`
 * (so on `break`), on an error, and as soon as `signal` aborts, even while a read is pending.
 */
export function readChunks(
  source: Source | PromiseLike<Source>,
  signal?: AbortSignal,
  inflate: Inflate = inflateMembers,
): Reader<Chunk> {
  const stored = new SupplyReader(sourceSupply(source), toChunk, undefined);
  const plain = inflateIfGzip(stored, inflate);
  const supply: Supply<Chunk> = {
    read: () => plain.next() as Promise<IteratorResult<Chunk, undefined>>,
    cancel: (reason) => Promise.all([stored.cancel(reason), plain.return()]),
    tidy: (failure) => void stored.cancel(failure),
  };
  return new SupplyReader(supply, (chunk) => chunk, signal);
}

/** The items of a sequence, which is released as `readChunks` releases a source. */
export function readItems<T>(sequence: Sequence<T>, signal?: AbortSignal): Reader<T> {
  return new SupplyReader(sequenceSupply<T>(sequence, "an iterable or a stream"), (item) => item, signal);
}

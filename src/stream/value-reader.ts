import { FINISHED, type Reader } from "../io/index.js";

type Result = IteratorResult<unknown, undefined>;

const NO_VALUES: readonly unknown[] = [];

/**
 * Hands out the values of batches one by one. Written by hand because an async generator spends more on each
 * value than decoding a small record takes.
 */
export class ValueReader implements Reader<unknown> {
  #batch = NO_VALUES;
  #index = 0;
  #closed = false;
  /** The last of the calls to `next` that have to wait. Later calls queue behind it. */
  #waiting: Promise<Result> | undefined;
  readonly #batches: AsyncIterator<unknown[], void>;
  readonly #release: (reason: unknown) => Promise<unknown>;
  readonly #signal: AbortSignal | undefined;

  /** `release` lets go of the source, and makes a pending batch settle. */
  constructor(
    batches: AsyncIterator<unknown[], void>,
    release: (reason: unknown) => Promise<unknown>,
    signal?: AbortSignal,
  ) {
    this.#batches = batches;
    this.#release = release;
    this.#signal = signal;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<Result> {
    if (this.#index < this.#batch.length && this.#waiting === undefined && !this.#signal?.aborted) {
      return Promise.resolve({ done: false, value: this.#batch[this.#index++] });
    }
    const advance = (): Promise<Result> => this.#advance();
    const waiting = (this.#waiting?.then(advance, advance) ?? advance()).finally(() => {
      if (this.#waiting === waiting) this.#waiting = undefined;
    });
    return (this.#waiting = waiting);
  }

  async return(reason?: unknown): Promise<IteratorReturnResult<undefined>> {
    this.#closed = true;
    this.#batch = NO_VALUES;
    await this.#release(reason);
    return FINISHED;
  }

  async #advance(): Promise<Result> {
    try {
      while (!this.#closed) {
        this.#signal?.throwIfAborted();
        if (this.#index < this.#batch.length) return { done: false, value: this.#batch[this.#index++] };
        const { done, value } = await this.#batches.next();
        if (done || this.#closed) break;
        this.#batch = value;
        this.#index = 0;
      }
    } catch (error) {
      await this.return(error);
      throw error;
    }
    return this.return();
  }
}

import { type BodyBuffer, bytesOfChunk } from "./body-buffer.js";
import { alreadyRead, brokeOff, ignore, type Message } from "./message.js";

/** What is used of Node's `IncomingMessage` and `Http2ServerRequest`. */
export interface NodeMessage {
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  readonly method?: string | undefined;
  readonly readableDidRead: boolean;
  iterator(options: { destroyOnReturn: boolean }): AsyncIterator<unknown>;
  resume(): unknown;
  destroy(): unknown;
}

interface Emitting {
  readonly aborted?: boolean;
  readonly httpVersionMajor?: number;
  readonly readable?: boolean;
  readonly readableFlowing?: boolean | null;
  on(event: string, listener: (value: unknown) => void): Emitting;
  off(event: string, listener: (value: unknown) => void): Emitting;
}

const closedEarly = (): Error => new Error("the connection closed early");

export class StreamMessage implements Message {
  readonly isRequest: boolean;
  readonly isInflated = false;
  readonly #source: NodeMessage;
  #chunks: AsyncIterator<unknown> | undefined;

  constructor(source: NodeMessage) {
    if (source.readableDidRead) throw alreadyRead();
    this.isRequest = Boolean(source.method);
    this.#source = source;
  }

  header(name: string): string {
    return String(this.#source.headers[name] ?? "");
  }

  async next(): Promise<IteratorResult<unknown, undefined>> {
    const result = await (this.#chunks ??= this.#source.iterator({ destroyOnReturn: false })).next();
    if (result.done && this.#wasReset()) throw closedEarly();
    return result;
  }

  /** In HTTP/2, a request that its client has reset may end as a whole one does. */
  #wasReset(): boolean {
    return (this.#source as unknown as Emitting).aborted === true;
  }

  /** Events cost less than the iterator. A stream that has ended, failed or been paused sends none. */
  readInto(buffer: BodyBuffer): Promise<void> | undefined {
    const source = this.#source as unknown as Emitting;
    if (!source.readable || source.readableFlowing !== null) return undefined;
    // HTTP/1 makes each chunk anew. In HTTP/2 it shares its memory with other requests, and any other stream may refill it.
    const ownsChunks = source.httpVersionMajor === 1;
    return new Promise((resolve, reject) => {
      let hasEnded = false;
      const take = (chunk: unknown): void => {
        try {
          if (ownsChunks) buffer.keep(bytesOfChunk(chunk));
          else buffer.add(bytesOfChunk(chunk));
        } catch (error) {
          // The stream flows on, so the rest is discarded.
          source.off("data", take);
          reject(error);
        }
      };
      const end = (): void => {
        if (this.#wasReset()) return fail(undefined);
        hasEnded = true;
        resolve();
      };
      const fail = (cause: unknown): void => {
        if (!hasEnded) reject(brokeOff(this, cause ?? closedEarly()));
      };
      source.on("data", take).on("end", end).on("error", fail).on("close", fail);
    });
  }

  release(): void {
    // Destroying a request would close the connection before the answer, so the rest is discarded instead.
    // Node does that itself for an untouched one.
    if (this.isRequest) this.#chunks?.return?.().then(() => this.#source.resume(), ignore);
    else this.#source.destroy();
  }
}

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
  readonly readable?: boolean;
  readonly readableFlowing?: boolean | null;
  on(event: string, listener: (value: unknown) => void): Emitting;
  off(event: string, listener: (value: unknown) => void): Emitting;
}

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

  next(): Promise<IteratorResult<unknown, undefined>> {
    return (this.#chunks ??= this.#source.iterator({ destroyOnReturn: false })).next();
  }

  /** Events cost less than the iterator. A stream that has ended, failed or been paused sends none. */
  readInto(buffer: BodyBuffer): Promise<void> | undefined {
    const source = this.#source as unknown as Emitting;
    if (!source.readable || source.readableFlowing !== null) return undefined;
    return new Promise((resolve, reject) => {
      let hasEnded = false;
      const take = (chunk: unknown): void => {
        try {
          buffer.keep(bytesOfChunk(chunk));
        } catch (error) {
          // The stream flows on, so the rest is discarded.
          source.off("data", take);
          reject(error);
        }
      };
      const end = (): void => {
        hasEnded = true;
        resolve();
      };
      const fail = (cause: unknown): void => {
        if (!hasEnded) reject(brokeOff(this, cause ?? new Error("the connection closed early")));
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

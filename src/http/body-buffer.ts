import { type Input, toChunk } from "../values/input.js";
import { tooLarge } from "./error.js";

/** The most room that is made on a sender's word alone. */
const MOST_TRUSTED = 2 ** 18;
const NO_BYTES = /* @__PURE__ */ new Uint8Array(0);

export function bytesOfChunk(chunk: unknown): Uint8Array {
  if (typeof chunk === "string") throw new TypeError("expected the body as bytes, found a string");
  return toChunk(chunk as Input) as Uint8Array;
}

/** Gathers a body in one buffer: a list of one-byte chunks would take a hundred times the limit. */
export class BodyBuffer {
  /** What `Content-Length` says, or 0. It may be untrue, so it only sizes the first buffer. */
  readonly likelySize: number;
  readonly limit: number;
  #bytes: Uint8Array = NO_BYTES;
  #size = 0;

  constructor(limit: number, likelySize: number) {
    this.limit = limit;
    this.likelySize = Math.min(likelySize, MOST_TRUSTED);
  }

  get bytes(): Uint8Array {
    return this.#size === this.#bytes.length ? this.#bytes : this.#bytes.subarray(0, this.#size);
  }

  /** Copies `chunk`, whose producer may fill it again. Throws once the body passes the limit. */
  add(chunk: Uint8Array): void {
    const size = this.#size;
    const end = size + chunk.length;
    if (end > this.limit) throw tooLarge(this.limit);
    if (end > this.#bytes.length) {
      const grown = new Uint8Array(Math.min(Math.max(end, 2 * size, this.likelySize), this.limit));
      grown.set(this.#bytes);
      this.#bytes = grown;
    }
    this.#bytes.set(chunk, size);
    this.#size = end;
  }

  /** For a chunk that nobody will change. Most bodies are one chunk, which is then not copied. */
  keep(chunk: Uint8Array): void {
    if (this.#size > 0 || chunk.length > this.limit) return this.add(chunk);
    this.#bytes = chunk;
    this.#size = chunk.length;
  }
}

// Puts chunks of every form into one queue: of text while all are strings, else of UTF-8.
import { type ByteEncoding, decodeWide, detectEncoding, isPlainUtf8, UTF8 } from "../../decode/index.js";
import { joinBytes } from "../../values/bytes.js";
import type { Chunk } from "../../values/input.js";
import { ByteQueue, TextQueue } from "./queue.js";

const encoder = /* @__PURE__ */ new TextEncoder();

/** A lone surrogate gets the three bytes that UTF-8 forbids, so that the decoder still finds it. */
export function toUtf8(text: string): Uint8Array {
  return joinBytes(
    text.split(/([\ud800-\udfff])/u).map((part, i) => {
      const unit = part.charCodeAt(0);
      return i % 2
        ? Uint8Array.of(0xed, 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f))
        : encoder.encode(part);
    }),
  );
}

export class Intake {
  queue: TextQueue | ByteQueue = new TextQueue();
  /** UTF-16 or UTF-32 that is not yet text; or the stream's first bytes, while they leave the encoding open. */
  readonly undecoded: ByteQueue = new ByteQueue();
  /** The last chunk was bytes, which may end in a DOS end-of-file mark. */
  isBytes = false;
  #encoding: ByteEncoding | undefined;
  /** A high surrogate whose other half must come before it can be UTF-8. */
  #held = "";

  /** The bytes in the queue may yet prove not to be UTF-8. */
  get isInDoubt(): boolean {
    return this.#encoding === undefined && this.undecoded.whole().some((byte) => byte === 0 || byte >= 0xfe);
  }

  write(chunk: Chunk, presumesUtf8: boolean): void {
    if (chunk.length === 0) return;
    this.isBytes = typeof chunk !== "string";
    if (typeof chunk === "string") {
      if (this.#encoding === undefined) this.#settle(UTF8);
      this.append(chunk);
      return;
    }
    if (this.#encoding?.width !== 1) this.undecoded.append(chunk);
    if ((this.#encoding ?? UTF8).width === 1) this.append(chunk);
    const head = this.#encoding === undefined ? this.undecoded.whole() : undefined;
    if (head !== undefined && (head.length >= 4 || isPlainUtf8(head)))
      this.#settle(detectEncoding(head, presumesUtf8));
  }

  /** No more chunks will come. */
  finish(presumesUtf8: boolean): void {
    if (this.#encoding === undefined) this.#settle(detectEncoding(this.undecoded.whole(), presumesUtf8));
    if (this.#held !== "") this.append(new Uint8Array(0));
  }

  /** Turns UTF-16 or UTF-32 into text. Returns false if it stopped at a unit that is no character. */
  transcode(replacesInvalid: boolean): boolean {
    const encoding = this.#encoding ?? UTF8;
    if (encoding.width === 1) return true;
    const [text, used] = decodeWide(this.undecoded.whole(), encoding, replacesInvalid);
    this.undecoded.rewind(used);
    this.append(text);
    return this.undecoded.whole().length < encoding.width;
  }

  /** Adds text or UTF-8. If the two then meet, the queue is a new one, with nothing passed. */
  append(chunk: Chunk): void {
    const { queue } = this;
    if (typeof chunk !== "string") {
      if (queue instanceof TextQueue) (this.queue = new ByteQueue()).append(toUtf8(queue.whole()));
      if (this.#held !== "") (this.queue as ByteQueue).append(toUtf8(this.#held));
      this.#held = "";
      (this.queue as ByteQueue).append(chunk);
    } else if (queue instanceof TextQueue) queue.append(chunk);
    else if (queue.isEmpty && this.#held === "") (this.queue = new TextQueue()).append(chunk);
    else {
      const text = this.#held + chunk;
      this.#held = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
      queue.append(toUtf8(text.slice(0, text.length - this.#held.length)));
    }
  }

  #settle(encoding: ByteEncoding): void {
    this.#encoding = encoding;
    this.undecoded.rewind(encoding.width === 1 ? this.undecoded.whole().length : encoding.mark);
    if (encoding.width > 1) this.queue = new TextQueue();
  }
}

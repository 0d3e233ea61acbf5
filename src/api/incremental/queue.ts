import { joinBytes } from "../../values/bytes.js";
import type { Chunk } from "../../values/input.js";

/**
 * Text that waits to be decoded, in two parts: what the scanner has passed, and what lies ahead.
 * Every operation but `whole` takes amortised time in proportion to the text that it adds or gives.
 */
export interface Queue {
  readonly isEmpty: boolean;
  /** The next run of text to scan, which is empty only if none is left. */
  ahead(): Chunk;
  /** Moves the start of the run that `ahead` gave to the passed part. */
  pass(length: number): void;
  /** The passed part, and up to `extra` units more. */
  passed(extra: number): Chunk;
  /** Drops the first `length` units of the passed part, and puts the rest of it ahead again. */
  rewind(length: number): void;
  /** Undoes the dropping of `passed`, which becomes the whole passed part. */
  putBack(passed: Chunk): void;
  whole(): Chunk;
}

/** Reading a joined string copies it whole, so the part being scanned is kept apart from those that grow. */
export class TextQueue implements Queue {
  #passed = "";
  #ahead = "";
  #later = "";

  get isEmpty(): boolean {
    return this.#passed === "" && this.#ahead === "" && this.#later === "";
  }

  append(text: string): void {
    this.#later += text;
  }

  ahead(): string {
    if (this.#ahead === "") {
      this.#ahead = this.#later;
      this.#later = "";
    }
    return this.#ahead;
  }

  pass(length: number): void {
    this.#passed += this.#ahead.slice(0, length);
    this.#ahead = this.#ahead.slice(length);
  }

  passed(extra: number): string {
    return extra === 0 ? this.#passed : this.#passed + this.ahead().slice(0, extra);
  }

  rewind(length: number): void {
    this.#ahead = this.#passed.slice(length) + this.#ahead;
    this.#passed = "";
  }

  putBack(passed: string): void {
    this.rewind(0);
    this.#passed = passed;
  }

  whole(): string {
    return this.#passed + this.#ahead + this.#later;
  }
}

const LEAST_CAPACITY = 4096;

/** Bytes are never overwritten, so the views given out stay good whatever is fed later. */
export class ByteQueue implements Queue {
  #bytes = new Uint8Array(0);
  #start = 0;
  #cursor = 0;
  #end = 0;

  get isEmpty(): boolean {
    return this.#start === this.#end;
  }

  append(bytes: Uint8Array): void {
    if (this.#end + bytes.length > this.#bytes.length) {
      const kept = this.whole();
      this.#bytes = new Uint8Array(Math.max(2 * kept.length + bytes.length, LEAST_CAPACITY));
      this.#bytes.set(kept);
      this.#cursor -= this.#start;
      this.#end -= this.#start;
      this.#start = 0;
    }
    this.#bytes.set(bytes, this.#end);
    this.#end += bytes.length;
  }

  /** Makes `bytes` the content without a copy, if they are a view of this queue's end. */
  adopt(bytes: Uint8Array): boolean {
    if (bytes.buffer !== this.#bytes.buffer || bytes.byteOffset + bytes.length !== this.#end) return false;
    this.#start = this.#cursor = bytes.byteOffset;
    return true;
  }

  ahead(): Uint8Array {
    return this.#bytes.subarray(this.#cursor, this.#end);
  }

  pass(length: number): void {
    this.#cursor += length;
  }

  passed(extra: number): Uint8Array {
    return this.#bytes.subarray(this.#start, Math.min(this.#cursor + extra, this.#end));
  }

  rewind(length: number): void {
    this.#cursor = this.#start += length;
  }

  putBack(passed: Uint8Array): void {
    if (passed.buffer === this.#bytes.buffer && passed.byteOffset + passed.length === this.#start) {
      this.#start = passed.byteOffset;
    } else {
      this.#bytes = joinBytes([passed, this.whole()]) as Uint8Array<ArrayBuffer>;
      this.#start = 0;
      this.#end = this.#bytes.length;
    }
    this.#cursor = this.#start + passed.length;
  }

  whole(): Uint8Array {
    return this.#bytes.subarray(this.#start, this.#end);
  }
}

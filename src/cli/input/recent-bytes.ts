import { type ByteEncoding, decodeWide, detectEncoding, shortText } from "../../decode/index.js";
import { excerptLines, REACH } from "../terminal/excerpt.js";

/** Bytes that hold more characters than an excerpt shows, in any encoding. */
const CONTEXT = 4 * (REACH + 4);
const HEAD = 4;

/** The part of an input that has been read and may still be needed, by its offsets in the whole. */
export class RecentBytes {
  /** The offset of the end of what has been read. */
  end = 0;
  #start = 0;
  #chunks: Uint8Array[] = [];
  #head: Uint8Array = new Uint8Array(0);

  get encoding(): ByteEncoding {
    return detectEncoding(this.#head, false);
  }

  add(chunk: Uint8Array): void {
    if (this.end < HEAD) this.#head = Buffer.concat([this.#head, chunk.subarray(0, HEAD)]);
    this.#chunks.push(chunk);
    this.end += chunk.length;
  }

  /** Lets go of what lies before `offset`, but for enough to show a fault there. */
  dropBefore(offset: number): void {
    // The scanner may still hold back the start of a token, and report a fault in that.
    const limit = Math.min(offset, this.end) - 2 * CONTEXT;
    while (this.#start < limit) {
      const first = this.#chunks[0];
      const dropped = Math.min(first.length, limit - this.#start);
      if (dropped === first.length) this.#chunks.shift();
      else this.#chunks[0] = first.subarray(dropped);
      this.#start += dropped;
    }
  }

  /** All that is kept from `offset` on. */
  from(offset: number): Uint8Array {
    if (this.#chunks.length !== 1) this.#chunks = [Buffer.concat(this.#chunks)];
    return this.#chunks[0].subarray(offset - this.#start);
  }

  /** The line around `offset` and a caret, unless that part is gone. */
  excerpt(offset: number): [line: string, caret: string] | undefined {
    const { encoding } = this;
    const first = Math.max(encoding.mark, offset - CONTEXT);
    if (first < this.#start || first > offset) return undefined;
    const bytes = this.from(first);
    const textOf = (from: number, to: number): string => {
      const part = bytes.subarray(from - first, to - first);
      return encoding.width === 1 ? shortText(part) : decodeWide(part, encoding, true)[0];
    };
    const lines = excerptLines(textOf(first, offset), textOf(offset, offset + CONTEXT));
    return lines[0].trim() === "" ? undefined : lines;
  }
}

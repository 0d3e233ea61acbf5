import { type ByteEncoding, UTF8 } from "../../decode/index.js";
import { Inside, insideAfter } from "../../values/tokens.js";

/** Counts the comments in text that may be cut anywhere. The count holds only if the text proves good. */
export class CommentCounter {
  count = 0;
  #inside = Inside.Structure;
  /** The code unit that is being put together, and how many of its bytes have come. */
  #unit = 0;
  #filled = 0;

  add(bytes: Uint8Array, { width, isBigEndian }: ByteEncoding = UTF8): void {
    for (let at = 0; at < bytes.length; at++) {
      this.#unit |= bytes[at] << (8 * (isBigEndian ? width - 1 - this.#filled : this.#filled));
      if (++this.#filled < width) continue;
      const next = insideAfter(this.#inside, this.#unit);
      if (this.#inside === Inside.Structure && (next === Inside.Slash || next === Inside.LineComment))
        this.count++;
      this.#inside = next;
      this.#unit = this.#filled = 0;
    }
  }
}

import { Char } from "../../../assembly/shared/ascii.js";
import { type ByteEncoding, UTF8 } from "../../decode/index.js";
import { isBreak, isQuote } from "../../edit/text/blanks.js";

const enum In {
  Code,
  String,
  Escape,
  Slash,
  LineComment,
  BlockComment,
  Star,
}

/** Counts the comments in text that may be cut anywhere. The count holds only if the text proves good. */
export class CommentCounter {
  count = 0;
  #state = In.Code;
  #quote = 0;
  /** The code unit that is being put together, and how many of its bytes have come. */
  #unit = 0;
  #filled = 0;

  add(bytes: Uint8Array, { width, isBigEndian }: ByteEncoding = UTF8): void {
    for (let at = 0; at < bytes.length; at++) {
      this.#unit |= bytes[at] << (8 * (isBigEndian ? width - 1 - this.#filled : this.#filled));
      if (++this.#filled < width) continue;
      this.#state = this.#stateAfter(this.#unit);
      this.#unit = this.#filled = 0;
    }
  }

  #stateAfter(unit: number): In {
    switch (this.#state) {
      case In.Code:
        if (isQuote(unit)) {
          this.#quote = unit;
          return In.String;
        }
        if (unit !== Char.Slash && unit !== Char.Hash) return In.Code;
        this.count++;
        return unit === Char.Slash ? In.Slash : In.LineComment;
      case In.String:
        return unit === this.#quote ? In.Code : unit === Char.Backslash ? In.Escape : In.String;
      case In.Escape:
        return In.String;
      case In.Slash:
        return unit === Char.Star ? In.BlockComment : In.LineComment;
      case In.LineComment:
        return isBreak(unit) ? In.Code : In.LineComment;
      default:
        if (this.#state === In.Star && unit === Char.Slash) return In.Code;
        return unit === Char.Star ? In.Star : In.BlockComment;
    }
  }
}

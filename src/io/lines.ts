import type { Chunk } from "../values/input.js";

/** Cuts text or UTF-8 that comes in chunks into lines, without their newlines. */
export class LineSplitter {
  readonly #utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
  readonly #checkLength: ((length: number) => void) | undefined;
  #unfinished = "";

  /** `checkLength` may refuse a line that spans chunks, before it outgrows the longest string. */
  constructor(checkLength?: (length: number) => void) {
    this.#checkLength = checkLength;
  }

  /** The lines that `chunk` completes. */
  take(chunk: Chunk): string[] {
    const text = typeof chunk === "string" ? chunk : this.#utf8.decode(chunk, { stream: true });
    const lines = text.split("\n");
    this.#checkLength?.(this.#unfinished.length + lines[0].length);
    lines[0] = this.#unfinished + lines[0];
    this.#unfinished = lines.pop()!;
    return lines;
  }

  /** What follows the last newline. */
  end(): string {
    return this.#unfinished + this.#utf8.decode();
  }
}

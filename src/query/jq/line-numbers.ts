import type { Chunk } from "../../values/input.js";

/**
 * The answers of `input_line_number`: how many newlines have been read when a record is complete.
 * Like jq, the caller reads a line at a time, and says after each how many records that gave.
 */
export class LineNumbers {
  /** For the records of all the inputs. */
  readonly #numbers: number[] = [];
  /** Where those of the current input start. */
  #first = 0;
  #line = 1;
  #newlines = 0;

  /** Reading by lines is slower, so only a program that may ask pays for it. */
  static for(program: string): LineNumbers | undefined {
    return program.includes("input_line_number") ? new LineNumbers() : undefined;
  }

  /** Starts another input, after `count` records. A limit may have dropped some that were read. */
  restart(count: number): void {
    this.#numbers.length = this.#first = count;
    this.#line = 1;
    this.#newlines = 0;
  }

  /** A chunk in pieces that end at its newlines. Unlike `LineSplitter` it decodes nothing, so the scanner still sees bad bytes. */
  *split<Text extends Chunk>(chunk: Text): Generator<Text> {
    const text: Chunk = chunk;
    for (let start = 0, end; start < text.length; start = end) {
      const newline = typeof text === "string" ? text.indexOf("\n", start) : text.indexOf(0x0a, start);
      end = newline < 0 ? text.length : newline + 1;
      this.#line = this.#newlines + 1;
      if (newline >= 0) this.#newlines++;
      yield (typeof text === "string" ? text.slice(start, end) : text.subarray(start, end)) as Text;
    }
  }

  /** Notes the records that the last piece completed. */
  add(count: number): void {
    for (let done = 0; done < count; done++) this.#numbers.push(this.#line);
  }

  /** At the end of an input. jq does not count a last line that has no newline. */
  end(): void {
    const numbers = this.#numbers;
    for (let at = numbers.length - 1; at >= this.#first && numbers[at] > this.#newlines; at--)
      numbers[at] = this.#newlines;
  }

  /** The answer before any record, at each of `count` records, and once they have run out. */
  table(count: number): number[] {
    return [0, ...this.#numbers.slice(0, count), this.#newlines];
  }
}

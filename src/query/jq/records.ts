// jq's parser is lax and knows none of our options, so all text passes through our scanner first.
import { ChunkDecoder, ChunkRewriter } from "../../decode/index.js";
import { encodeText } from "../../encode/index.js";
import type { Settings } from "../../options/settings.js";
import type { Chunk } from "../../values/input.js";
import { readerFor } from "../shared/reading.js";
import { textOf } from "../shared/results.js";
import { checkLength } from "./faults.js";
import type { LineNumbers } from "./line-numbers.js";

const ONE_LINE = {
  indent: false,
  indentLength: 0,
  spaceBefore: false,
  spaceAfter: false,
  finalNewline: true,
};

/** The JSON text of a value, in which a string is a string. */
export function valueAsText(value: unknown, settings: Settings): string {
  const reader = readerFor(undefined, settings, {});
  const held = reader.hold(value);
  return held === undefined ? encodeText(value, settings) : textOf(held, reader, settings);
}

/** Turns chunks into records, each a line of strict JSON without its newline. */
export class RecordReader {
  readonly #scanner: ChunkDecoder | ChunkRewriter;
  readonly #settings: Settings;
  readonly #utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
  /** For errors. */
  readonly #program: string;
  readonly #lineNumbers: LineNumbers | undefined;
  #unfinished = "";

  constructor(
    settings: Settings,
    format: "values" | "ndjson" | "seq",
    program: string,
    lineNumbers?: LineNumbers,
  ) {
    const { duplicateKeys, invalidUnicode, nonFinite, canonical } = settings;
    // Rewriting builds no values, so it cannot honour the options that change them.
    const keepsValues =
      duplicateKeys === "last" && invalidUnicode === "error" && nonFinite !== "literal" && !canonical;
    this.#settings = settings;
    this.#program = program;
    this.#lineNumbers = lineNumbers;
    this.#scanner = keepsValues
      ? new ChunkRewriter(settings, { format, layout: ONE_LINE })
      : new ChunkDecoder(settings, { format });
  }

  /** The records that this chunk completes, some at a time. `undefined` is the end of the input. */
  *take(chunk: Chunk | undefined): Generator<string[]> {
    const numbers = this.#lineNumbers;
    if (numbers === undefined) return yield* this.#scan(chunk);
    for (const piece of chunk === undefined ? [chunk] : numbers.split(chunk)) {
      for (const records of this.#scan(piece)) {
        numbers.add(records.length);
        yield records;
      }
    }
    if (chunk === undefined) numbers.end();
  }

  *#scan(chunk: Chunk | undefined): Generator<string[]> {
    if (chunk === undefined) this.#scanner.end();
    else this.#scanner.write(chunk);
    for (let output; (output = this.#scanner.read()) !== undefined;) {
      if (Array.isArray(output)) {
        yield output.map((value) => encodeText(value, this.#settings).trimEnd());
        continue;
      }
      const text = typeof output === "string" ? output : this.#utf8.decode(output, { stream: true });
      const lines = text.split("\n");
      checkLength(this.#unfinished.length + lines[0].length, this.#program);
      lines[0] = this.#unfinished + lines[0];
      this.#unfinished = lines.pop()!;
      yield lines;
    }
  }
}

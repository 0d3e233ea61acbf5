// jq's parser is lax and knows none of our options, so all text passes through our scanner first.
import { ChunkDecoder, ChunkRewriter } from "../../decode/index.js";
import { encodeText } from "../../encode/index.js";
import { LineSplitter, Records } from "../../io/index.js";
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
export class JqRecords {
  readonly #records: Records<unknown[] | Chunk>;
  readonly #settings: Settings;
  readonly #lines: LineSplitter;
  readonly #lineNumbers: LineNumbers | undefined;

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
    this.#lines = new LineSplitter((length) => checkLength(length, program));
    this.#lineNumbers = lineNumbers;
    this.#records = new Records<unknown[] | Chunk>(
      keepsValues
        ? new ChunkRewriter(settings, { format, layout: ONE_LINE })
        : new ChunkDecoder(settings, { format }),
    );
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
    for (const batch of this.#records.take(chunk)) {
      yield Array.isArray(batch)
        ? batch.map((value) => encodeText(value, this.#settings).trimEnd())
        : this.#lines.take(batch);
    }
  }
}

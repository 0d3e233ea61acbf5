import { encodeText } from "../encode/encode.js";
import { EncodeError } from "../encode/error.js";
import { changeSettings, type Settings } from "../options.js";

export type OutputFormat = "ndjson" | "seq" | "array";

const RECORD_SEPARATOR = "\x1e";

/** Encodes values one at a time, with what the format puts around and between them. */
export class Framer {
  #count = 0;
  readonly #format: OutputFormat;
  readonly #settings: Settings;
  readonly #finalNewline: boolean;

  constructor(format: OutputFormat, settings: Settings) {
    this.#format = format;
    this.#finalNewline = settings.finalNewline ?? settings.indent;
    this.#settings = changeSettings(settings, {
      finalNewline: false,
      indent: settings.indent && format !== "ndjson",
      allowNonref: settings.allowNonref || format === "array",
    });
  }

  /** The text that `value` adds to the output. */
  frame(value: unknown): string {
    const text = this.#encode(value);
    const isFirst = this.#count++ === 0;
    // Only a `raw()` value can bring a line break here, and in JSON that is white space.
    if (this.#format === "ndjson") return (text.includes("\n") ? text.replace(/\r?\n/g, " ") : text) + "\n";
    if (this.#format === "seq") return RECORD_SEPARATOR + text + "\n";

    const { indent, indentLength, spaceAfter } = this.#settings;
    if (indent) return (isFirst ? "[" : ",") + `\n${text}`.replaceAll("\n", "\n" + " ".repeat(indentLength));
    return (isFirst ? "[" : spaceAfter ? ", " : ",") + text;
  }

  /** The text that ends the output. */
  finish(): string {
    if (this.#format !== "array") return "";
    const closer = this.#count === 0 ? "[]" : this.#settings.indent ? "\n]" : "]";
    return this.#finalNewline ? closer + "\n" : closer;
  }

  #encode(value: unknown): string {
    try {
      return encodeText(value, this.#settings);
    } catch (error) {
      if (error instanceof EncodeError) error.message = `record ${this.#count + 1}: ${error.message}`;
      throw error;
    }
  }
}

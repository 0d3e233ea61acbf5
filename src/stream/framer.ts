import { EncodeError, encodeText } from "../encode/index.js";
import { changeSettings, type Settings } from "../options/settings.js";
import { endsWithNewline, indentStep } from "../values/gap.js";
import { addContext } from "../values/wording.js";

export type OutputFormat = "ndjson" | "seq" | "array";

const RECORD_SEPARATOR = "\x1e";

// What some reader ends a line at, and JSON text may hold unescaped.
const LINE_BREAK = /[\n\r\x85\u2028\u2029]/;

/** CR and LF come from `raw()`, where they are white space. The others can stand only inside a string. */
function onOneLine(text: string): string {
  if (!LINE_BREAK.test(text)) return text;
  return text
    .replace(/\r\n?|\n/g, " ")
    .replace(/[\x85\u2028\u2029]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Encodes values one at a time, with what the format puts around and between them. */
export class Framer {
  #count = 0;
  readonly #format: OutputFormat;
  readonly #settings: Settings;
  readonly #finalNewline: boolean;

  constructor(format: OutputFormat, settings: Settings) {
    this.#format = format;
    this.#finalNewline = endsWithNewline(settings);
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
    if (this.#format === "ndjson") return onOneLine(text) + "\n";
    if (this.#format === "seq") return RECORD_SEPARATOR + text + "\n";

    const { indent, spaceAfter } = this.#settings;
    if (indent) {
      const lineStart = "\n" + indentStep(this.#settings);
      return (isFirst ? "[" : ",") + `\n${text}`.replaceAll("\n", () => lineStart);
    }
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
      if (error instanceof EncodeError) addContext(error, `record ${this.#count + 1}`);
      throw error;
    }
  }
}

// CSV (RFC 4180). The header needs the keys of all the records, so no row is written until all have been read.
import { encodeText } from "../../encode/index.js";
import type { Settings } from "../../options/settings.js";
import { describe } from "../../values/describe.js";
import { isObject, type Members } from "../../values/kinds.js";
import { compareStrings } from "../../values/order.js";
import { describeError } from "../terminal/reasons.js";
import type { Target } from "./format.js";

type Row = Map<string, string>;

/** An input whose records can be read again, in batches. */
export interface Rereadable {
  readonly name: string;
  read(): AsyncIterable<unknown[]>;
}

/** A spreadsheet may trim white space, and in some locales takes the full-width signs too. */
const FORMULA = /^(?:[\t\r]|\s*[-=+@＝＋－＠])/;
/** Its sign starts no formula. */
const PLAIN_DECIMAL = /^[-+](?:\d+(?:\.\d+)?|\.\d+)$/;

const quoted = (text: string): string => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
const guarded = (text: string): string =>
  quoted(FORMULA.test(text) && !PLAIN_DECIMAL.test(text) ? `'${text}` : text);

/** One table of the records of all the inputs. */
export class CsvTable {
  readonly #keys = new Set<string>();
  /** The rows of each good input, in batches. */
  readonly #parts: (Iterable<Row[]> | AsyncIterable<Row[]>)[] = [];
  readonly #settings: Settings;
  readonly #textField: (text: string) => string;

  /** `settings` give compact JSON. */
  constructor(settings: Settings, guardsFormulas: boolean) {
    this.#textField = guardsFormulas ? guarded : quoted;
    this.#settings = settings;
  }

  /** For one input, whose rows count only once all are good. They are held, unless they can be read `again`. */
  target(again?: Rereadable): Target {
    const keys = new Set<string>();
    const rows: Row[] = [];
    let count = 0;
    return {
      frame: (record) => {
        count++;
        if (!isObject(record))
          throw new Error(`record ${count}: expected an object for a row of CSV, found ${describe(record)}`);
        for (const key of Object.keys(record)) keys.add(key);
        if (!again) rows.push(this.#row(record));
        return [];
      },
      finish: () => {
        for (const key of keys) this.#keys.add(key);
        if (count > 0) this.#parts.push(again ? this.#reread(again, count) : [rows]);
        return "";
      },
    };
  }

  /** Writes the header and the rows, without line ends. */
  async print(write: (line: string) => Promise<void>): Promise<void> {
    if (this.#keys.size === 0) return;
    const header = this.#settings.canonical ? [...this.#keys].sort(compareStrings) : [...this.#keys];
    // Readers skip an empty line.
    const line = (fields: string[]): string => fields.join() || '""';
    await write(line(header.map(this.#textField)));
    for (const part of this.#parts)
      for await (const rows of part)
        for (const row of rows) await write(line(header.map((key) => row.get(key) ?? "")));
  }

  /** Only the first `count` rows, since a file such as a log may have grown. */
  async *#reread({ name, read }: Rereadable, count: number): AsyncGenerator<Row[]> {
    const fits = (record: unknown): record is Members =>
      isObject(record) && Object.keys(record).every((key) => this.#keys.has(key));
    try {
      for await (const batch of read()) {
        const records = batch.slice(0, count);
        if (!records.every(fits)) break;
        yield records.map((record) => this.#row(record));
        if ((count -= records.length) === 0) return;
      }
    } catch (cause) {
      throw new Error(`${name}: on reading it again: ${describeError(cause)}`, { cause });
    }
    throw new Error(`${name}: the file changed while it was being read`);
  }

  #row(record: Members): Row {
    return new Map(Object.entries(record).map(([key, value]) => [key, this.#field(value)]));
  }

  #field(value: unknown): string {
    if (typeof value === "string") return this.#textField(value);
    return value === null ? "" : quoted(encodeText(value, this.#settings));
  }
}

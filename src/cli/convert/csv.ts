// CSV (RFC 4180). The header needs the keys of all the records, so the rows are held until the end.
import { encodeText } from "../../encode/index.js";
import type { Settings } from "../../options/settings.js";
import { describe } from "../../values/describe.js";
import { isObject } from "../../values/kinds.js";
import { compareStrings } from "../../values/order.js";
import type { Target } from "./format.js";

type Row = Map<string, string>;

/** A spreadsheet may trim white space, and in some locales takes the full-width signs too. */
const FORMULA = /^(?:[\t\r]|\s*[-=+@＝＋－＠])/;

const quoted = (text: string): string => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
const textField = (text: string): string => quoted(FORMULA.test(text) ? `'${text}` : text);

/** One table of the records of all the inputs. */
export class CsvTable {
  readonly #rows: Row[] = [];
  readonly #settings: Settings;

  /** `settings` give compact JSON. */
  constructor(settings: Settings) {
    this.#settings = settings;
  }

  /** For one input, whose rows count only once all are good. */
  target(): Target {
    const rows: Row[] = [];
    return {
      frame: (record) => {
        if (!isObject(record)) {
          throw new Error(
            `record ${rows.length + 1}: expected an object for a row of CSV, found ${describe(record)}`,
          );
        }
        rows.push(new Map(Object.entries(record).map(([key, value]) => [key, this.#field(value)])));
        return [];
      },
      finish: () => {
        for (const row of rows) this.#rows.push(row);
        return "";
      },
    };
  }

  /** The header and the rows, without line ends. */
  *lines(): Generator<string> {
    const keys = new Set<string>();
    for (const row of this.#rows) for (const key of row.keys()) keys.add(key);
    if (keys.size === 0) return;
    const header = this.#settings.canonical ? [...keys].sort(compareStrings) : [...keys];
    // Readers skip an empty line.
    const line = (fields: string[]): string => fields.join() || '""';
    yield line(header.map(textField));
    for (const row of this.#rows) yield line(header.map((key) => row.get(key) ?? ""));
  }

  #field(value: unknown): string {
    if (typeof value === "string") return textField(value);
    return value === null ? "" : quoted(encodeText(value, this.#settings));
  }
}

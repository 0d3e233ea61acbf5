import { trustedRawJson } from "../../values/raw-json.js";
import type { Reader } from "../../values/reader.js";
import type { Document } from "../shared/document.js";
import type { QuerySettings } from "../shared/options.js";
import type { Reach } from "../shared/reach.js";
import { copyTree, type Convert } from "../shared/results.js";

/** A compiled expression. It takes and gives held values: `null`, never `undefined`, for what is absent. */
export interface Evaluate {
  (current: unknown, scope: Scope): unknown;
  /** What it reaches of `current`, given what is `wanted` of its result. Without this, all of it. */
  reach?: (wanted: Reach) => Reach;
}

/** What one run of an expression shares. */
export class Scope {
  readonly settings: QuerySettings;
  readonly reader: Reader;
  /** For `presentResults`: covers the document's numbers and those that the run has made. */
  convert: Convert | undefined;
  readonly #integersAsStrings: boolean;
  #madeIntegers: Set<unknown> | undefined;
  #literals: Map<object, unknown> | undefined;

  constructor(document: Document, settings: QuerySettings, fromText: boolean) {
    this.settings = settings;
    this.reader = document.reader;
    this.convert = document.convert;
    this.#integersAsStrings = fromText && !settings.codec.allowBignum;
  }

  /** Takes a number that is not from the document, so that it will come out as the document's do. */
  number(value: number | bigint): unknown {
    if (typeof value === "number" || Number.isSafeInteger(Number(value))) return Number(value);
    if (!this.#integersAsStrings) return value;
    if (this.#madeIntegers === undefined) {
      const made = (this.#madeIntegers = new Set());
      const others = this.convert ?? ((leaf: unknown) => leaf);
      this.convert = (leaf) => (made.has(leaf) ? String(leaf) : others(leaf));
    }
    const integer = trustedRawJson(String(value));
    this.#madeIntegers.add(integer);
    return integer;
  }

  /** This run's own copy of a literal, since the caller may change a result and the expression is kept. */
  literal(value: object): unknown {
    this.#literals ??= new Map();
    let copy = this.#literals.get(value);
    if (copy === undefined) {
      copy = copyTree(value, Object.keys, (leaf) => (typeof leaf === "bigint" ? this.number(leaf) : leaf));
      this.#literals.set(value, copy);
    }
    return copy;
  }
}

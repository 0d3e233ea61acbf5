// A number that carries its spelling through the code of `-e`.

/** What the code does that bears on how it can be given a number. No value is both a primitive and has a `text`. */
export interface NumberUse {
  /** Reads `text` from something inside the record. */
  readonly readsInnerText: boolean;
  readonly readsText: boolean;
  /** The `price` of each `.price.text`. */
  readonly keysBeforeText: ReadonlySet<string>;
  /** Has a test for numbers that an object would fail. */
  readonly needsPrimitives: boolean;
}

export function numberUseOf(code: string): NumberUse {
  const readsText = (part: string): boolean => /(?:\.text\b|\[["'`]text["'`]\])(?!\s*=[^=])/.test(part);
  return {
    readsInnerText: readsText(code.replace(/\b_\??\.text\b/g, "")),
    readsText: readsText(code),
    keysBeforeText: new Set(code.match(/(?<=\.)[\w$]+(?=\??\.text\b)/g)),
    needsPrimitives: /\btypeof\b|\bNumber\.is|[!=]==\s*-?\d*\.\d/.test(code),
  };
}

export class SpeltNumber extends Number {
  readonly text: string;
  readonly #toJSON: () => unknown;

  constructor(text: string, toJSON: () => unknown) {
    super(text);
    this.text = text;
    this.#toJSON = toJSON;
  }

  override toString(radix?: number): string {
    return radix === undefined ? this.text : super.toString(radix);
  }

  toJSON(): unknown {
    return this.#toJSON();
  }
}

/** JSON text that the encoder writes as it is. Make one with `raw(text)`, which checks the text. */
export class RawJson {
  /** The JSON text. */
  readonly text: string;

  private constructor(text: string, proof: unknown) {
    if (proof !== trustedRawJson) throw new TypeError("make a RawJson with raw(text)");
    this.text = text;
    Object.freeze(this);
  }

  /** The nearest double if the text is a number, else the text. */
  valueOf(): number | string {
    return /^\s*[-\d]/.test(this.text) ? Number(this.text) : this.text;
  }

  toString(): string {
    return this.text;
  }

  /** Lets `JSON.stringify` write each scalar as it is spelt. Throws where the engine has no `JSON.rawJSON`. */
  toJSON(): unknown {
    const { rawJSON } = JSON as { rawJSON?(text: string): object };
    if (rawJSON === undefined) {
      throw new TypeError(
        "this engine's JSON.stringify cannot write a RawJson: use stringify or toJson from jsonxs",
      );
    }
    return JSON.parse(this.text, (_key, value: unknown, context?: { source?: string }) =>
      context?.source === undefined ? value : rawJSON(context.source),
    );
  }
}

/** Wraps text that is already known to be one strict JSON value. */
export function trustedRawJson(text: string): RawJson {
  return new (RawJson as unknown as new (text: string, proof: unknown) => RawJson)(text, trustedRawJson);
}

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

  /** Lets `JSON.stringify` write each scalar as it is spelt. Where the engine has no `JSON.rawJSON`, it throws unless a replacer steps in. */
  toJSON(): unknown {
    const { rawJSON } = JSON as { rawJSON?(text: string): object };
    if (rawJSON === undefined) return unwritableCopy(this);
    return JSON.parse(this.text, (_key, value: unknown, context?: { source?: string }) =>
      context?.source === undefined ? value : rawJSON(context.source),
    );
  }
}

/**
 * A replacer runs after `toJSON` and sees this as the `RawJson`; writing it throws. It is an array
 * underneath, since a list of keys given to `JSON.stringify` hides an object's members but no element.
 */
function unwritableCopy({ text }: RawJson): RawJson {
  const get = (): never => {
    throw new TypeError(
      "this engine's JSON.stringify cannot write a RawJson: use stringify or toJson from jsonxs",
    );
  };
  const copy = Object.defineProperties([], { 0: { get }, text: { value: text, enumerable: true } });
  return Object.setPrototypeOf(copy, RawJson.prototype) as RawJson;
}

/** Wraps text that is already known to be one strict JSON value. */
export function trustedRawJson(text: string): RawJson {
  return new (RawJson as unknown as new (text: string, proof: unknown) => RawJson)(text, trustedRawJson);
}

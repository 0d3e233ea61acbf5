// The tokens of a CBOR input.
import type * as Cborg from "cborg";

/** The first bytes of the items that the package does not read. */
const enum Head {
  ChunkedBytes = 0x5f,
  ChunkedText = 0x7f,
  FirstSimple = 0xe0,
  LastSimple = 0xf3,
  LongSimple = 0xf8,
}

/** The package's tokens, and one for each string of indefinite length and each unassigned simple value. */
export class TokenReader {
  readonly #cborg: typeof Cborg;
  readonly #bytes: Uint8Array;
  readonly #options: Cborg.DecodeOptions;
  offset = 0;

  constructor(cborg: typeof Cborg, bytes: Uint8Array, strictUtf8: boolean) {
    this.#cborg = cborg;
    this.#bytes = bytes;
    this.#options = { allowBigInt: true, strictUtf8 };
  }

  get isDone(): boolean {
    return this.offset >= this.#bytes.length;
  }

  next(): Cborg.Token {
    const { Token, Type } = this.#cborg;
    const head = this.#bytes[this.offset];
    if (head === Head.ChunkedBytes) return new Token(Type.bytes, Buffer.concat(this.#chunks("bytes")));
    if (head === Head.ChunkedText) return new Token(Type.string, this.#chunks("string").join(""));
    const isLong = head === Head.LongSimple && this.#bytes[this.offset + 1] >= 32;
    if (!isLong && !(head >= Head.FirstSimple && head <= Head.LastSimple)) return this.#ordinary();
    this.offset += isLong ? 2 : 1;
    return new Token(Type.undefined, undefined);
  }

  #ordinary(): Cborg.Token {
    const tokenizer = new this.#cborg.Tokenizer(this.#bytes.subarray(this.offset), this.#options);
    const token = tokenizer.next();
    this.offset += tokenizer.pos();
    return token;
  }

  #chunks<Chunk>(kind: string): Chunk[] {
    const chunks: Chunk[] = [];
    this.offset++;
    for (let token; (token = this.#ordinary()).type.name !== "break"; chunks.push(token.value))
      if (token.type.name !== kind) throw new Error("expected a chunk of the same kind of string");
    return chunks;
  }
}

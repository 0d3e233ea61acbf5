import {
  Entry,
  IndentShift,
  Style,
  Token,
  WriterRegister,
  WriterSize,
  WriterStatus,
} from "../../assembly/shared/writer-layout.js";
import {
  type Backend,
  clearKeyCache,
  isKeyCacheFull,
  loadText,
  runWriter,
  tapeBigints,
  tapeBytes,
  tapeWords,
  usesWasm,
  writerRegisters,
} from "../backend/index.js";
import { encodeError } from "./error.js";
import { pathAtEnd } from "./output-path.js";
import type { Output } from "./output.js";
import type { Wording } from "../values/wording.js";

export const enum Character {
  Newline = 0x0a,
  Quote = 0x22,
  OpenTag = 0x28,
  CloseTag = 0x29,
  Comma = 0x2c,
  OpenArray = 0x5b,
  CloseArray = 0x5d,
  OpenObject = 0x7b,
  CloseObject = 0x7d,
}

/** How much gathers before it is passed on: tape entries, units of text (at least 2), and output bytes. */
export interface Windows {
  readonly entries: number;
  readonly units: number;
  readonly bytes: number;
}

const FULL_WINDOWS: Windows = {
  entries: WriterSize.Entries,
  units: WriterSize.Piece,
  bytes: WriterSize.Output,
};

/** The `Style` that indents each level by `length` of an ASCII character. */
export function indentStyle(character: string, length: number): number {
  return Style.Indent | (character.charCodeAt(0) << IndentShift.Character) | (length << IndentShift.Length);
}

/** The tape that has the writer's memory now. */
let current: Tape<unknown> | undefined;

/** Takes the tokens of one document and has the writer turn them into output, a window at a time. */
export class Tape<Result> {
  entries = 0;
  /** The entries' strings, joined: one copy into the writer's memory costs far less than one each. */
  text = "";
  unitsLeft = 0;
  /** What to advise at a lone surrogate. */
  surrogateAdvice: Wording | undefined;
  /** The tape is flushed at this many entries. */
  readonly maxEntries: number = 0;
  readonly #maxUnits: number;
  readonly #maxBytes: number;
  readonly #inWasm: boolean;
  readonly #style: number;
  readonly #output: Output<Result>;
  /** The tape whose getter or callback started this one, and what it had in the memory. */
  readonly #outer = current;
  readonly #saved: [writerRegisters: Int32Array, tape: Uint8Array] | undefined;

  /** Takes over the writer's memory until `release`. */
  constructor(backend: Backend, style: number, output: Output<Result>, windows = FULL_WINDOWS) {
    this.maxEntries = windows.entries;
    this.#maxUnits = this.unitsLeft = windows.units;
    this.#maxBytes = windows.bytes;
    this.#inWasm = usesWasm(backend);
    this.#style = style;
    this.#output = output;
    if (current !== undefined) this.#saved = Tape.#suspend(current);
    for (let i = 0; i < WriterRegister.Count; i++) writerRegisters[i] = 0;
    // oxlint-disable-next-line typescript/no-this-alias
    current = this;
  }

  /** Hands the memory back. */
  release(forgetKeys: boolean): void {
    current = this.#outer;
    if (this.#saved !== undefined) {
      writerRegisters.set(this.#saved[0]);
      tapeBytes.set(this.#saved[1]);
    } else if (forgetKeys || isKeyCacheFull()) {
      clearKeyCache();
    }
  }

  token(token: Token, payload: number): this {
    tapeWords[this.entries * 2] = Entry.Mark | (payload << Entry.PayloadShift) | token;
    return ++this.entries >= this.maxEntries ? this.flush() : this;
  }

  string(value: string): this {
    if (value.length <= this.#maxUnits) return this.#piece(Token.String, value);
    this.token(Token.Start, 0).token(Token.Character, Character.Quote).#pieces(Token.Escaped, value);
    return this.token(Token.Character, Character.Quote);
  }

  /** The writer finds the digits of up to 64 bits several times faster than `String` does. */
  bigint(value: bigint): void {
    const isNegative = value < 0n;
    const size = isNegative ? -value : value;
    if (BigInt.asUintN(64, size) !== size) return this.verbatim(String(value));
    if (this.entries + 2 > this.maxEntries) this.flush();
    tapeWords[this.entries * 2] = Entry.Mark | (Number(isNegative) << Entry.PayloadShift) | Token.Bigint;
    tapeBigints[this.entries + 1] = size;
    if ((this.entries += 2) >= this.maxEntries) this.flush();
  }

  /** Takes a key that is not cached. */
  key(key: string): this {
    return this.string(key).token(Token.Colon, 0);
  }

  /** Takes `("name")[`. */
  tag(name: string): this {
    this.token(Token.Start, 0).joint(Character.OpenTag).string(name);
    return this.joint(Character.CloseTag).joint(Character.OpenArray);
  }

  /** Takes a value that is already JSON text. */
  verbatim(text: string): void {
    this.token(Token.Start, 0);
    this.#pieces(Token.Verbatim, text);
  }

  /** Takes punctuation that no separator follows. */
  joint(character: Character): this {
    return this.token(Token.Character, character).token(Token.Join, 0);
  }

  /** Has the writer catch up. Throws if it meets a lone surrogate that the style does not allow. */
  flush(): this {
    for (;;) {
      // Collecting text overwrites the tape's, so each round loads it.
      if (this.text !== "") loadText(this.#inWasm, this.text);
      const status = runWriter(this.#inWasm, this.entries, this.#style, this.#maxBytes);
      if (status === WriterStatus.Done) break;
      this.#collect();
      if (status === WriterStatus.LoneSurrogate) {
        const path = pathAtEnd(this.#output.texts());
        const advice = this.surrogateAdvice;
        throw encodeError("INVALID_UNICODE", "expected Unicode text, found a lone surrogate", path, advice);
      }
    }
    this.entries = 0;
    this.text = "";
    this.unitsLeft = this.#maxUnits;
    return this;
  }

  finish(): Result {
    this.flush();
    return this.#output.finish(this.#inWasm);
  }

  #piece(token: Token, text: string): this {
    if (text.length > this.unitsLeft) this.flush();
    this.unitsLeft -= text.length;
    this.text += text;
    return this.token(token, text.length);
  }

  #pieces(token: Token, text: string): void {
    for (let from = 0, to = 0; from < text.length; from = to) {
      to = from + this.#maxUnits;
      // A surrogate pair stays in one piece.
      if (to < text.length && (text.charCodeAt(to - 1) & 0xfc00) === 0xd800) to--;
      this.#piece(token, text.slice(from, to));
    }
  }

  #collect(): void {
    this.#output.collect(this.#inWasm);
    writerRegisters[WriterRegister.Length] = writerRegisters[WriterRegister.Wide] = 0;
  }

  static #suspend(tape: Tape<unknown>): [writerRegisters: Int32Array, tape: Uint8Array] {
    if (writerRegisters[WriterRegister.Length] > 0) tape.#collect();
    return [writerRegisters.slice(), tapeBytes.slice()];
  }
}

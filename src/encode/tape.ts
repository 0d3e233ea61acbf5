import {
  Entry,
  IndentShift,
  Style,
  Token,
  WriterRegister,
  WriterSize,
  WriterStatus,
} from "../../assembly/shared/writer-layout.js";
import { type Backend, usesWasm } from "../backend/instance.js";
import { areKeySlotsFull, clearKeySlots, findKeySlot, NO_SLOT } from "../backend/writer-keys.js";
import { registers, tapeNumbers, tapeWords } from "../backend/writer-memory.js";
import { loadText, runWriter } from "../backend/writer.js";
import { EncodeError } from "./error.js";
import { pathAtEnd } from "./output-path.js";
import type { Output } from "./output.js";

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
  private entries = 0;
  /** The entries' strings, joined: one copy into the writer's memory costs far less than one each. */
  private text = "";
  private lastSlot = NO_SLOT;
  private readonly maxEntries: number;
  private readonly maxUnits: number;
  private readonly maxBytes: number;
  private readonly inWasm: boolean;
  private readonly style: number;
  private readonly output: Output<Result>;
  /** The tape whose getter or callback started this one, and what it had in the memory. */
  private readonly outer = current;
  private readonly saved: [registers: Int32Array, words: Int32Array] | undefined;

  /** Takes over the writer's memory until `release`. */
  constructor(backend: Backend, style: number, output: Output<Result>, windows = FULL_WINDOWS) {
    this.maxEntries = windows.entries;
    this.maxUnits = windows.units;
    this.maxBytes = windows.bytes;
    this.inWasm = usesWasm(backend);
    this.style = style;
    this.output = output;
    if (current !== undefined) this.saved = Tape.suspend(current);
    for (let i = 0; i < WriterRegister.Count; i++) registers[i] = 0;
    // oxlint-disable-next-line typescript/no-this-alias
    current = this;
  }

  /** Hands the memory back. */
  release(forgetKeys: boolean): void {
    current = this.outer;
    if (this.saved !== undefined) {
      registers.set(this.saved[0]);
      tapeWords.set(this.saved[1]);
    } else if (forgetKeys || areKeySlotsFull()) {
      clearKeySlots();
    }
  }

  token(token: Token, payload: number): void {
    tapeWords[this.entries * 2 + 1] = Entry.Mark | (payload << Entry.PayloadShift) | token;
    if (++this.entries === this.maxEntries) this.flush();
  }

  /** Takes a finite number. */
  number(value: number): void {
    tapeNumbers[this.entries] = value;
    if (++this.entries === this.maxEntries) this.flush();
  }

  string(value: string): void {
    if (value.length <= this.maxUnits) this.piece(Token.String, value);
    else this.longString(value);
  }

  /** Takes the key of a member, through the cache of keys. */
  key(key: string): void {
    const slot = findKeySlot(key, this.lastSlot);
    this.lastSlot = slot;
    if (slot === NO_SLOT) this.uncachedKey(key);
    else this.token(Token.Key, slot);
  }

  uncachedKey(key: string): void {
    this.string(key);
    this.token(Token.Colon, 0);
  }

  /** Takes a value that is already JSON text. */
  verbatim(text: string): void {
    this.token(Token.Start, 0);
    this.pieces(Token.Verbatim, text);
  }

  /** Takes punctuation that no separator follows. */
  joint(character: Character): void {
    this.token(Token.Character, character);
    this.token(Token.Join, 0);
  }

  /** Has the writer catch up. Throws if it meets a lone surrogate that the style does not allow. */
  flush(): void {
    for (;;) {
      // Collecting text overwrites the tape's, so each round loads it.
      if (this.text !== "") loadText(this.text);
      const status = runWriter(this.inWasm, this.entries, this.style, this.maxBytes);
      if (status === WriterStatus.Done) break;
      this.collect();
      if (status === WriterStatus.LoneSurrogate) {
        const path = pathAtEnd(this.output.texts());
        const cure = 'invalidUnicode "replace" or "keep" would accept it';
        throw new EncodeError("INVALID_UNICODE", "expected Unicode text, found a lone surrogate", path, cure);
      }
    }
    this.entries = 0;
    this.text = "";
  }

  finish(): Result {
    this.flush();
    return this.output.finish(this.inWasm);
  }

  private piece(token: Token, text: string): void {
    this.text += text;
    this.token(token, text.length);
    if (this.text.length >= this.maxUnits) this.flush();
  }

  private pieces(token: Token, text: string): void {
    for (let from = 0, to = 0; from < text.length; from = to) {
      to = from + this.maxUnits;
      // A surrogate pair stays in one piece.
      if (to < text.length && (text.charCodeAt(to - 1) & 0xfc00) === 0xd800) to--;
      this.piece(token, text.slice(from, to));
    }
  }

  private longString(value: string): void {
    this.token(Token.Start, 0);
    this.token(Token.Character, Character.Quote);
    this.pieces(Token.Escaped, value);
    this.token(Token.Character, Character.Quote);
  }

  private collect(): void {
    this.output.collect(this.inWasm);
    registers[WriterRegister.Length] = registers[WriterRegister.Wide] = 0;
  }

  private static suspend(tape: Tape<unknown>): [registers: Int32Array, words: Int32Array] {
    if (registers[WriterRegister.Length] > 0) tape.collect();
    return [registers.slice(), tapeWords.slice(0, tape.entries * 2)];
  }
}

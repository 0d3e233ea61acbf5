// Cuts an input, whole or in chunks, into windows, and knows where in the input each lies.
import { Char } from "../../../assembly/shared/ascii.js";
import { Size } from "../../../assembly/shared/layout.js";
import { Reg } from "../../../assembly/shared/scanner.js";
import { registers, type Scanner } from "../../backend/index.js";
import { joinBytes } from "../../values/bytes.js";
import type { Chunk } from "../../values/input.js";
import { option } from "../../values/wording.js";
import {
  type ByteEncoding,
  decodeWide,
  detectEncoding,
  isCutMark,
  isPlainUtf8,
  UTF8,
  wholeCharacters,
} from "./encodings.js";
import { EXCERPT, type Location, shortText, UnplacedError } from "../errors/decode-error.js";
import { accepts, type Surroundings } from "../errors/messages.js";
import { advancePlace, type TextPosition, slice, START } from "./place.js";
import type { DecodeSettings } from "../settings.js";

/** How much new input a window takes. Tests lower it, to cut every token at every byte. */
export const windowing = { step: Size.Window as number };

const NO_BYTES = new Uint8Array(0);
const encoder = new TextEncoder();
// Made on use, which is rare, since some polyfills refuse `fatal`.
const strictUtf8 = (): TextDecoder => new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

function join(head: Chunk, tail: Chunk): Chunk {
  if (head.length === 0) return tail;
  if (typeof tail === "string") return (typeof head === "string" ? head : strictUtf8().decode(head)) + tail;
  return joinBytes([typeof head === "string" ? encoder.encode(head) : head, tail]);
}

/** A copy, since the producer may reuse its buffer and a slice of a string keeps the whole alive. */
function own(chunk: Chunk): Chunk {
  return typeof chunk === "string" ? shortText(chunk) : new Uint8Array(chunk);
}

export class InputWindows {
  /** UTF-8 or a string. The window is from `start` to `end` of it. */
  #text: Chunk = "";
  #start = 0;
  #end = 0;
  /** Where the window would end if that could split a character. */
  #reach = 0;
  /** Bytes whose encoding is not yet known, or that are UTF-16 or UTF-32 and not yet text. */
  #undecoded: Uint8Array = NO_BYTES;
  #encoding: ByteEncoding | undefined;
  #isEnded = false;
  /** The position of `text[placed]`. In a stream it moves on with the window; in a whole input it stays at the start. */
  #place: TextPosition = START;
  #placed = 0;
  /** The input just before `text`, for excerpts. */
  #earlier: Chunk = "";
  /** Whether the window is the last. */
  isFinal = false;
  isBytes = false;
  readonly isWhole: boolean;
  readonly #settings: DecodeSettings;
  readonly isFragment: boolean;

  constructor(isWhole: boolean, settings: DecodeSettings, isFragment: boolean) {
    this.isWhole = isWhole;
    this.#settings = settings;
    this.isFragment = isFragment;
  }

  /** Adds a chunk, once `advance` has asked for one. */
  write(chunk: Chunk): void {
    if (chunk.length === 0) return;
    this.isBytes = typeof chunk !== "string";
    if (typeof chunk === "string") {
      if (this.#undecoded.length > 0) this.#append(this.#undecoded);
      this.#undecoded = NO_BYTES;
      this.#encoding ??= { ...UTF8, mark: chunk.charCodeAt(0) === 0xfeff ? 1 : 0 };
      this.#append(chunk);
    } else if (this.#encoding?.width === 1) this.#append(chunk);
    else this.#undecoded = join(this.#undecoded, chunk) as Uint8Array;
  }

  finish(): void {
    this.#isEnded = true;
  }

  /** Whether text is dropped once scanned, so that its lines must be counted as it goes. */
  get isTracking(): boolean {
    return !this.isWhole || this.#encoding?.width !== 1;
  }

  /** The index in the input of the window's first unit. */
  get windowStart(): number {
    return this.#place.index + this.#start - this.#placed;
  }

  get window(): Chunk {
    return this.#start === 0 && this.#end === this.#text.length
      ? this.#text
      : slice(this.#text, this.#start, this.#end);
  }

  /** Drops the first `length` units of the window, which `scanner` still holds. */
  consume(length: number, scanner: Scanner): void {
    this.#start += length;
    if (!this.isTracking) return;
    scanner.measure(length);
    const { index, characters, line, column } = this.#place;
    this.#place = {
      index: index + length,
      characters: characters + registers[Reg.Characters],
      line: line + registers[Reg.Lines],
      column: (registers[Reg.Lines] > 0 ? 1 : column) + registers[Reg.LastLineCharacters],
    };
    this.#placed = this.#start;
  }

  /** Moves the window on by at most `step` units. Returns false if that needs another chunk. */
  advance(step: number): boolean {
    if (this.#encoding === undefined && !this.#detect()) return false;
    if (this.#reach === this.#text.length && this.isTracking) {
      this.#dropScanned();
      if (!this.#transcode() && !this.#isEnded) return false;
    }
    const text = this.#text;
    this.#reach = Math.min(
      text.length,
      this.#reach + Math.min(step, windowing.step),
      this.#start + Size.Window,
    );
    this.isFinal = this.#isEnded && this.#reach === text.length && this.#undecoded.length === 0;
    this.#end = this.isFinal ? this.#reach : wholeCharacters(text, this.#start, this.#reach);
    return true;
  }

  /** The place of an index that is in the window, or anywhere in a whole input of text or UTF-8. */
  placeOf(index: number, earlier: TextPosition = this.#place): TextPosition {
    const shift = this.#placed - this.#place.index;
    const from = earlier.index < this.#place.index ? this.#place : earlier;
    return advancePlace(from, this.#text, from.index + shift, index + shift);
  }

  locationOf({ index, characters, line, column }: TextPosition): Location {
    const { width, mark } = this.#encoding ?? UTF8;
    return { offset: width === 1 ? index : mark + (width === 2 ? index : characters) * width, line, column };
  }

  /** The input's offset for an index in the window. */
  offsetOf(index: number): number {
    return this.#encoding?.width === 1 ? index : this.locationOf(this.placeOf(index)).offset;
  }

  /** What is around an index in the window. */
  surroundings(index: number): Surroundings {
    const at = this.#placed + index - this.#place.index;
    const near = slice(this.#text, Math.max(0, at - EXCERPT), at);
    const all = typeof near === typeof this.#earlier ? join(this.#earlier, near) : near;
    const before = shortText(slice(all, Math.max(0, all.length - EXCERPT), all.length));
    const after = shortText(slice(this.#text, at, at + EXCERPT));
    const byte = typeof this.#text === "string" ? 0 : this.#text[at];
    const first = after === "" ? "" : String.fromCodePoint(after.codePointAt(0) as number);
    const isReplacement = byte === 0xef && this.#text[at + 1] === 0xbf && this.#text[at + 2] === 0xbd;
    const isBad = byte >> 6 === 2 || (byte >= 0x80 && first === "\ufffd" && !isReplacement);
    const found = isBad ? "\ufffd" : first;
    return { found, badByte: isBad ? byte : undefined, before, isAtStart: index <= EXCERPT, after };
  }

  #append(chunk: Chunk): void {
    const skipped = this.#place === START && this.#encoding?.width === 1 ? this.#encoding.mark : 0;
    this.#text = join(this.#text, chunk);
    if (skipped === 0) return;
    this.#text = slice(this.#text, skipped, this.#text.length);
    this.#place = { ...START, index: skipped };
  }

  #detect(): boolean {
    const bytes = this.#undecoded;
    const isPlain = isPlainUtf8(bytes);
    if (!isPlain && bytes.length < 4 && !this.#isEnded) {
      this.#undecoded = own(bytes) as Uint8Array;
      return false;
    }
    if (this.#settings.allowPartial && isCutMark(bytes)) {
      this.#undecoded = NO_BYTES;
      return this.#detect();
    }
    const encoding = isPlain ? UTF8 : detectEncoding(bytes, this.#settings.utf8);
    this.#encoding = this.isFragment && encoding.width > 1 ? UTF8 : encoding;
    this.#undecoded = this.#encoding.width === 1 ? NO_BYTES : bytes.subarray(this.#encoding.mark);
    if (this.#encoding.width === 1) this.#append(bytes);
    return true;
  }

  /** Keeps of `text` only what the scanner has yet to take, and enough for an excerpt. */
  #dropScanned(): void {
    if (this.#start === 0 && this.#text.length === 0) return;
    const taken = slice(this.#text, Math.max(0, this.#start - EXCERPT), this.#start);
    const all =
      taken.length < EXCERPT && typeof taken === typeof this.#earlier ? join(this.#earlier, taken) : taken;
    this.#earlier = own(slice(all, Math.max(0, all.length - EXCERPT), all.length));
    this.#text = own(slice(this.#text, this.#start, this.#text.length));
    this.#reach = this.#text.length;
    this.#start = this.#end = this.#placed = 0;
  }

  /** Turns some UTF-16 or UTF-32 into text. Returns whether there was any. */
  #transcode(): boolean {
    const undecoded = this.#undecoded;
    const encoding = this.#encoding as ByteEncoding;
    if (undecoded.length === 0) return false;
    const [text, used] = decodeWide(
      undecoded.subarray(0, Size.Window),
      encoding,
      this.#settings.invalidUnicode === "replace",
    );
    this.#undecoded = undecoded.subarray(used);
    this.#append(text);
    if (used > 0) return true;
    const name = `UTF-${encoding.width * 8}`;
    const index = this.windowStart + this.#text.length;
    if (undecoded.length >= encoding.width) {
      const advice = accepts(this.#settings, option("invalidUnicode", "replace"), "it, as U+FFFD");
      throw new UnplacedError(
        "INVALID_UNICODE",
        `expected ${name}, found a unit that is no character`,
        advice,
        index,
      );
    }
    const isCut = this.#isEnded && (undecoded.length > 1 || undecoded[0] !== Char.CtrlZ);
    if (isCut && !this.#settings.allowPartial) {
      throw new UnplacedError(
        "UNEXPECTED_END",
        `expected a whole ${name} unit, found the end of the input`,
        "",
        index,
      );
    }
    this.#undecoded = this.#isEnded ? NO_BYTES : (own(undecoded) as Uint8Array);
    return false;
  }
}

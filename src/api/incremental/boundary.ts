import { Char } from "../../../assembly/shared/ascii.js";
import { Passed } from "../../../assembly/shared/brackets.js";
import { passBrackets, usesWasm } from "../../backend/index.js";
import { type DecodeSettings, slice } from "../../decode/index.js";
import type { Chunk } from "../../values/input.js";
import { isLineSeparator, isWideSpace } from "../../values/tokens.js";

/** What the scanner is in the middle of. The first three have the numbers of `Within`, for `passBrackets`. */
const enum Reading {
  /** Outside strings, comments and top-level scalars. */
  Structure,
  String,
  Escape,
  Slash,
  LineComment,
  BlockComment,
  BlockCommentStar,
  Number,
  /** In a literal or a byte order mark, which has matched so far. */
  Word,
  /** In the UTF-8 of what may be white space in JSON5. */
  WideSpace,
  Misspelt,
  StrayText,
  Done,
}

/** Turns upper case into lower, and `[]` into `{}`. */
const CASE_BIT = 0x20;
const LAST_ASCII = 0x7f;
/** Fewer units than this are not worth a call into WebAssembly. */
const SHORT_TEXT = 24;
/** Pieces grow from this length with the value, so that a short value does not pay for copying all that follows it. */
const FIRST_PIECE = 512;

const enum NumberPart {
  Integer,
  Fraction,
  Exponent,
  Hex,
}

const LITERALS = ["true", "false", "null"];
const NON_FINITE_LITERALS = ["true", "false", "null", "NaN", "Infinity"];
const TEXT_MARK = "\ufeff";
const BYTE_MARK = "\xef\xbb\xbf";

const isDigit = (unit: number): boolean => unit >= Char.Zero && unit <= Char.Nine;

const isHexDigit = (unit: number): boolean =>
  isDigit(unit) || ((unit | CASE_BIT) >= Char.LowerA && (unit | CASE_BIT) <= Char.LowerF);

const isLetter = (unit: number): boolean =>
  unit > LAST_ASCII || ((unit | CASE_BIT) >= Char.LowerA && (unit | CASE_BIT) < Char.OpenBrace);

/**
 * Finds where one top-level value ends, in text that comes in pieces. It follows strings and comments
 * and counts brackets, but judges nothing: that is left to the decoder. Each unit is looked at once.
 */
export class BoundaryScanner {
  /** Units passed so far. */
  position = 0;
  /** Where the value starts, after blanks and comments, or -1. */
  valueStart = -1;
  /** Where the value or the last comment before it starts, or -1 among blanks. */
  tokenStart = -1;
  /** Where the last byte order mark before the value starts, or 0. */
  markStart = 0;
  /** Just after the first bracket beyond `maxDepth`, or -1. */
  tooDeepAt = -1;
  /** The text passed is a faulty scalar or stray text, and the decoder should see what follows it. */
  malformed = false;

  #state = Reading.Structure;
  #depth = 0;
  #quote = 0;
  /** Between the `(` of a top-level tag and its `[`. */
  #inTag = false;
  #word = "";
  #matched = 0;
  #numberPart = NumberPart.Integer;
  #previous = 0;
  /** The bits so far of a character in UTF-8, and how many bytes it lacks. */
  #character = 0;
  #lacking = 0;

  get done(): boolean {
    return this.#state === Reading.Done;
  }

  /** What stands in place of a value is the Ctrl-Z with which DOS ends a file. */
  get isEndMark(): boolean {
    return this.done && this.#previous === Char.CtrlZ && this.position === this.valueStart + 1;
  }

  /** Nothing but blanks and whole comments has been passed. */
  get idle(): boolean {
    return this.valueStart < 0 && this.#state === Reading.Structure;
  }

  /** Nothing would be left unfinished if the input ended here. */
  get mayEnd(): boolean {
    return this.idle || (this.valueStart < 0 && this.#state === Reading.LineComment);
  }

  /** Scans on to the end of the value or of `text`, or to a point where limits must be checked. Returns the units passed. */
  scan(text: Chunk, settings: DecodeSettings): number {
    const isString = typeof text === "string";
    const { tooDeepAt, malformed } = this;
    // The fast path knows neither comments nor single quotes.
    const canUseFastPath =
      !settings.relaxed &&
      !settings.json5 &&
      !settings.allowSinglequote &&
      tooDeepAt < 0 &&
      usesWasm(settings.backend);
    let index = 0;
    while (index < text.length && this.#state !== Reading.Done) {
      if (canUseFastPath && this.#depth > 0 && text.length - index >= SHORT_TEXT) {
        index = this.#passInside(text, index, settings.maxDepth);
        if (index === text.length) break;
      }
      const wasIdle = this.idle;
      if (this.#state === Reading.String) index = this.#passString(text, index);
      else if (this.#step(isString ? text.charCodeAt(index) : text[index], index, isString, settings))
        index++;
      if (this.tooDeepAt !== tooDeepAt || this.malformed !== malformed || (this.idle && !wasIdle)) break;
    }
    // No later text can mend these, so report them now, unless a character may have been cut.
    const isBeyondRepair = this.#state === Reading.StrayText || this.#state === Reading.Misspelt;
    if (isBeyondRepair && index === text.length && this.#previous <= LAST_ASCII) this.#state = Reading.Done;
    this.position += index;
    return index;
  }

  /** Passes a piece of a container. The bracket that ends the value, or is too deep, is left to `#step`. */
  #passInside(text: Chunk, from: number, maxDepth: number): number {
    const length = Math.min(text.length - from, FIRST_PIECE + this.position + from, Passed.Most);
    const piece = length === text.length ? text : slice(text, from, from + length);
    const passed = passBrackets(piece, this.#state as number, this.#depth, maxDepth);
    this.#state = (passed >> Passed.WithinShift) & Passed.WithinMask;
    this.#depth = passed >> Passed.DepthShift;
    this.#quote = Char.Quote;
    return from + (passed & Passed.LengthMask);
  }

  #passString(text: Chunk, from: number): number {
    const quote = this.#quote;
    for (let index = from; index < text.length; index++) {
      const unit = typeof text === "string" ? text.charCodeAt(index) : text[index];
      if (unit !== quote && unit !== Char.Backslash) continue;
      if (unit === Char.Backslash) this.#state = Reading.Escape;
      else this.#state = this.#depth > 0 || this.#inTag ? Reading.Structure : Reading.Done;
      return index + 1;
    }
    return text.length;
  }

  /** Takes one unit, or returns false to leave it for the next state. */
  #step(unit: number, index: number, isString: boolean, settings: DecodeSettings): boolean {
    switch (this.#state) {
      case Reading.Structure:
        return this.#stepStructure(unit, this.position + index, isString, settings);
      case Reading.Escape:
        return this.#take(Reading.String);
      case Reading.Slash:
        if (unit === Char.Slash) return this.#take(Reading.LineComment);
        if (unit === Char.Star) return this.#take(Reading.BlockComment);
        this.#state = Reading.Structure;
        return this.#depth === 0 && this.#endMalformed();
      case Reading.LineComment:
        if (settings.json5 && isLineSeparator(isString ? unit : this.#addByte(unit)))
          return this.#take(Reading.Structure);
        return this.#take(
          unit === Char.LineFeed || unit === Char.Return ? Reading.Structure : Reading.LineComment,
        );
      case Reading.WideSpace:
        return this.#stepWideSpace(unit);
      case Reading.BlockComment:
      case Reading.BlockCommentStar:
        if (unit === Char.Slash && this.#state === Reading.BlockCommentStar)
          return this.#take(Reading.Structure);
        return this.#take(unit === Char.Star ? Reading.BlockCommentStar : Reading.BlockComment);
      case Reading.Number:
        return this.#stepNumber(unit, settings);
      case Reading.Word:
        return this.#stepWord(unit);
      default:
        this.#previous = unit;
        // A misspelt literal ends where JSON::XS ends it, so that `incrSkip` drops the same text.
        if (this.#state === Reading.StrayText) return isLetter(unit) || this.#endMalformed();
        return "ruelas".includes(String.fromCharCode(unit)) || this.#endMalformed();
    }
  }

  #take(next: Reading): true {
    this.#state = next;
    return true;
  }

  /** The character of up to three bytes that `byte` ends, or 0. */
  #addByte(byte: number): number {
    if (byte >> 6 === 2) {
      this.#character = (this.#character << 6) | (byte & 0x3f);
      return --this.#lacking === 0 ? this.#character : 0;
    }
    this.#character = byte & 0x1f;
    this.#lacking = byte < 0xc2 || byte > 0xef ? 0 : byte < 0xe0 ? 1 : 2;
    return 0;
  }

  #stepWideSpace(byte: number): boolean {
    if (isWideSpace(this.#addByte(byte))) {
      if (!this.#inTag) this.valueStart = this.tokenStart = -1;
      return this.#take(Reading.Structure);
    }
    if (this.#lacking > 0) return true;
    this.malformed = true;
    this.#state = Reading.StrayText;
    return false;
  }

  #endMalformed(): false {
    this.malformed = true;
    this.#state = Reading.Done;
    return false;
  }

  #stepStructure(unit: number, position: number, isString: boolean, settings: DecodeSettings): boolean {
    const isBlank =
      unit === Char.Space ||
      unit === Char.LineFeed ||
      unit === Char.Return ||
      unit === Char.Tab ||
      (settings.json5 &&
        (unit === Char.VerticalTab || unit === Char.FormFeed || (isString && isWideSpace(unit))));
    if (this.valueStart < 0) this.tokenStart = isBlank ? -1 : position;
    if (isBlank) return true;
    if (unit === Char.Hash && settings.relaxed) return this.#take(Reading.LineComment);
    if (unit === Char.Slash && (settings.relaxed || settings.json5)) return this.#take(Reading.Slash);
    if (this.valueStart < 0) this.valueStart = position;
    if (unit === Char.Quote || (unit === Char.Apostrophe && (settings.allowSinglequote || settings.json5))) {
      this.#quote = unit;
      return this.#take(Reading.String);
    }
    if ((unit | CASE_BIT) === Char.OpenBrace) {
      if (++this.#depth > settings.maxDepth && this.tooDeepAt < 0) this.tooDeepAt = position + 1;
      return true;
    }
    if (this.#depth === 0) return this.#startScalar(unit, isString, settings);
    if ((unit | CASE_BIT) === Char.CloseBrace && --this.#depth === 0) this.#state = Reading.Done;
    return true;
  }

  #startScalar(unit: number, isString: boolean, settings: DecodeSettings): boolean {
    if (settings.json5 && !isString && unit > LAST_ASCII) {
      this.#state = Reading.WideSpace;
      return false;
    }
    if (this.#inTag) return unit === Char.CloseParen || this.#endMalformed();
    if (unit === Char.OpenParen && settings.allowTags) return (this.#inTag = true);
    this.#previous = unit;
    if (unit === Char.Minus || isDigit(unit)) return this.#take(Reading.Number);
    if (settings.json5 && (unit === Char.Plus || unit === Char.Point)) {
      if (unit === Char.Point) this.#numberPart = NumberPart.Fraction;
      return this.#take(Reading.Number);
    }
    const literals = settings.nonFinite === "literal" || settings.json5 ? NON_FINITE_LITERALS : LITERALS;
    const word = [...literals, isString ? TEXT_MARK : BYTE_MARK].find((word) => word.charCodeAt(0) === unit);
    if (word !== undefined) return this.#startWord(word);
    this.malformed = true;
    return this.#take(isLetter(unit) ? Reading.StrayText : Reading.Done);
  }

  #startWord(word: string): false {
    this.#word = word;
    this.#matched = 0;
    this.#state = Reading.Word;
    return false;
  }

  #stepWord(unit: number): boolean {
    const word = this.#word;
    const isMark = word === TEXT_MARK || word === BYTE_MARK;
    if (unit !== word.charCodeAt(this.#matched)) {
      this.malformed = true;
      this.#state = isMark ? Reading.StrayText : Reading.Misspelt;
      return false;
    }
    if (++this.#matched < word.length) return true;
    if (!isMark) return this.#take(Reading.Done);
    this.markStart = this.valueStart;
    this.valueStart = -1;
    return this.#take(Reading.Structure);
  }

  #stepNumber(unit: number, settings: DecodeSettings): boolean {
    const previous = this.#previous;
    if (unit === Char.UpperI && previous === Char.Minus && settings.nonFinite === "literal") {
      return this.#startWord("Infinity");
    }
    const isSigned = previous === Char.Minus || previous === Char.Plus;
    if (settings.json5 && isSigned && (unit === Char.UpperI || unit === Char.UpperN)) {
      return this.#startWord(unit === Char.UpperI ? "Infinity" : "NaN");
    }
    this.#previous = unit;
    if (settings.json5 && previous === Char.Zero && (unit | CASE_BIT) === Char.LowerX) {
      this.#numberPart = NumberPart.Hex;
      return true;
    }
    const isHex = this.#numberPart === NumberPart.Hex;
    if (isHex ? isHexDigit(unit) : isDigit(unit)) return true;
    const part =
      unit === Char.Point ? NumberPart.Fraction : (unit | CASE_BIT) === Char.LowerE ? NumberPart.Exponent : 0;
    if (part > this.#numberPart) {
      this.#numberPart = part;
      return true;
    }
    const mayEnd = isHex
      ? isHexDigit(previous)
      : isDigit(previous) || (settings.json5 && previous === Char.Point);
    if (!mayEnd) return part > 0 || unit === Char.Plus || unit === Char.Minus || this.#endMalformed();
    this.#state = Reading.Done;
    return false;
  }
}

// Where strings, comments, words and white space end, for code that walks over JSON text outside the scanners.
// It takes every dialect at once and finds no faults: judging the text is left to a scanner.
import { Char } from "../../assembly/shared/ascii.js";
import type { Chunk } from "./input.js";

export const unitAt = (text: Chunk, at: number): number =>
  typeof text === "string" ? text.charCodeAt(at) : text[at];

export const isBreak = (unit: number): boolean => unit === Char.LineFeed || unit === Char.Return;
export const isInlineSpace = (unit: number): boolean => unit === Char.Space || unit === Char.Tab;
export const isQuote = (unit: number): boolean => unit === Char.Quote || unit === Char.Apostrophe;
export const opens = (unit: number): boolean => unit === Char.OpenBrace || unit === Char.OpenBracket;
export const closes = (unit: number): boolean => unit === Char.CloseBrace || unit === Char.CloseBracket;

export const isLineSeparator = (codePoint: number): boolean =>
  codePoint === Char.LineSeparator || codePoint === Char.ParagraphSeparator;

/** JSON5's white space is ECMAScript's. */
export const isWideSpace = (codePoint: number): boolean =>
  codePoint >= 0x80 && String.fromCodePoint(codePoint).trim() === "";

/** The character at `at` if it is from U+0080 to U+FFFF, else 0. */
function wideCharacterAt(text: Chunk, at: number): number {
  const lead = unitAt(text, at);
  if (typeof text === "string") return lead >= 0x80 ? lead : 0;
  if (!(lead >= 0xc2 && lead <= 0xef)) return 0;
  const start = ((lead & 0x1f) << 6) | (text[at + 1] & 0x3f);
  return lead < 0xe0 ? start : (start << 6) | (text[at + 2] & 0x3f);
}

/** How many units the space at `at` has, or 0. All that only JSON5 has for white space counts as within a line. */
function inlineSpaceWidth(text: Chunk, at: number): number {
  const unit = unitAt(text, at);
  if (unit < 0x80) return Number(isInlineSpace(unit) || unit === Char.VerticalTab || unit === Char.FormFeed);
  const wide = wideCharacterAt(text, at);
  if (!isWideSpace(wide)) return 0;
  return typeof text === "string" ? 1 : wide < 0x800 ? 2 : 3;
}

export function skipInlineSpace(text: Chunk, at: number): number {
  for (let width; (width = inlineSpaceWidth(text, at)) > 0;) at += width;
  return at;
}

export function skipSpace(text: Chunk, at: number): number {
  while (isBreak(unitAt(text, (at = skipInlineSpace(text, at))))) at++;
  return at;
}

/** The end of the comment that starts at `at`, before any line break that ends it. `at` if none starts. */
export function skipComment(text: Chunk, at: number): number {
  const first = unitAt(text, at);
  if (first !== Char.Slash && first !== Char.Hash) return at;
  if (first === Char.Slash && unitAt(text, at + 1) === Char.Star) {
    at += 2;
    // One that is never closed, in text that is not checked yet, ends past the text.
    while (at < text.length && (unitAt(text, at) !== Char.Star || unitAt(text, at + 1) !== Char.Slash)) at++;
    return at + 2;
  }
  while (at < text.length && !isBreak(unitAt(text, at))) at++;
  return at;
}

/** Where the first U+2028 or U+2029 stands that ends a comment of JSON5, or -1. `skipComment` reads past it. */
export function findSeparatorAfterComment(text: Chunk): number {
  for (let at = 0; at < text.length;) {
    const end = isQuote(unitAt(text, at)) ? skipString(text, at, text.length) : skipComment(text, at);
    const isBlock = unitAt(text, at) === Char.Slash && unitAt(text, at + 1) === Char.Star;
    if (!isBlock && !isQuote(unitAt(text, at))) {
      for (; at < end; at++) if (isLineSeparator(wideCharacterAt(text, at))) return at;
      at++;
    } else at = end;
  }
  return -1;
}

/** Past white space and comments. */
export function skipBlanks(text: Chunk, at: number): number {
  for (;;) {
    const start = skipSpace(text, at);
    at = skipComment(text, start);
    if (at === start) return at;
  }
}

/** The end of the last comment that follows on this line. `at` if there is none. */
export function skipCommentsOnLine(text: Chunk, at: number): number {
  for (;;) {
    const start = skipInlineSpace(text, at);
    const end = skipComment(text, start);
    if (end === start) return at;
    at = end;
  }
}

/** Just after the string that starts at `at`, or `limit` if that comes first. */
export function skipString(text: Chunk, at: number, limit: number): number {
  const quote = unitAt(text, at);
  for (at++; at < limit; at++) {
    const unit = unitAt(text, at);
    if (unit === quote) return at + 1;
    if (unit === Char.Backslash) at++;
  }
  return limit;
}

/** `skipString` by the engine's faster search. `start` may also be an escape in the string. Zero if it has no end. */
export function endOfString(text: string, start: number, quote = '"'): number {
  for (let at = text.indexOf(quote, start + 1); ; at = text.indexOf(quote, at + 1)) {
    let before = at - 1;
    while (text.charCodeAt(before) === Char.Backslash) before--;
    if ((at - before) % 2 === 1) return at + 1;
  }
}

/** Whether plain JSON text has a key with an escape in it. */
export function hasEscapedKey(text: string): boolean {
  for (let at = text.indexOf("\\"); at >= 0; at = text.indexOf("\\", at)) {
    at = endOfString(text, at);
    if (at === 0) return false;
    while (text.charCodeAt(at) <= Char.Space) at++;
    if (text.charCodeAt(at) === Char.Colon) return true;
  }
  return false;
}

const isPunctuation = (unit: number): boolean =>
  unit === Char.Comma || unit === Char.Colon || opens(unit) || closes(unit);

/** Just after the punctuation mark, string, number, literal or bare key that starts at `start`, in checked text. */
export function endOfToken(text: string, start: number): number {
  const first = text.charCodeAt(start);
  if (isQuote(first)) return endOfString(text, start, text[start]);
  let end = start + 1;
  if (isPunctuation(first)) return end;
  for (; end < text.length; end++) {
    const unit = text.charCodeAt(end);
    if (unit >= Char.Zero && unit < Char.Colon) continue;
    const isBlank = unit <= Char.Space || unit === Char.Slash || unit === Char.Hash || isWideSpace(unit);
    if (isBlank || isPunctuation(unit)) break;
  }
  return end;
}

/** Where a walk stands in text that comes in pieces, and so cannot look ahead. */
export const enum Inside {
  /** Outside strings and comments. */
  Structure,
  String,
  Escape,
  SingleQuoted,
  SingleQuotedEscape,
  /** After the slash that opens a comment. */
  Slash,
  LineComment,
  BlockComment,
  /** After a star that may close a block comment. */
  Star,
}

/** Takes such a walk over one code unit. */
export function insideAfter(inside: Inside, unit: number): Inside {
  switch (inside) {
    case Inside.Structure:
      if (isQuote(unit)) return unit === Char.Quote ? Inside.String : Inside.SingleQuoted;
      return unit === Char.Slash ? Inside.Slash : unit === Char.Hash ? Inside.LineComment : inside;
    case Inside.String:
      return unit === Char.Quote ? Inside.Structure : unit === Char.Backslash ? Inside.Escape : inside;
    case Inside.Escape:
      return Inside.String;
    case Inside.SingleQuoted:
      if (unit === Char.Backslash) return Inside.SingleQuotedEscape;
      return unit === Char.Apostrophe ? Inside.Structure : inside;
    case Inside.SingleQuotedEscape:
      return Inside.SingleQuoted;
    case Inside.Slash:
      return unit === Char.Star ? Inside.BlockComment : Inside.LineComment;
    case Inside.LineComment:
      return isBreak(unit) ? Inside.Structure : inside;
    default:
      if (inside === Inside.Star && unit === Char.Slash) return Inside.Structure;
      return unit === Char.Star ? Inside.Star : Inside.BlockComment;
  }
}

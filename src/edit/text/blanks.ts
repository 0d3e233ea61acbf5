// All that edits know of white space, comments and quotes. Judging the text is left to the scanner.
import { Char } from "../../../assembly/shared/ascii.js";
import { isLineSeparator, isWideSpace } from "../../backend/index.js";
import type { Settings } from "../../options/settings.js";
import type { Chunk } from "../../values/input.js";

/** Comments and trailing commas cannot be read backwards, so with them every member has to be listed. */
export const allowsComments = (settings: Settings): boolean => settings.relaxed || settings.json5;

/** Whether a line may end inside a string, where indentation is data. */
export const allowsBreaksInStrings = (settings: Settings): boolean => settings.loose || settings.json5;

export const unitAt = (text: Chunk, at: number): number =>
  typeof text === "string" ? text.charCodeAt(at) : text[at];

export const isBreak = (unit: number): boolean => unit === Char.LineFeed || unit === Char.Return;
export const isInlineSpace = (unit: number): boolean => unit === Char.Space || unit === Char.Tab;
export const isQuote = (unit: number): boolean => unit === Char.Quote || unit === Char.Apostrophe;
const isSpace = (unit: number): boolean => isInlineSpace(unit) || isBreak(unit);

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

export function skipSpaceBack(text: Chunk, at: number): number {
  while (isSpace(unitAt(text, at - 1))) at--;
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

/** Where the first U+2028 or U+2029 stands that ends a comment of JSON5, or -1. Nothing else here knows that it does. */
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

/** The start of the last line break in the blanks from `at` on that is not inside a comment, or -1. */
export function lastBreak(text: Chunk, at: number): number {
  for (let found = -1; ;) {
    at = skipInlineSpace(text, skipCommentsOnLine(text, at));
    if (!isBreak(unitAt(text, at))) return found;
    found = at;
    at += breakAt(text, at).length;
  }
}

export function breakAt(text: Chunk, at: number): string {
  if (unitAt(text, at) === Char.LineFeed) return "\n";
  return unitAt(text, at + 1) === Char.LineFeed ? "\r\n" : "\r";
}

/** The first line break from `at` on, if there is one. */
export function findBreak(text: Chunk, at: number): string | undefined {
  for (; at < text.length; at++) if (isBreak(unitAt(text, at))) return breakAt(text, at);
  return undefined;
}

/** The spaces and tabs from `at` on. */
export function inlineSpaceAt(text: Chunk, at: number): string {
  let space = "";
  for (; isInlineSpace(unitAt(text, at)); at++) space += unitAt(text, at) === Char.Tab ? "\t" : " ";
  return space;
}

/** The indentation of what starts at `at`, if it is first on its line. */
export function indentBefore(text: Chunk, at: number): string {
  while (at > 0 && isInlineSpace(unitAt(text, at - 1))) at--;
  return at === 0 || isBreak(unitAt(text, at - 1)) ? inlineSpaceAt(text, at) : "";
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

// JSON5's characters above ASCII. The scanner's module imports the test for keys, and so needs no tables.
import { Char } from "../../assembly/shared/ascii.js";

let patterns: readonly [first: RegExp, later: RegExp] | undefined;

/** Whether a key without quotes may have this character (ECMAScript 5.1, section 7.6). */
export function isIdentifierCharacter(codePoint: number, isFirst: boolean): boolean {
  // Not literals, whose Unicode properties every import would look up.
  patterns ??= [
    new RegExp(String.raw`[\p{L}\p{Nl}]`, "u"),
    new RegExp(String.raw`[\p{L}\p{Nl}\p{Mn}\p{Mc}\p{Nd}\p{Pc}\u200c\u200d]`, "u"),
  ];
  return patterns[isFirst ? 0 : 1].test(String.fromCodePoint(codePoint));
}

export const isLineSeparator = (codePoint: number): boolean =>
  codePoint === Char.LineSeparator || codePoint === Char.ParagraphSeparator;

/** JSON5's white space is ECMAScript's. */
export const isWideSpace = (codePoint: number): boolean =>
  codePoint >= 0x80 && String.fromCodePoint(codePoint).trim() === "";

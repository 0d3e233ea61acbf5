// The classes of characters in JSON5 1.0, sections 3 and 8.
import { Char } from "../../../../assembly/shared/ascii.js";
import { Flag, Reg } from "../../../../assembly/shared/scanner.js";
import { isIdentifierCharacter } from "../../unicode.js";
import { bytes, registers, units } from "../../views.js";
import { has, unitIndex } from "./state.js";

export const isDigit = (c: number): boolean => c >= Char.Zero && c <= Char.Nine;
export const isBareKeyCharacter = (c: number): boolean =>
  ((c | 0x20) - Char.LowerA) >>> 0 < 26 || isDigit(c) || c === Char.Underscore || c === Char.Dollar;

export function mayStartIdentifier(c: number): boolean {
  return c >= 0x80 || c === Char.Backslash || (isBareKeyCharacter(c) && !isDigit(c));
}

export function fitsIdentifier(codePoint: number, isFirst: boolean): boolean {
  if (codePoint >= 0x80) return isIdentifierCharacter(codePoint, isFirst);
  return isBareKeyCharacter(codePoint) && !(isFirst && isDigit(codePoint) && !has(Flag.BareKeys));
}

/** The character at `p` if it is well-formed and from U+0080 to U+FFFF, -1 if the window cuts it, else 0. */
export function wideCharacterAt(p: number): number {
  if (registers[Reg.HasUnits]) return units[unitIndex(p)];
  const lead = bytes[p];
  if (lead < 0xc2 || lead > 0xef) return 0;
  const end = p + (lead < 0xe0 ? 2 : 3);
  let value = lead & 0x1f;
  for (let at = p + 1; at < end; at++) {
    if (at >= registers[Reg.End]) return -1;
    if (bytes[at] >> 6 !== 2) return 0;
    value = (value << 6) | (bytes[at] & 0x3f);
  }
  return lead >= 0xe0 && value < 0x800 ? 0 : value;
}

/** How much of the window a character of `wideCharacterAt` takes. */
export function widthOf(codePoint: number): number {
  return registers[Reg.HasUnits] ? 1 : codePoint < 0x800 ? 2 : 3;
}

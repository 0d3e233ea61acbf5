// The classes of characters in JSON5 1.0, sections 3 and 8.
import { Char } from "../shared/ascii";
import { Flag, Reg } from "../shared/scanner";
import { isIdentifierCharacter } from "./host";
import { byteAt, get, has, unitAddress } from "./state";

export function isDigit(c: u32): bool {
  return c - Char.Zero < 10;
}

export function isBareKeyCharacter(c: u32): bool {
  return (c | 0x20) - Char.LowerA < 26 || isDigit(c) || c == Char.Underscore || c == Char.Dollar;
}

export function mayStartIdentifier(c: u32): bool {
  return c >= 0x80 || c == Char.Backslash || (isBareKeyCharacter(c) && !isDigit(c));
}

export function fitsIdentifier(codePoint: u32, isFirst: bool): bool {
  if (codePoint >= 0x80) return isIdentifierCharacter(codePoint, isFirst);
  return isBareKeyCharacter(codePoint) && !(isFirst && isDigit(codePoint) && !has(Flag.BareKeys));
}

export function isLineSeparator(codePoint: u32): bool {
  return codePoint == Char.LineSeparator || codePoint == Char.ParagraphSeparator;
}

/** White space above ASCII: the category Zs, the line separators and the byte order mark. */
export function isWideSpace(c: u32): bool {
  if (c >= 0x2000 && c <= 0x200a) return true;
  return (
    c == 0xa0 || c == 0x1680 || c == 0x202f || c == 0x205f || c == 0x3000 || c == 0xfeff || isLineSeparator(c)
  );
}

/** The character at `p` if it is well-formed and from U+0080 to U+FFFF, -1 if the window cuts it, else 0. */
export function wideCharacterAt(p: u32): i32 {
  if (get(Reg.HasUnits)) return load<u16>(unitAddress(p));
  const lead = byteAt(p);
  if (lead < 0xc2 || lead > 0xef) return 0;
  const end = p + (lead < 0xe0 ? 2 : 3);
  let value = lead & 0x1f;
  for (let at = p + 1; at < end; at++) {
    if (at >= get(Reg.End)) return -1;
    if (byteAt(at) >> 6 != 2) return 0;
    value = (value << 6) | (byteAt(at) & 0x3f);
  }
  return lead >= 0xe0 && value < 0x800 ? 0 : value;
}

/** How much of the window a character of `wideCharacterAt` takes. */
export function widthOf(codePoint: u32): u32 {
  return get(Reg.HasUnits) ? 1 : codePoint < 0x800 ? 2 : 3;
}

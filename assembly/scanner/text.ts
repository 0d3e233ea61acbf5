// The fast way through a string, for clean windows. It stops at whatever strict JSON does not have,
// and strings.ts takes over. Text goes to the narrow pool until it needs the wide one.
import { Char } from "../shared/ascii";
import { Region } from "../shared/layout";
import { Reg } from "../shared/scanner";
import { Tag } from "../shared/tape";
import { fourByteMask, fourBytePair, surrogatePair, widenBlock } from "./utf8";
import { byteAt, get, set, unitAddress } from "./state";
import { nextDelimiter, delimitersAt } from "./delimiters";

/** By the character after a backslash, what the escape stands for, or 0. */
const ESCAPES: usize = memory.data(256);
/** By character, the value of a hex digit, or -1. */
const HEX: usize = memory.data(256);

export function computeTextTables(): void {
  if (escapedBy(Char.Quote)) return;
  store<u8>(ESCAPES + Char.Quote, Char.Quote);
  store<u8>(ESCAPES + Char.Backslash, Char.Backslash);
  store<u8>(ESCAPES + Char.Slash, Char.Slash);
  store<u8>(ESCAPES + Char.LowerB, 0x08);
  store<u8>(ESCAPES + Char.LowerF, 0x0c);
  store<u8>(ESCAPES + Char.LowerN, Char.LineFeed);
  store<u8>(ESCAPES + Char.LowerR, Char.Return);
  store<u8>(ESCAPES + Char.LowerT, Char.Tab);
  for (let i: u32 = 0; i < 256; i++) {
    const digit = i - Char.Zero;
    const letter = (i | 0x20) - Char.LowerA;
    store<i8>(HEX + i, digit < 10 ? digit : letter < 6 ? letter + 10 : -1);
  }
}

export function escapedBy(c: u32): u32 {
  return load<u8>(c, ESCAPES);
}

export function hexAt(p: u32): i32 {
  return load<i8>(byteAt(p), HEX);
}

/** The value of the four hex digits at `p`, or a negative number. */
export function hexUnitAt(p: u32): i32 {
  return (hexAt(p) << 12) | (hexAt(p + 1) << 8) | (hexAt(p + 2) << 4) | hexAt(p + 3);
}

/** The low surrogate that an escape at `p` stands for, or 0. */
export function lowSurrogateAt(p: u32): u32 {
  if (load<u16>(p) != (Char.Backslash | (Char.LowerU << 8))) return 0;
  const unit = inline.always(hexUnitAt(p + 2));
  return unit >> 10 == 0x37 ? unit : 0;
}

/** A bit for each quote, backslash and control byte. */
function delimiterMask(bytes: v128): i32 {
  // Flipping bit 1 makes the quote 0x20, next to the control bytes, and keeps those below it.
  const flipped = v128.xor(bytes, i8x16.splat(2));
  const low = i8x16.eq(i8x16.min_u(flipped, i8x16.splat(0x20)), flipped);
  return i8x16.bitmask(v128.or(low, i8x16.eq(bytes, i8x16.splat(<i8>Char.Backslash))));
}

function findDelimiter(p: u32): u32 {
  p = inline.always(nextDelimiter(p));
  if (byteAt(p) < 0x80) return p;
  let delimiters: i32;
  while (!(delimiters = inline.always(delimiterMask(v128.load(p))))) p += 16;
  return p + ctz(delimiters);
}

/** Passes text and strict escapes. Returns where something else stands. */
export function skipText(p: u32): u32 {
  while (true) {
    if (byteAt(p) != Char.Backslash) p = inline.always(findDelimiter(p));
    if (byteAt(p) != Char.Backslash) return p;
    if (escapedBy(byteAt(p + 1))) {
      p += 2;
      continue;
    }
    const unit = inline.always(hexUnitAt(p + 2));
    if (byteAt(p + 1) != Char.LowerU || unit < 0) return p;
    if (unit >> 11 != 0x1b) p += 6;
    else if (unit < 0xdc00 && lowSurrogateAt(p + 6)) p += 12;
    else return p;
  }
}

/** The text being gathered, in one of the pools. It is not part of the pool until `endText`. */
export let textStart: u32 = 0;
export let textEnd: u32 = 0;

/** Starts a text, whose first `length` bytes the caller has put in the narrow pool. */
export function beginText(length: u32 = 0): void {
  textStart = get(Reg.Narrow);
  textEnd = textStart + length;
}

export function isWideText(): bool {
  return textStart >= <u32>Region.WidePool;
}

/** Adds the text to its pool, and returns its tape word. */
export function endText(): u32 {
  if (isWideText()) {
    set(Reg.Wide, textEnd);
    return ((textEnd - textStart) << 2) | Tag.Wide;
  }
  set(Reg.Narrow, textEnd);
  return ((textEnd - textStart) << 3) | Tag.Narrow;
}

function widenText(): void {
  const length = textEnd - textStart;
  const out = get(Reg.Wide);
  for (let i: u32 = 0; i < length; i += 8) v128.store(out + (i << 1), v128.load8x8_u(textStart + i));
  textStart = out;
  textEnd = out + (length << 1);
}

export function appendText(codePoint: u32): void {
  if (codePoint >= 0x80 && !isWideText()) widenText();
  store<u32>(textEnd, codePoint > 0xffff ? surrogatePair(codePoint) : codePoint);
  textEnd += codePoint > 0xffff ? 4 : isWideText() ? 2 : 1;
}

/** Widens UTF-8 up to a delimiter or a four-byte character. */
function copyUtf8(p: u32): u32 {
  let out = textEnd;
  while (true) {
    const bytes = v128.load(p);
    let delimiters = inline.always(delimiterMask(bytes));
    if (!i8x16.bitmask(bytes)) {
      v128.store(out, i16x8.extend_low_i8x16_u(bytes));
      v128.store(out, i16x8.extend_high_i8x16_u(bytes), 16);
      out += delimiters ? ctz(delimiters) << 1 : 32;
    } else {
      delimiters |= inline.always(fourByteMask(bytes));
      out = inline.always(widenBlock(p, delimiters, out));
    }
    if (delimiters) {
      textEnd = out;
      return p + ctz(delimiters);
    }
    p += 16;
  }
}

function copyUnits(p: u32): u32 {
  let out = textEnd;
  while (true) {
    v128.store(out, v128.load(unitAddress(p)));
    v128.store(out, v128.load(unitAddress(p), 16), 16);
    const delimiters = inline.always(delimiterMask(v128.load(p)));
    if (delimiters) {
      textEnd = out + (ctz(delimiters) << 1);
      return p + ctz(delimiters);
    }
    p += 16;
    out += 32;
  }
}

function copyWideText(p: u32): u32 {
  while (true) {
    const c = byteAt(p);
    if (c == Char.Backslash) {
      let unit: i32 = escapedBy(byteAt(p + 1));
      if (unit) p += 2;
      else {
        unit = inline.always(hexUnitAt(p + 2));
        if (byteAt(p + 1) != Char.LowerU || unit < 0) return p;
        if (unit >> 11 == 0x1b) {
          const low = lowSurrogateAt(p + 6);
          if (unit >= 0xdc00 || !low) return p;
          store<u16>(textEnd, unit);
          textEnd += 2;
          unit = low;
          p += 6;
        }
        p += 6;
      }
      store<u16>(textEnd, unit);
      textEnd += 2;
    } else if (c == Char.Quote || c < <u32>Char.Space) return p;
    else if (get(Reg.HasUnits)) p = copyUnits(p);
    else if (c < 0xf0) p = copyUtf8(p);
    else {
      store<u32>(textEnd, fourBytePair(p));
      textEnd += 4;
      p += 4;
    }
  }
}

/** Copies plain ASCII to `out`, and returns how many bytes that was. */
export function copyAscii(p: u32, out: u32): u32 {
  v128.store(out, v128.load(p));
  v128.store(out, v128.load(p, 16), 16);
  const first = inline.always(delimitersAt(p));
  if (first) return ctz(first);
  const length = inline.always(nextDelimiter(p + 32)) - p;
  let done: u32 = 32;
  do {
    v128.store(out + done, v128.load(p + done));
    v128.store(out + done, v128.load(p + done, 16), 16);
    v128.store(out + done, v128.load(p + done, 32), 32);
    v128.store(out + done, v128.load(p + done, 48), 48);
  } while ((done += 64) < length);
  return length;
}

/** As `skipText`, and adds what it passes to the text. */
export function copyText(p: u32): u32 {
  if (isWideText()) return copyWideText(p);
  let out = textEnd;
  while (true) {
    const c = byteAt(p);
    if (c >= 0x80) break;
    if (c == Char.Backslash) {
      let unit = escapedBy(byteAt(p + 1));
      if (unit) p += 2;
      else {
        unit = inline.always(hexUnitAt(p + 2));
        if (byteAt(p + 1) != Char.LowerU || unit >= 0x80) break;
        p += 6;
      }
      store<u8>(out++, unit);
    }
    const length = inline.always(copyAscii(p, out));
    p += length;
    out += length;
    if (byteAt(p) == Char.Quote || byteAt(p) < <u32>Char.Space) {
      textEnd = out;
      return p;
    }
  }
  textEnd = out;
  widenText();
  return copyWideText(p);
}

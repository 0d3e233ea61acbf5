// Readies the input that the caller copied in, so that the scanner sees one byte per unit, then NULs.
import { Char } from "../shared/ascii";
import { Region } from "../shared/layout";
import { Encoding, Reg } from "../shared/scanner";
import { set, unitAddress } from "./state";
import { markDelimiters } from "./delimiters";

function pad(end: u32): void {
  for (let i: u32 = 0; i < 80; i += 16) v128.store(end + i, i8x16.splat(0));
}

/** The start of the first 64-byte block from `p` that has a byte above 127, or an address past `end`. */
function skipAscii(p: u32, end: u32): u32 {
  for (; p <= end; p += 64) {
    const first = v128.or(v128.load(p), v128.load(p, 16));
    if (i8x16.bitmask(v128.or(first, v128.or(v128.load(p, 32), v128.load(p, 48))))) break;
  }
  return p;
}

function equals(bytes: v128, value: i32): v128 {
  return i8x16.eq(bytes, i8x16.splat(<i8>value));
}

function below(bytes: v128, value: i32): v128 {
  return i8x16.lt_s(bytes, i8x16.splat(<i8>value));
}

/** The high bit is set in each byte that is at least `value`, itself at least 128. */
function atLeast(bytes: v128, value: i32): v128 {
  return i8x16.sub_sat_u(bytes, i8x16.splat(<i8>(value - 0x80)));
}

/** The high bit is set in each of the 16 bytes at `p` that breaks a rule of RFC 3629, section 4. */
function utf8Faults(p: u32): v128 {
  const bytes = v128.load(p);
  const lead = v128.load(p - 1);
  const farLead = v128.or(atLeast(v128.load(p - 2), 0xe0), atLeast(v128.load(p - 3), 0xf0));
  const misplaced = v128.xor(v128.or(atLeast(lead, 0xc0), farLead), below(bytes, 0xc0));
  const banned = v128.or(atLeast(bytes, 0xf5), equals(v128.or(bytes, i8x16.splat(1)), 0xc1));
  const threeByteRange = v128.bitselect(equals(lead, 0xe0), equals(lead, 0xed), below(bytes, 0xa0));
  const fourByteRange = v128.bitselect(equals(lead, 0xf0), equals(lead, 0xf4), below(bytes, 0x90));
  return v128.or(v128.or(misplaced, banned), v128.or(threeByteRange, fourByteRange));
}

function isUtf8(end: u32): bool {
  let faults = i8x16.splat(0);
  for (let p = skipAscii(Region.Input, end); p <= end; p = skipAscii(p, end)) {
    // A sequence may reach into the next block, so stop only after a block that ends in ASCII.
    do {
      faults = v128.or(faults, inline.always(utf8Faults(p)));
      p += 16;
    } while (load<i64>(p - 8) & 0x8080808080808080);
  }
  return i8x16.bitmask(faults) == 0;
}

/** Whether the 16 units at `p` pair all their surrogates. Marks each low one as UTF-8 marks a continuation. */
function pairSurrogates(p: u32): bool {
  let isPaired = true;
  for (const stop = p + 16; p < stop; p++) {
    const kind = load<u16>(unitAddress(p)) >> 10;
    if (kind == 0x36 && load<u16>(unitAddress(p + 1)) >> 10 != 0x37) isPaired = false;
    if (kind != 0x37) continue;
    if (p > <u32>Region.Input && load<u16>(unitAddress(p - 1)) >> 10 == 0x36) store<u8>(p, 0x80);
    else isPaired = false;
  }
  return isPaired;
}

/** Writes a byte for each unit: itself if ASCII, else 0xff. */
function narrowUnits(end: u32): void {
  pad(unitAddress(end));
  let isClean = true;
  let hasUnits = false;
  for (let p: u32 = Region.Input; p < end; p += 16) {
    const low = v128.load(unitAddress(p));
    const high = v128.load(unitAddress(p), 16);
    const most = i16x8.splat(0xff);
    const bytes = i8x16.narrow_i16x8_u(i16x8.min_u(low, most), i16x8.min_u(high, most));
    v128.store(p, v128.or(bytes, i8x16.lt_s(bytes, i8x16.splat(0))));
    if (!i8x16.bitmask(bytes)) continue;
    hasUnits = true;
    const blocks = i8x16.narrow_i16x8_u(i16x8.shr_u(low, 11), i16x8.shr_u(high, 11));
    if (v128.any_true(equals(blocks, 0xd800 >> 11)) && !pairSurrogates(p)) isClean = false;
  }
  set(Reg.HasUnits, <u32>hasUnits);
  set(Reg.IsClean, <u32>isClean);
}

export function loadWindow(length: u32, encoding: Encoding, isFinal: bool): void {
  const end: u32 = Region.Input + length;
  set(Reg.Cursor, Region.Input);
  set(Reg.End, end);
  set(Reg.IsFinal, <u32>isFinal);
  set(Reg.HasUnits, 0);
  set(Reg.IsClean, 1);
  pad(end);
  if (encoding == Encoding.Utf8) set(Reg.IsClean, <u32>isUtf8(end));
  else narrowUnits(end);
  markDelimiters(end);
}

/** Counts the line feeds and characters in the first `length` units of the window. */
export function measure(length: u32): void {
  let lines = 0;
  let characters = 0;
  let beforeLastLine = 0;
  for (let done: u32 = 0; done < length; done += 16) {
    const bytes = v128.load(Region.Input + done);
    const inside: i32 = length - done < 16 ? (1 << (length - done)) - 1 : 0xffff;
    const starts = ~i8x16.bitmask(below(bytes, 0xc0)) & inside;
    const feeds = i8x16.bitmask(equals(bytes, Char.LineFeed)) & inside;
    lines += popcnt(feeds);
    beforeLastLine = select(characters + popcnt(starts << clz(feeds)), beforeLastLine, feeds);
    characters += popcnt(starts);
  }
  set(Reg.Lines, lines);
  set(Reg.Characters, characters);
  set(Reg.LastLineCharacters, characters - beforeLastLine);
}

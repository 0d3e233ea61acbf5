// Readies the input that the caller copied in, so that the scanner sees one byte per unit, then NULs.
import { Char } from "../shared/ascii";
import { Region } from "../shared/layout";
import { Encoding, Reg } from "../shared/scanner";
import { set, unitAddress } from "./state";
import { markDelimiters } from "./delimiters";
import { isUtf8 } from "./utf8-check";

const NOT_ASCII: usize = memory.data<u64>([0xff80ff80ff80ff80, 0xff80ff80ff80ff80], 16);

function pad(end: u32): void {
  for (let i: u32 = 0; i < 80; i += 16) v128.store(end + i, i8x16.splat(0));
}

function equals(bytes: v128, value: i32): v128 {
  return i8x16.eq(bytes, i8x16.splat(<i8>value));
}

function below(bytes: v128, value: i32): v128 {
  return i8x16.lt_s(bytes, i8x16.splat(<i8>value));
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
  const notAscii = v128.load(NOT_ASCII);
  let isClean = true;
  let hasUnits = false;
  for (let p: u32 = Region.Input; p < end; p += 16) {
    const low = v128.load(unitAddress(p));
    const high = v128.load(unitAddress(p), 16);
    v128.store(p, i8x16.narrow_i16x8_u(low, high));
    if (!v128.any_true(v128.and(v128.or(low, high), notAscii))) continue;
    const ascii = i8x16.narrow_i16x8_s(
      i16x8.eq(v128.and(low, notAscii), i16x8.splat(0)),
      i16x8.eq(v128.and(high, notAscii), i16x8.splat(0)),
    );
    v128.store(p, v128.or(v128.load(p), v128.not(ascii)));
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
  if (encoding == Encoding.Utf16) narrowUnits(end);
  if (!markDelimiters(end) && encoding == Encoding.Utf8) set(Reg.IsClean, <u32>isUtf8(end));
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

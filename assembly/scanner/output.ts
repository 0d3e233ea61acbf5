// The text of a rewrite. It has bytes or UTF-16 units as the window has, and takes the tape's place.
import { Char } from "../shared/ascii";
import { Region } from "../shared/layout";
import { Flag, Frame, Kind, Limit, Reg } from "../shared/scanner";
import { get, has, set, unitAddress } from "./state";

export function isOutputFull(out: u32): bool {
  return out > <u32>(Region.Tape + Limit.Output);
}

export function putAscii(out: u32, c: u32): u32 {
  store<u16>(out, c);
  return out + 1 + get(Reg.HasUnits);
}

export function putSpan(out: u32, from: u32, to: u32): u32 {
  const length = (to - from) << get(Reg.HasUnits);
  const source = select(unitAddress(from), from, get(Reg.HasUnits));
  let i: u32 = 0;
  do {
    v128.store(out + i, v128.load(source + i));
    v128.store(out + i, v128.load(source + i, 16), 16);
  } while ((i += 32) < length);
  return out + length;
}

function putLine(out: u32, frame: u32): u32 {
  out = putAscii(out, Char.LineFeed);
  const depth = (frame - Region.Stack) / Frame.Size;
  const end = out + ((depth * get(Reg.IndentLength)) << get(Reg.HasUnits));
  for (const spaces = i16x8.splat(get(Reg.HasUnits) ? 0x0020 : 0x2020); out < end; out += 16) {
    v128.store(out, spaces);
  }
  return end;
}

/** What comes before a key or an element. A comma waits until here, so that a trailing one is dropped. */
export function putMemberStart(out: u32, frame: u32, kind: u32): u32 {
  if (kind & Kind.Continued) out = inline.always(putAscii(out, Char.Comma));
  if (!has(Flag.Indent | Flag.SpaceAfter)) return out;
  if (has(Flag.Indent)) return putLine(out, frame);
  return kind & Kind.Continued ? putAscii(out, Char.Space) : out;
}

export function putColon(out: u32): u32 {
  if (has(Flag.SpaceBefore)) out = putAscii(out, Char.Space);
  out = inline.always(putAscii(out, Char.Colon));
  return has(Flag.SpaceAfter) ? putAscii(out, Char.Space) : out;
}

export function putClose(out: u32, frame: u32, bracket: u32, isEmpty: bool): u32 {
  return putAscii(has(Flag.Indent) && !isEmpty ? putLine(out, frame - Frame.Size) : out, bracket);
}

export function writeAscii(c: u32): void {
  set(Reg.Tape, putAscii(get(Reg.Tape), c));
}

export function writeSpan(from: u32, to: u32): void {
  set(Reg.Tape, putSpan(get(Reg.Tape), from, to));
}

/** Writes a unit of a string as strict JSON has it. */
export function writeUnit(unit: u32): void {
  if (unit - Char.Space < 0x5f && unit != Char.Quote && unit != Char.Backslash) return writeAscii(unit);
  writeAscii(Char.Backslash);
  if (unit == Char.Quote) return writeAscii(unit);
  if (unit == Char.Tab) return writeAscii(Char.LowerT);
  if (unit == Char.LineFeed) return writeAscii(Char.LowerN);
  if (unit == Char.Return) return writeAscii(Char.LowerR);
  writeAscii(Char.LowerU);
  for (let shift = 12; shift >= 0; shift -= 4) {
    const digit = (unit >> shift) & 15;
    writeAscii(digit < 10 ? Char.Zero + digit : Char.LowerA + digit - 10);
  }
}

// Strings a character at a time: lenient forms, bad Unicode, faults, and escapes that a window cuts.
import { Char } from "../shared/ascii";
import { Fault, Flag, Mode, Reg, Status } from "../shared/scanner";
import { fitsIdentifier, isBareKeyCharacter, isDigit, isLineSeparator } from "./json5";
import { isOutputFull, writeSpan, writeUnit } from "./output";
import {
  byteAt,
  endsAt,
  fail,
  get,
  has,
  inMode,
  isAwaited,
  set,
  stuck,
  suspend,
  unexpected,
  unitAddress,
} from "./state";
import { appendText, copyText, escapedBy, hexAt, hexUnitAt, lowSurrogateAt, skipText } from "./text";

/** The character last read, and whether its spelling is strict JSON. */
let codePoint: u32 = 0;
let isStrict = true;

function take(value: u32, end: u32, strict: bool): Status {
  codePoint = value;
  isStrict = strict;
  set(Reg.Cursor, end);
  return Status.Running;
}

function takeLoneSurrogate(unit: u32, p: u32, end: u32, isEscape: bool): Status {
  if (has(Flag.KeepSurrogates)) return take(unit, end, isEscape);
  return has(Flag.ReplaceInvalid) ? take(Char.Replacement, end, false) : fail(Fault.LoneSurrogate, p);
}

function combine(high: u32, low: u32): u32 {
  return ((high - 0xd7c0) << 10) | (low & 0x3ff);
}

/** The end of the hex digits, at most four, of the `\u` escape at `p`. */
function hexEnd(p: u32): u32 {
  let end = p + 2;
  while (end < p + 6 && hexAt(end) >= 0) end++;
  return end;
}

function readUnicodeEscape(p: u32): Status {
  if (hexEnd(p) < p + 6) return stuck(Fault.Hex, p, p + 2, hexEnd(p));
  const unit = <u32>hexUnitAt(p + 2);
  const next = p + 6;
  if (unit >> 11 != 0x1b) return take(unit, next, true);
  if (unit < 0xdc00) {
    if (lowSurrogateAt(next)) return take(combine(unit, lowSurrogateAt(next)), next + 6, true);
    const seen = next + <u32>(byteAt(next) == Char.Backslash);
    if (seen >= get(Reg.End)) return stuck(Fault.StringCharacter, p, seen, seen);
    const isEscape = seen > next && byteAt(seen) == Char.LowerU;
    if (isEscape && hexEnd(next) < next + 6) return stuck(Fault.Hex, p, next + 2, hexEnd(next));
  }
  return takeLoneSurrogate(unit, p, next, true);
}

function readUnits(p: u32): Status {
  const unit = <u32>load<u16>(unitAddress(p));
  const next = <u32>load<u16>(unitAddress(p + 1));
  if (unit >> 11 != 0x1b) return take(unit, p + 1, true);
  if (unit < 0xdc00 && next >> 10 == 0x37) return take(combine(unit, next), p + 2, true);
  if (unit < 0xdc00 && p + 1 >= get(Reg.End)) return stuck(Fault.StringCharacter, p, p + 1, p + 1);
  return takeLoneSurrogate(unit, p, p + 1, false);
}

/** One U+FFFD replaces the longest start of a sequence, as in the WHATWG Encoding Standard. */
function readUtf8(p: u32): Status {
  const lead = byteAt(p);
  const length: u32 = lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  let least: u32 = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
  let most: u32 = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
  let value = lead & (0x7f >> length);
  let end = p + 1;
  for (; end < p + length && byteAt(end) >= least && byteAt(end) <= most; end++) {
    value = (value << 6) | (byteAt(end) & 0x3f);
    least = 0x80;
    most = 0xbf;
  }
  if (end == p + length) return take(value, end, true);
  if (length && isAwaited(end)) return stuck(Fault.Utf8, p, p, end);
  const isCutOff = length != 0 && end >= get(Reg.End);
  if (has(Flag.ReplaceInvalid) && !(isCutOff && has(Flag.Partial))) return take(Char.Replacement, end, false);
  return fail(Fault.Utf8, p, isCutOff);
}

function readUnescaped(p: u32): Status {
  const c = byteAt(p);
  if (c >= 0x80) return get(Reg.HasUnits) ? readUnits(p) : readUtf8(p);
  if (c >= <u32>Char.Space) return take(c, p + 1, c != Char.Quote);
  const isAllowed =
    has(Flag.Loose) ||
    (c == Char.Tab && has(Flag.Relaxed)) ||
    (has(Flag.Json5) && c != Char.LineFeed && c != Char.Return);
  return isAllowed && !endsAt(p) ? take(c, p + 1, false) : unexpected(Fault.StringCharacter, p);
}

/** What a line continuation stands for. */
const NOTHING: u32 = 0x110000;

/** An escape that strict JSON does not have. */
function readJson5Escape(p: u32): Status {
  const letter = byteAt(p + 1);
  if (letter == Char.LowerV) return take(Char.VerticalTab, p + 2, false);
  if (letter == Char.LineFeed) return take(NOTHING, p + 2, false);
  if (letter == Char.LowerX) {
    if (hexEnd(p) < p + 4) return stuck(Fault.HexByte, p, p + 2, hexEnd(p));
    return take((hexAt(p + 2) << 4) | hexAt(p + 3), p + 4, false);
  }
  if ((letter == Char.Return || letter == Char.Zero) && isAwaited(p + 2)) return suspend(p);
  if (letter == Char.Return)
    return take(NOTHING, byteAt(p + 2) == Char.LineFeed && !endsAt(p + 2) ? p + 3 : p + 2, false);
  if (letter == Char.Zero && !isDigit(byteAt(p + 2))) return take(0, p + 2, false);
  if (isDigit(letter)) return fail(Fault.DigitEscape, p);
  const status = readUnescaped(p + 1);
  if (status == Status.NeedsInput) return suspend(p);
  if (isLineSeparator(codePoint)) codePoint = NOTHING;
  return status;
}

/** Scans from the cursor to the end of a key without quotes. `Reg.TokenLength` is 0 at its start. */
export function scanIdentifier(isKept: bool): Status {
  while (true) {
    const p = get(Reg.Cursor);
    const c = byteAt(p);
    const isFirst = get(Reg.TokenLength) == 0;
    let status: Status;
    if (c == Char.Backslash) {
      if (byteAt(p + 1) != Char.LowerU) return stuck(Fault.Identifier, p, p, p + 1);
      if (hexEnd(p) < p + 6) return stuck(Fault.Hex, p, p + 2, hexEnd(p));
      status = take(hexUnitAt(p + 2), p + 6, true);
    } else if (c >= 0x80 || isBareKeyCharacter(c)) status = readUnescaped(p);
    else return isAwaited(p) ? suspend(p) : Status.Running;
    if (status != Status.Running) return status;
    if (!fitsIdentifier(codePoint, isFirst)) {
      if (isFirst || c == Char.Backslash) return fail(Fault.Identifier, p);
      return take(0, p, true);
    }
    if (isKept) appendText(codePoint);
    if (inMode(Mode.Rewrite)) writeSpan(p, get(Reg.Cursor));
    set(Reg.TokenLength, 1);
  }
}

/** Scans from the cursor to just past the quote in `Reg.Token`, adding to the text if `isKept`. */
export function scanString(isKept: bool): Status {
  const quote = get(Reg.Token);
  const isRewritten = inMode(Mode.Rewrite);
  while (true) {
    let p = get(Reg.Cursor);
    if (isRewritten && isOutputFull(get(Reg.Tape))) return Status.OutputFull;
    if (get(Reg.IsClean) && quote == Char.Quote) {
      p = isKept ? copyText(p) : skipText(p);
      if (isRewritten) writeSpan(get(Reg.Cursor), p);
    }
    if (byteAt(p) == quote) return take(quote, p + 1, true);
    const escape = byteAt(p + 1);
    let status: Status;
    if (byteAt(p) != Char.Backslash) status = readUnescaped(p);
    else if (escape == Char.LowerU) status = readUnicodeEscape(p);
    else if (escapedBy(escape)) status = take(escapedBy(escape), p + 2, true);
    else if (escape == quote) status = take(quote, p + 2, false);
    else if (has(Flag.Json5) && !endsAt(p + 1)) status = readJson5Escape(p++);
    else if (has(Flag.Loose) && !endsAt(p + 1)) status = readUnescaped(++p);
    else status = stuck(Fault.Escape, p, p, p + 1);
    if (status != Status.Running) return status;
    if (codePoint == NOTHING) continue;
    if (isKept) appendText(codePoint);
    if (isRewritten && isStrict) writeSpan(p, get(Reg.Cursor));
    else if (isRewritten) writeUnit(codePoint);
  }
}

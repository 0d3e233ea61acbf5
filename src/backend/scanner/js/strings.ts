import { Char } from "../../../../assembly/shared/ascii.js";
import { Fault, Flag, Reg, Status } from "../../../../assembly/shared/scanner.js";
import { isLineSeparator } from "../../../values/tokens.js";
import { bytes, registers, units } from "../../views.js";
import { fitsIdentifier, isBareKeyCharacter, isDigit } from "./json5.js";
import { appendText, isOutputFull, write, writeSpan } from "./output.js";
import { endsAt, fail, has, isAwaited, stuck, suspend, unitIndex } from "./state.js";

const ESCAPE_LETTERS = '"\\/bfnrt';
const ESCAPED = '"\\/\b\f\n\r\t';

/** The character last read, and whether its spelling is strict JSON. */
let codePoint = 0;
let isStrict = true;

function take(value: number, end: number, strict: boolean): Status {
  codePoint = value;
  isStrict = strict;
  registers[Reg.Cursor] = end;
  return Status.Running;
}

function takeLoneSurrogate(unit: number, p: number, end: number, isEscape: boolean): Status {
  if (has(Flag.KeepSurrogates)) return take(unit, end, isEscape);
  return has(Flag.ReplaceInvalid) ? take(Char.Replacement, end, false) : fail(Fault.LoneSurrogate, p);
}

const combine = (high: number, low: number): number => ((high - 0xd7c0) << 10) | (low & 0x3ff);

/** The value of the `\u` or `\x` escape at `p`; or, negated, the position of the first digit that it lacks. */
function hexEscape(p: number, digits = 4): number {
  let unit = 0;
  for (let at = p + 2; at < p + 2 + digits; at++) {
    const digit = parseInt(String.fromCharCode(bytes[at]), 16);
    if (Number.isNaN(digit)) return -at;
    unit = unit * 16 + digit;
  }
  return unit;
}

function readUnicodeEscape(p: number): Status {
  const unit = hexEscape(p);
  const next = p + 6;
  if (unit < 0) return stuck(Fault.Hex, p, p + 2, -unit);
  if (unit >> 11 !== 0x1b) return take(unit, next, true);
  if (unit < 0xdc00) {
    const seen = bytes[next] === Char.Backslash ? next + 1 : next;
    if (seen >= registers[Reg.End]) return stuck(Fault.StringCharacter, p, seen, seen);
    const low = seen > next && bytes[seen] === Char.LowerU ? hexEscape(next) : 0;
    if (low < 0) return stuck(Fault.Hex, p, next + 2, -low);
    if (low >> 10 === 0x37) return take(combine(unit, low), next + 6, true);
  }
  return takeLoneSurrogate(unit, p, next, true);
}

function readUnits(p: number): Status {
  const unit = units[unitIndex(p)];
  const next = units[unitIndex(p + 1)];
  if (unit >> 11 !== 0x1b) return take(unit, p + 1, true);
  if (unit < 0xdc00 && next >> 10 === 0x37) return take(combine(unit, next), p + 2, true);
  if (unit < 0xdc00 && p + 1 >= registers[Reg.End]) return stuck(Fault.StringCharacter, p, p + 1, p + 1);
  return takeLoneSurrogate(unit, p, p + 1, false);
}

function readUtf8(p: number): Status {
  const lead = bytes[p];
  const length = lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  let least = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  let most = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  let value = lead & (0x7f >> length);
  let end = p + 1;
  for (; end < p + length && bytes[end] >= least && bytes[end] <= most; end++) {
    value = (value << 6) | (bytes[end] & 0x3f);
    least = 0x80;
    most = 0xbf;
  }
  if (end === p + length) return take(value, end, true);
  if (length > 0 && isAwaited(end)) return stuck(Fault.Utf8, p, p, end);
  const isCutOff = length > 0 && end >= registers[Reg.End];
  if (has(Flag.ReplaceInvalid) && !(isCutOff && has(Flag.Partial))) return take(Char.Replacement, end, false);
  return fail(Fault.Utf8, p, isCutOff);
}

function readUnescaped(p: number): Status {
  const c = bytes[p];
  if (c >= 0x80) return registers[Reg.HasUnits] ? readUnits(p) : readUtf8(p);
  if (c >= Char.Space) return take(c, p + 1, c !== Char.Quote);
  const isAllowed =
    has(Flag.Loose) ||
    (c === Char.Tab && has(Flag.Relaxed)) ||
    (has(Flag.Json5) && c !== Char.LineFeed && c !== Char.Return);
  return isAllowed && !endsAt(p) ? take(c, p + 1, false) : stuck(Fault.StringCharacter, p);
}

function strictSpelling(unit: number): string {
  const index = '"\t\n\r'.indexOf(String.fromCharCode(unit));
  if (index >= 0) return "\\" + '"tnr'[index];
  const isPlain = unit >= Char.Space && unit < 0x7f && unit !== Char.Backslash;
  return isPlain ? String.fromCharCode(unit) : "\\u" + unit.toString(16).padStart(4, "0");
}

/** What a line continuation stands for. */
const NOTHING: number = 0x110000;

/** An escape that strict JSON does not have. */
function readJson5Escape(p: number): Status {
  const letter = bytes[p + 1];
  if (letter === Char.LowerV) return take(Char.VerticalTab, p + 2, false);
  if (letter === Char.LineFeed) return take(NOTHING, p + 2, false);
  if (letter === Char.LowerX) {
    const unit = hexEscape(p, 2);
    return unit < 0 ? stuck(Fault.HexByte, p, p + 2, -unit) : take(unit, p + 4, false);
  }
  if ((letter === Char.Return || letter === Char.Zero) && isAwaited(p + 2)) return suspend(p);
  if (letter === Char.Return)
    return take(NOTHING, bytes[p + 2] === Char.LineFeed && !endsAt(p + 2) ? p + 3 : p + 2, false);
  if (letter === Char.Zero && !isDigit(bytes[p + 2])) return take(0, p + 2, false);
  if (isDigit(letter)) return fail(Fault.DigitEscape, p);
  const status = readUnescaped(p + 1);
  if (status === Status.NeedsInput) return suspend(p);
  if (isLineSeparator(codePoint)) codePoint = NOTHING;
  return status;
}

/** Scans from the cursor to the end of a key without quotes. `Reg.TokenLength` is 0 at its start. */
export function scanIdentifier(isKept: boolean): Status {
  for (; ; registers[Reg.TokenLength] = 1) {
    const p = registers[Reg.Cursor];
    const c = bytes[p];
    const isFirst = registers[Reg.TokenLength] === 0;
    let status: Status;
    if (c === Char.Backslash) {
      if (bytes[p + 1] !== Char.LowerU) return stuck(Fault.Identifier, p, p, p + 1);
      const unit = hexEscape(p);
      status = unit < 0 ? stuck(Fault.Hex, p, p + 2, -unit) : take(unit, p + 6, true);
    } else if (c >= 0x80 || isBareKeyCharacter(c)) status = readUnescaped(p);
    else return isAwaited(p) ? suspend(p) : Status.Running;
    if (status !== Status.Running) return status;
    if (!fitsIdentifier(codePoint, isFirst)) {
      if (isFirst || c === Char.Backslash) return fail(Fault.Identifier, p);
      return take(0, p, true);
    }
    if (isKept) appendText(codePoint);
    writeSpan(p, registers[Reg.Cursor]);
  }
}

/** Scans from the cursor to just past the quote in `Reg.Token`, adding to the text if `isKept`. */
export function scanString(isKept: boolean): Status {
  const quote = registers[Reg.Token];
  while (!isOutputFull()) {
    let p = registers[Reg.Cursor];
    if (bytes[p] === quote) return take(quote, p + 1, true);
    let status: Status;
    if (bytes[p] !== Char.Backslash) status = readUnescaped(p);
    else {
      const letter = bytes[p + 1];
      const known = ESCAPE_LETTERS.indexOf(String.fromCharCode(letter));
      if (letter === Char.LowerU) status = readUnicodeEscape(p);
      else if (known >= 0) status = take(ESCAPED.charCodeAt(known), p + 2, true);
      else if (letter === quote) status = take(quote, p + 2, false);
      else if (has(Flag.Json5) && !endsAt(p + 1)) status = readJson5Escape(p++);
      else if (has(Flag.Loose) && !endsAt(p + 1)) status = readUnescaped(++p);
      else status = stuck(Fault.Escape, p, p, p + 1);
    }
    if (status !== Status.Running) return status;
    if (codePoint === NOTHING) continue;
    if (isKept) appendText(codePoint);
    if (isStrict) writeSpan(p, registers[Reg.Cursor]);
    else write(strictSpelling(codePoint));
  }
  return Status.OutputFull;
}

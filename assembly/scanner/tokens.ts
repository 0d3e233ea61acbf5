// Blanks, keys and scalars, each able to stop at the window's end and go on in the next.
import { Char } from "../shared/ascii";
import { Region } from "../shared/layout";
import {
  Comment,
  Digits,
  Expect,
  Fault,
  Flag,
  Framing,
  Frame,
  HexMark,
  Kind,
  Limit,
  Mode,
  Reg,
  Status,
} from "../shared/scanner";
import { Special, Tag } from "../shared/tape";
import { frameField, setFrameField } from "./containers";
import { isBareKeyCharacter, isDigit, isLineSeparator, isWideSpace, wideCharacterAt, widthOf } from "./json5";
import { pushDouble, readNumber } from "./numbers";
import { writeAscii, writeSpan } from "./output";
import { matchKeyText } from "./selection";
import { findChild } from "./shapes";
import {
  byteAt,
  emit,
  endsAt,
  fail,
  get,
  has,
  inFraming,
  inMode,
  isAwaited,
  mark,
  set,
  stuck,
  suspend,
  unexpected,
} from "./state";
import { scanIdentifier, scanString } from "./strings";
import { appendText, beginText, endText, isWideText, textEnd, textStart } from "./text";

export const NULL: u64 = 0x6c6c756e;
export const TRUE: u64 = 0x65757274;
export const FALSE: u64 = 0x65736c6166;
const NAN: u64 = 0x4e614e;
const INFINITY: u64 = 0x7974696e69666e49;

export function isBlank(c: u32): bool {
  return c == Char.Space || c == Char.LineFeed || c == Char.Return || c == Char.Tab;
}

/** Moves the cursor past white space and comments, but not past a line feed if `withinLine`. */
export function skipBlanks(withinLine: bool): Status {
  let p = get(Reg.Cursor);
  for (; ; p++) {
    const c = byteAt(p);
    const comment = get(Reg.Comment);
    if (comment == Comment.None && <i8>c > Char.Slash) break;
    if (isAwaited(p)) return suspend(p);
    if (comment == Comment.Block) {
      if (endsAt(p)) return unexpected(Fault.CommentEnd, p);
      if (c == Char.Star && isAwaited(p + 1)) return suspend(p);
      if (c != Char.Star || byteAt(p + 1) != Char.Slash) continue;
      set(Reg.Comment, Comment.None);
      p++;
      continue;
    }
    if (c >= 0x80 && has(Flag.Json5)) {
      const wide = wideCharacterAt(p);
      const isInComment = comment == Comment.Line;
      if (wide < 0 && (!isInComment || !get(Reg.IsFinal))) return stuck(Fault.Utf8, p, p, get(Reg.End));
      if (isInComment && !isLineSeparator(wide)) continue;
      if (!isWideSpace(wide)) break;
      set(Reg.Comment, Comment.None);
      p += widthOf(wide) - 1;
      continue;
    }
    if (comment == Comment.Line) {
      if (c != Char.LineFeed && c != Char.Return && !endsAt(p)) continue;
      set(Reg.Comment, Comment.None);
    }
    if (c == Char.LineFeed && withinLine) break;
    if (isBlank(c)) continue;
    if (
      c == Char.CtrlZ &&
      has(Flag.SkipCtrlZ) &&
      get(Reg.Frame) == <u32>Region.Stack &&
      p + 1 == get(Reg.End)
    ) {
      if (isAwaited(p + 1)) return suspend(p);
      continue;
    }
    if (!has(Flag.Relaxed | Flag.Json5)) break;
    if ((c == Char.VerticalTab || c == Char.FormFeed) && has(Flag.Json5)) continue;
    if (c == Char.Slash && isAwaited(p + 1)) return suspend(p);
    if (c == Char.Hash && has(Flag.Relaxed)) set(Reg.Comment, Comment.Line);
    else if (c == Char.Slash && byteAt(p + 1) == Char.Slash) set(Reg.Comment, Comment.Line);
    else if (c == Char.Slash && byteAt(p + 1) == Char.Star) set(Reg.Comment, Comment.Block);
    else break;
    if (c == Char.Slash) p++;
  }
  set(Reg.Cursor, p);
  return Status.Running;
}

export function isQuote(c: u32): bool {
  return c == Char.Quote || (c == Char.Apostrophe && has(Flag.SingleQuotes));
}

function isFloorKey(): bool {
  return get(Reg.IsKey) != 0 && get(Reg.Frame) == get(Reg.Floor);
}

/** The keys of the floor are the paths of a selector's matches. */
function isKept(): bool {
  return inMode(Mode.Build) || isFloorKey();
}

/** Enters the string, bare key or number at the cursor. */
export function beginToken(expect: Expect, isKey: bool): Status {
  const p = get(Reg.Cursor);
  set(Reg.Expect, expect);
  set(Reg.IsKey, <u32>isKey);
  set(Reg.HasParts, 0);
  set(Reg.TokenLength, 0);
  set(Reg.Token, expect == Expect.String ? byteAt(p) : <u32>Digits.Start);
  if (expect == Expect.String) set(Reg.Cursor, p + 1);
  if (isKept()) mark(p);
  if (isFloorKey()) set(Reg.KeyCell, frameField(get(Reg.Frame), Frame.Header));
  if (inMode(Mode.Rewrite) && expect != Expect.Number) writeAscii(Char.Quote);
  return Status.Running;
}

function nextDigits(state: Digits, c: u32): Digits {
  if (c - Char.Zero < 10) {
    if (state <= Digits.Minus) return c == Char.Zero ? Digits.Zero : Digits.Integer;
    if (state == Digits.Zero) return Digits.Start;
    if (state == Digits.Integer) return state;
    return state == Digits.Point || state == Digits.Fraction ? Digits.Fraction : Digits.Exponent;
  }
  if (c == Char.Minus && state == Digits.Start) return Digits.Minus;
  if ((c == Char.Minus || c == Char.Plus) && state == Digits.ExponentMark) return Digits.ExponentSign;
  if (c == Char.Point && (state == Digits.Zero || state == Digits.Integer)) return Digits.Point;
  const mayScale = state >= Digits.Zero && state != Digits.Exponent;
  return (c | 0x20) == Char.LowerE && mayScale ? Digits.ExponentMark : Digits.Start;
}

/** Takes the ASCII from the cursor to `end` as it stands. */
function takeSpan(end: u32): void {
  if (isKept()) for (let p = get(Reg.Cursor); p < end; p++) appendText(byteAt(p));
  if (inMode(Mode.Rewrite)) writeSpan(get(Reg.Cursor), end);
  set(Reg.Cursor, end);
}

function digitsEnd(p: u32): u32 {
  for (let state = Digits.Start; (state = nextDigits(state, byteAt(p))) != Digits.Start;) p++;
  return p;
}

function scanNumber(): Status {
  let p = get(Reg.Cursor);
  let state = <Digits>get(Reg.Token);
  for (let next: Digits; (next = nextDigits(state, byteAt(p))) != Digits.Start; p++) {
    state = next;
    if (state == Digits.Integer) set(Reg.TokenLength, get(Reg.TokenLength) + 1);
  }
  set(Reg.Token, state);
  takeSpan(p);
  return endNumber(state, p);
}

function endNumber(state: Digits, p: u32): Status {
  if (isAwaited(p) || state < Digits.Zero) return unexpected(Fault.Digit, p);
  if (byteAt(p) - Char.Zero < 10) return fail(Fault.LeadingZero, p);
  const isTooLong = state == Digits.Integer && get(Reg.TokenLength) > <u32>Limit.BigintDigits;
  return isTooLong && has(Flag.Bignum) ? fail(Fault.TooManyDigits, p) : Status.Running;
}

function nextJson5Digits(state: Digits, c: u32): Digits {
  if (state == Digits.HexPrefix || state == Digits.Hex) {
    return isDigit(c) || (c | 0x20) - Char.LowerA < 6 ? Digits.Hex : Digits.Start;
  }
  if (state == Digits.LeadingPoint) return isDigit(c) ? Digits.Fraction : Digits.Start;
  if (c == Char.Plus && state == Digits.Start) return Digits.Minus;
  if (c == Char.Point && state <= Digits.Minus) return Digits.LeadingPoint;
  const next = nextDigits(state == Digits.TrailingPoint ? Digits.Fraction : state, c);
  return next == Digits.Point ? Digits.TrailingPoint : next;
}

function spell(c: u32): void {
  if (isKept()) appendText(c);
  if (inMode(Mode.Rewrite)) writeAscii(c);
}

/** Gives the number as strict JSON spells it, but for hexadecimal digits. */
function scanJson5Number(): Status {
  let p = get(Reg.Cursor);
  let state = <Digits>get(Reg.Token);
  for (; ; p++) {
    const c = byteAt(p);
    let next = nextJson5Digits(state, c);
    if (isAwaited(next == Digits.Zero ? p + 1 : p)) {
      set(Reg.Token, state);
      return suspend(p);
    }
    if (state == Digits.TrailingPoint && next != Digits.Fraction) spell(Char.Zero);
    if (next == Digits.Start) break;
    if (state == Digits.LeadingPoint) {
      spell(Char.Zero);
      spell(Char.Point);
    }
    if (next == Digits.Zero && isHexAt(p)) {
      next = Digits.HexPrefix;
      p++;
      if (isKept()) appendText(Char.Zero);
      spell(inMode(Mode.Rewrite) ? HexMark.Start : Char.LowerX);
    } else if (next != Digits.LeadingPoint && !(c == Char.Plus && next == Digits.Minus)) spell(c);
    if (next == Digits.Integer || next == Digits.Hex) set(Reg.TokenLength, get(Reg.TokenLength) + 1);
    state = next;
  }
  set(Reg.Cursor, p);
  if (state != Digits.Hex) return endNumber(state, p);
  if (get(Reg.TokenLength) > <u32>Limit.HexDigits) return fail(Fault.TooManyDigits, p);
  if (inMode(Mode.Rewrite)) writeAscii(HexMark.End);
  return Status.Running;
}

function isHexAt(p: u32): bool {
  return byteAt(p) == Char.Zero && (byteAt(p + 1) | 0x20) == Char.LowerX;
}

function scanBareKey(): Status {
  if (has(Flag.Json5)) return scanIdentifier(isKept());
  let p = get(Reg.Cursor);
  while (isBareKeyCharacter(byteAt(p))) p++;
  takeSpan(p);
  return isAwaited(p) ? suspend(p) : Status.Running;
}

/** Whether the trie took the text as the current object's next key. */
function extendShape(): bool {
  const frame = get(Reg.Frame);
  const kind = frameField(frame, Frame.Kind);
  if (!(kind & Kind.Shaped)) return false;
  const context = frameField(frame, Frame.Context);
  const child = findChild(
    frameField(frame, Frame.State),
    context,
    textStart,
    textEnd - textStart,
    isWideText(),
  );
  if (child) setFrameField(frame, Frame.State, child);
  else setFrameField(frame, Frame.Kind, kind & ~Kind.Shaped);
  return child != 0;
}

/** Goes on with the string, bare key or number that `beginToken` entered. */
export function continueToken(expect: Expect): Status {
  beginText();
  const isNumber = expect == Expect.Number;
  const status = isNumber
    ? has(Flag.Json5)
      ? scanJson5Number()
      : scanNumber()
    : expect == Expect.String
      ? scanString(isKept())
      : scanBareKey();
  if (isFloorKey()) matchKeyText(textStart, textEnd, isWideText());
  const isCut = status == Status.NeedsInput || (status == Status.Failed && has(Flag.Partial));
  if (isCut && textEnd != textStart) {
    emit(Special.Part);
    emit(endText());
    set(Reg.HasParts, 1);
  }
  if (status != Status.Running) return status;
  set(Reg.Expect, get(Reg.IsKey) ? Expect.Colon : Expect.Finished);
  if (inMode(Mode.Rewrite) && !isNumber) writeAscii(Char.Quote);
  if (!isKept() || (get(Reg.IsKey) && extendShape())) return status;
  mark(get(Reg.Cursor));
  if (isNumber) emit(Special.NumberText);
  else if (get(Reg.HasParts)) emit(Special.LastPart);
  emit(endText());
  return status;
}

function finishScalar(word: u32, end: u32): Status {
  if (inMode(Mode.Build)) {
    mark(get(Reg.Cursor));
    mark(end);
    emit(word);
  }
  set(Reg.Cursor, end);
  set(Reg.Expect, Expect.Finished);
  return Status.Running;
}

/** Takes the letters of `spelling`, the first lowest, at `from`. */
function scanLiteral(from: u32, spelling: u64, word: u32, value: f64 = 0): Status {
  const start = get(Reg.Cursor);
  let p = from;
  for (let rest = spelling; rest; rest >>= 8, p++) {
    if (byteAt(p) != <u32>(rest & 0xff)) return stuck(Fault.Literal, start, start, p);
  }
  if (word == Tag.Double && inMode(Mode.Build)) pushDouble(value);
  if (inMode(Mode.Rewrite)) {
    for (let rest = word == Tag.Double ? NULL : spelling; rest; rest >>= 8) writeAscii(<u32>(rest & 0xff));
  }
  return finishScalar(word, p);
}

export function beginScalar(p: u32): Status {
  const c = byteAt(p);
  if (isQuote(c)) return beginToken(Expect.String, false);
  if (c == Char.LowerN) return scanLiteral(p, NULL, Special.Null);
  if (c == Char.LowerT) return scanLiteral(p, TRUE, Special.True);
  if (c == Char.LowerF) return scanLiteral(p, FALSE, Special.False);
  const isJson5 = has(Flag.Json5);
  const unsigned = p + <u32>(c == Char.Minus || (c == Char.Plus && isJson5));
  if (has(Flag.NonFinite)) {
    if (isAwaited(unsigned)) return suspend(p);
    if (byteAt(unsigned) == Char.UpperN && (unsigned == p || isJson5))
      return scanLiteral(unsigned, NAN, Tag.Double, NaN);
    if (byteAt(unsigned) == Char.UpperI)
      return scanLiteral(unsigned, INFINITY, Tag.Double, c == Char.Minus ? -Infinity : Infinity);
  }
  if (isJson5 && (c == Char.Plus || c == Char.Point || isHexAt(unsigned)))
    return beginToken(Expect.Number, false);
  if (c != Char.Minus && c - Char.Zero >= 10) return unexpected(Fault.Value, p);
  const end = inMode(Mode.Build) ? readNumber(p, get(Reg.Tape)) : 0;
  if (end) return finishScalar(load<u32>(get(Reg.Tape)), end);
  // The next window may hold the whole number. In parts it would be boxed, and its array's others with it.
  return p > <u32>Region.Input && isAwaited(digitsEnd(p)) ? suspend(p) : beginToken(Expect.Number, false);
}

/** Moves the cursor to the line feed or record separator that ends a bad record. */
export function discardRecord(): Status {
  let p = get(Reg.Cursor);
  while (!endsAt(p)) p++;
  if (isAwaited(p)) return suspend(p);
  set(Reg.Cursor, p);
  set(Reg.Expect, inFraming(Framing.Sequence) ? Expect.RecordMark : Expect.Member);
  return Status.Running;
}

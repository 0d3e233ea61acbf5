// Blanks, keys and scalars, each able to stop at the window's end and go on in the next.
import { Char } from "../shared/ascii";
import { Region } from "../shared/layout";
import {
  Comment,
  Digits,
  Expect,
  Fault,
  Flag,
  Format,
  Frame,
  Kind,
  Limit,
  Mode,
  Reg,
  Status,
} from "../shared/scanner";
import { Special, Tag } from "../shared/tape";
import { frameField, setFrameField } from "./containers";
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
  inFormat,
  inMode,
  isAwaited,
  mark,
  set,
  stuck,
  suspend,
  unexpected,
} from "./state";
import { scanString } from "./strings";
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
    if (comment == Comment.None && c > <u32>Char.Slash) break;
    if (isAwaited(p)) return suspend(p);
    if (comment == Comment.Block) {
      if (endsAt(p)) return unexpected(Fault.CommentEnd, p);
      if (c == Char.Star && isAwaited(p + 1)) return suspend(p);
      if (c != Char.Star || byteAt(p + 1) != Char.Slash) continue;
      set(Reg.Comment, Comment.None);
      p++;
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
    if (!has(Flag.Relaxed)) break;
    if (c == Char.Slash && isAwaited(p + 1)) return suspend(p);
    if (c == Char.Hash) set(Reg.Comment, Comment.Line);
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

export function isBareKeyCharacter(c: u32): bool {
  return (c | 0x20) - Char.LowerA < 26 || c - Char.Zero < 10 || c == Char.Underscore || c == Char.Dollar;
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
  if (isAwaited(p) || state < Digits.Zero) return unexpected(Fault.Digit, p);
  if (byteAt(p) - Char.Zero < 10) return fail(Fault.LeadingZero, p);
  const isTooLong = state == Digits.Integer && get(Reg.TokenLength) > <u32>Limit.BigintDigits;
  return isTooLong && has(Flag.Bignum) ? fail(Fault.TooManyDigits, p) : Status.Running;
}

function scanBareKey(): Status {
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
  const status = isNumber ? scanNumber() : expect == Expect.String ? scanString(isKept()) : scanBareKey();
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
  if (has(Flag.NonFinite)) {
    if (c == Char.UpperN) return scanLiteral(p, NAN, Tag.Double, NaN);
    if (c == Char.UpperI) return scanLiteral(p, INFINITY, Tag.Double, Infinity);
    if (c == Char.Minus && isAwaited(p + 1)) return suspend(p);
    if (c == Char.Minus && byteAt(p + 1) == Char.UpperI)
      return scanLiteral(p + 1, INFINITY, Tag.Double, -Infinity);
  }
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
  set(Reg.Expect, inFormat(Format.Sequence) ? Expect.RecordMark : Expect.Member);
  return Status.Running;
}

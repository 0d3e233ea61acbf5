import { Char } from "../../../../assembly/shared/ascii.js";
import { Region } from "../../../../assembly/shared/layout.js";
import {
  Comment,
  Digits,
  Expect,
  Fault,
  Flag,
  Frame,
  Limit,
  Mode,
  Reg,
  Status,
} from "../../../../assembly/shared/scanner.js";
import { Special, Tag } from "../../../../assembly/shared/tape.js";
import { bytes, doubles, registers, words } from "../../views.js";
import { appendText, beginText, endText, hasText, textSoFar, write, writeSpan } from "./output.js";
import { matchKeyText } from "./selection.js";
import { emit, endsAt, fail, has, inMode, isAwaited, mark, stuck, suspend } from "./state.js";
import { scanString } from "./strings.js";

const isDigit = (c: number): boolean => c >= Char.Zero && c <= Char.Nine;
export const isBlank = (c: number): boolean =>
  c === Char.Space || c === Char.LineFeed || c === Char.Return || c === Char.Tab;
export const isQuote = (c: number): boolean =>
  c === Char.Quote || (c === Char.Apostrophe && has(Flag.SingleQuotes));
export const isBareKeyCharacter = (c: number): boolean =>
  ((c | 0x20) - Char.LowerA) >>> 0 < 26 || isDigit(c) || c === Char.Underscore || c === Char.Dollar;
const isFloorKey = (): boolean => registers[Reg.IsKey] !== 0 && registers[Reg.Frame] === registers[Reg.Floor];
const isKept = (): boolean => inMode(Mode.Build) || isFloorKey();

/** Moves the cursor past white space and comments, but not past a line feed if `withinLine`. */
export function skipBlanks(withinLine: boolean): Status {
  let p = registers[Reg.Cursor];
  for (; ; p++) {
    const c = bytes[p];
    const next = bytes[p + 1];
    if (isAwaited(p)) return suspend(p);
    if (registers[Reg.Comment] === Comment.Block) {
      if (endsAt(p)) return stuck(Fault.CommentEnd, p);
      if (c === Char.Star && isAwaited(p + 1)) return suspend(p);
      if (c !== Char.Star || next !== Char.Slash) continue;
      registers[Reg.Comment] = Comment.None;
      p++;
      continue;
    }
    if (registers[Reg.Comment] === Comment.Line && c !== Char.LineFeed && c !== Char.Return && !endsAt(p))
      continue;
    registers[Reg.Comment] = Comment.None;
    if (c === Char.LineFeed && withinLine) break;
    if (isBlank(c)) continue;
    const endsFile = c === Char.CtrlZ && has(Flag.SkipCtrlZ) && registers[Reg.Frame] === Region.Stack;
    if ((endsFile || (c === Char.Slash && has(Flag.Relaxed))) && isAwaited(p + 1)) return suspend(p);
    if (endsFile && p + 1 === registers[Reg.End]) continue;
    const opensComment = c === Char.Hash || (c === Char.Slash && (next === Char.Slash || next === Char.Star));
    if (!opensComment || !has(Flag.Relaxed)) break;
    registers[Reg.Comment] = c === Char.Slash && next === Char.Star ? Comment.Block : Comment.Line;
    if (c === Char.Slash) p++;
  }
  registers[Reg.Cursor] = p;
  return Status.Running;
}

/** Enters the string, bare key or number at the cursor. */
export function beginToken(expect: Expect, isKey: boolean): Status {
  const p = registers[Reg.Cursor];
  registers[Reg.Expect] = expect;
  registers[Reg.IsKey] = isKey ? 1 : 0;
  registers[Reg.HasParts] = registers[Reg.TokenLength] = 0;
  registers[Reg.Token] = expect === Expect.String ? bytes[registers[Reg.Cursor]++] : Digits.Start;
  if (isKept()) mark(p);
  if (isFloorKey()) registers[Reg.KeyCell] = words[(registers[Reg.Frame] + Frame.Header) >> 2];
  if (expect !== Expect.Number) write('"');
  return Status.Running;
}

/** `Digits.Start` if `c` is no part of the number. */
function nextDigits(state: Digits, c: number): Digits {
  if (isDigit(c)) {
    if (state <= Digits.Minus) return c === Char.Zero ? Digits.Zero : Digits.Integer;
    if (state === Digits.Zero) return Digits.Start;
    if (state === Digits.Integer) return state;
    return state === Digits.Point || state === Digits.Fraction ? Digits.Fraction : Digits.Exponent;
  }
  if (c === Char.Minus && state === Digits.Start) return Digits.Minus;
  if ((c === Char.Minus || c === Char.Plus) && state === Digits.ExponentMark) return Digits.ExponentSign;
  if (c === Char.Point && (state === Digits.Zero || state === Digits.Integer)) return Digits.Point;
  const mayScale = state >= Digits.Zero && state !== Digits.Exponent;
  return (c | 0x20) === Char.LowerE && mayScale ? Digits.ExponentMark : Digits.Start;
}

function takeSpan(end: number): void {
  if (isKept()) for (let p = registers[Reg.Cursor]; p < end; p++) appendText(bytes[p]);
  writeSpan(registers[Reg.Cursor], end);
  registers[Reg.Cursor] = end;
}

function scanNumber(): Status {
  let p = registers[Reg.Cursor];
  let state: Digits = registers[Reg.Token];
  for (let next: Digits; (next = nextDigits(state, bytes[p])) !== Digits.Start; p++) {
    state = next;
    if (state === Digits.Integer) registers[Reg.TokenLength]++;
  }
  registers[Reg.Token] = state;
  takeSpan(p);
  if (isAwaited(p) || state < Digits.Zero) return stuck(Fault.Digit, p);
  if (isDigit(bytes[p])) return fail(Fault.LeadingZero, p);
  const isTooLong = state === Digits.Integer && registers[Reg.TokenLength] > Limit.BigintDigits;
  return isTooLong && has(Flag.Bignum) ? fail(Fault.TooManyDigits, p) : Status.Running;
}

function scanBareKey(): Status {
  let p = registers[Reg.Cursor];
  while (isBareKeyCharacter(bytes[p])) p++;
  takeSpan(p);
  return isAwaited(p) ? suspend(p) : Status.Running;
}

/** Goes on with the string, bare key or number that `beginToken` entered. */
export function continueToken(expect: Expect): Status {
  beginText();
  const isNumber = expect === Expect.Number;
  const status = isNumber ? scanNumber() : expect === Expect.String ? scanString(isKept()) : scanBareKey();
  if (isFloorKey()) matchKeyText(textSoFar());
  const isCut = status === Status.NeedsInput || (status === Status.Failed && has(Flag.Partial));
  if (isCut && hasText()) {
    emit(Special.Part);
    emit(endText());
    registers[Reg.HasParts] = 1;
  }
  if (status !== Status.Running) return status;
  registers[Reg.Expect] = registers[Reg.IsKey] ? Expect.Colon : Expect.Finished;
  if (!isNumber) write('"');
  if (!isKept()) return status;
  mark(registers[Reg.Cursor]);
  if (isNumber || registers[Reg.HasParts]) emit(isNumber ? Special.NumberText : Special.LastPart);
  emit(endText());
  return status;
}

function scanLiteral(spelling: string, word: number): Status {
  const start = registers[Reg.Cursor];
  let p = start;
  for (; p - start < spelling.length; p++) {
    if (bytes[p] !== spelling.charCodeAt(p - start)) return stuck(Fault.Literal, start, start, p);
  }
  write(word === Tag.Double ? "null" : spelling);
  if (inMode(Mode.Build)) {
    mark(start);
    mark(p);
    emit(word);
    if (word === Tag.Double) doubles[((registers[Reg.Doubles] += 8) >> 3) - 1] = Number(spelling);
  }
  registers[Reg.Cursor] = p;
  registers[Reg.Expect] = Expect.Finished;
  return Status.Running;
}

export function beginScalar(p: number): Status {
  const c = bytes[p];
  if (isQuote(c)) return beginToken(Expect.String, false);
  if (c === Char.LowerN) return scanLiteral("null", Special.Null);
  if (c === Char.LowerT) return scanLiteral("true", Special.True);
  if (c === Char.LowerF) return scanLiteral("false", Special.False);
  if (has(Flag.NonFinite)) {
    if (c === Char.UpperN || c === Char.UpperI)
      return scanLiteral(c === Char.UpperN ? "NaN" : "Infinity", Tag.Double);
    if (c === Char.Minus && isAwaited(p + 1)) return suspend(p);
    if (c === Char.Minus && bytes[p + 1] === Char.UpperI) return scanLiteral("-Infinity", Tag.Double);
  }
  return c === Char.Minus || isDigit(c) ? beginToken(Expect.Number, false) : stuck(Fault.Value, p);
}

import { Char } from "../../../../assembly/shared/ascii.js";
import { Region } from "../../../../assembly/shared/layout.js";
import {
  Comment,
  Digits,
  Expect,
  Fault,
  Flag,
  Frame,
  HexMark,
  Limit,
  Mode,
  Reg,
  Status,
} from "../../../../assembly/shared/scanner.js";
import { Special, Tag } from "../../../../assembly/shared/tape.js";
import { isLineSeparator, isWideSpace } from "../../../values/tokens.js";
import { bytes, doubles, registers, words } from "../../views.js";
import { isBareKeyCharacter, isDigit, wideCharacterAt, widthOf } from "./json5.js";
import { appendText, beginText, endText, hasText, textSoFar, write, writeSpan } from "./output.js";
import { matchKeyText } from "./selection.js";
import { emit, endsAt, fail, has, inMode, isAwaited, mark, stuck, suspend } from "./state.js";
import { scanIdentifier, scanString } from "./strings.js";

export const isBlank = (c: number): boolean =>
  c === Char.Space || c === Char.LineFeed || c === Char.Return || c === Char.Tab;
export const isQuote = (c: number): boolean =>
  c === Char.Quote || (c === Char.Apostrophe && has(Flag.SingleQuotes));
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
    if (c >= 0x80 && has(Flag.Json5)) {
      const wide = wideCharacterAt(p);
      const isInComment = registers[Reg.Comment] === Comment.Line;
      if (wide < 0 && (!isInComment || !registers[Reg.IsFinal]))
        return stuck(Fault.Utf8, p, p, registers[Reg.End]);
      if (isInComment && !isLineSeparator(wide)) continue;
      if (!isWideSpace(wide)) break;
      registers[Reg.Comment] = Comment.None;
      p += widthOf(wide) - 1;
      continue;
    }
    if (registers[Reg.Comment] === Comment.Line && c !== Char.LineFeed && c !== Char.Return && !endsAt(p))
      continue;
    registers[Reg.Comment] = Comment.None;
    if (c === Char.LineFeed && withinLine) break;
    if (isBlank(c) || ((c === Char.VerticalTab || c === Char.FormFeed) && has(Flag.Json5))) continue;
    const endsFile = c === Char.CtrlZ && has(Flag.SkipCtrlZ) && registers[Reg.Frame] === Region.Stack;
    if ((endsFile || (c === Char.Slash && has(Flag.Relaxed | Flag.Json5))) && isAwaited(p + 1))
      return suspend(p);
    if (endsFile && p + 1 === registers[Reg.End]) continue;
    const opensComment =
      (c === Char.Hash && has(Flag.Relaxed)) ||
      (c === Char.Slash && (next === Char.Slash || next === Char.Star));
    if (!opensComment || !has(Flag.Relaxed | Flag.Json5)) break;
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
  return endNumber(state, p);
}

function endNumber(state: Digits, p: number): Status {
  if (isAwaited(p) || state < Digits.Zero) return stuck(Fault.Digit, p);
  if (isDigit(bytes[p])) return fail(Fault.LeadingZero, p);
  const isTooLong = state === Digits.Integer && registers[Reg.TokenLength] > Limit.BigintDigits;
  return isTooLong && has(Flag.Bignum) ? fail(Fault.TooManyDigits, p) : Status.Running;
}

function nextJson5Digits(state: Digits, c: number): Digits {
  if (state === Digits.HexPrefix || state === Digits.Hex) {
    return isDigit(c) || ((c | 0x20) >= Char.LowerA && (c | 0x20) <= Char.LowerF) ? Digits.Hex : Digits.Start;
  }
  if (state === Digits.LeadingPoint) return isDigit(c) ? Digits.Fraction : Digits.Start;
  if (c === Char.Plus && state === Digits.Start) return Digits.Minus;
  if (c === Char.Point && state <= Digits.Minus) return Digits.LeadingPoint;
  const next = nextDigits(state === Digits.TrailingPoint ? Digits.Fraction : state, c);
  return next === Digits.Point ? Digits.TrailingPoint : next;
}

function spell(c: number): void {
  if (isKept()) appendText(c);
  write(String.fromCharCode(c));
}

/** Gives the number as strict JSON spells it, but for hexadecimal digits. */
function scanJson5Number(): Status {
  let p = registers[Reg.Cursor];
  let state: Digits = registers[Reg.Token];
  for (; ; p++) {
    const c = bytes[p];
    let next = nextJson5Digits(state, c);
    if (isAwaited(next === Digits.Zero ? p + 1 : p)) {
      registers[Reg.Token] = state;
      return suspend(p);
    }
    if (state === Digits.TrailingPoint && next !== Digits.Fraction) spell(Char.Zero);
    if (next === Digits.Start) break;
    if (state === Digits.LeadingPoint) {
      spell(Char.Zero);
      spell(Char.Point);
    }
    if (next === Digits.Zero && isHexAt(p)) {
      next = Digits.HexPrefix;
      p++;
      if (isKept()) appendText(Char.Zero);
      spell(inMode(Mode.Rewrite) ? HexMark.Start : Char.LowerX);
    } else if (next !== Digits.LeadingPoint && !(c === Char.Plus && next === Digits.Minus)) spell(c);
    if (next === Digits.Integer || next === Digits.Hex)
      registers[Reg.TokenLength] = registers[Reg.TokenLength] + 1;
    state = next;
  }
  registers[Reg.Cursor] = p;
  if (state !== Digits.Hex) return endNumber(state, p);
  if (registers[Reg.TokenLength] > Limit.HexDigits) return fail(Fault.TooManyDigits, p);
  write(String.fromCharCode(HexMark.End));
  return Status.Running;
}

function isHexAt(p: number): boolean {
  return bytes[p] === Char.Zero && (bytes[p + 1] | 0x20) === Char.LowerX;
}

function scanBareKey(): Status {
  if (has(Flag.Json5)) return scanIdentifier(isKept());
  let p = registers[Reg.Cursor];
  while (isBareKeyCharacter(bytes[p])) p++;
  takeSpan(p);
  return isAwaited(p) ? suspend(p) : Status.Running;
}

/** Goes on with the string, bare key or number that `beginToken` entered. */
export function continueToken(expect: Expect): Status {
  beginText();
  const isNumber = expect === Expect.Number;
  const status = isNumber
    ? has(Flag.Json5)
      ? scanJson5Number()
      : scanNumber()
    : expect === Expect.String
      ? scanString(isKept())
      : scanBareKey();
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
  const isJson5 = has(Flag.Json5);
  const sign = c === Char.Minus ? "-" : c === Char.Plus && isJson5 ? "+" : "";
  if (has(Flag.NonFinite)) {
    const first = bytes[p + sign.length];
    if (isAwaited(p + sign.length)) return suspend(p);
    if (first === Char.UpperN && (sign === "" || isJson5)) return scanLiteral(sign + "NaN", Tag.Double);
    if (first === Char.UpperI) return scanLiteral(sign + "Infinity", Tag.Double);
  }
  const isNumber = sign !== "" || isDigit(c) || (c === Char.Point && isJson5);
  return isNumber ? beginToken(Expect.Number, false) : stuck(Fault.Value, p);
}

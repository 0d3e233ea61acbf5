// The fast way through a number. Whatever it declines, tokens.ts reads digit by digit.
import { MAX_POWER, MIN_POWER, multiplyHigh, powerAddress } from "../numbers/powers";
import { Char } from "../shared/ascii";
import { Flag, Reg } from "../shared/scanner";
import { Special, Tag } from "../shared/tape";
import { shortestDigits } from "../numbers/shortest";
import { byteAt, get, has, set } from "./state";

// prettier-ignore
const EXACT_POWERS: usize = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
  1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
]);
const SCALES: usize = memory.data<u32>([1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000]);

const SAFE_LIMIT: u64 = 1 << 53;
/** A decimal of up to 15 digits survives the trip through a normal double. */
const EXACT_DIGITS_LIMIT: u64 = 1_000_000_000_000_000;

/** How many of eight bytes, from the lowest, are digits. */
function countDigits(bytes: u64): u32 {
  const others = ((bytes + 0x4646464646464646) | (bytes - 0x3030303030303030)) & 0x8080808080808080;
  return (<u32>ctz(others)) >> 3;
}

/** The value of the first `count` of eight bytes, at least one. Neighbours merge in three rounds. */
function digitsValue(bytes: u64, count: u32): u64 {
  const ones = (bytes << u64(64 - (count << 3))) & 0x0f0f0f0f0f0f0f0f;
  const hundreds = ((ones * (10 * 0x100 + 1)) >> 8) & 0x00ff00ff00ff00ff;
  const myriads = ((hundreds * (100 * 0x10000 + 1)) >> 16) & 0x0000ffff0000ffff;
  return (myriads * (((<u64>10000) << 32) + 1)) >> 32;
}

/** The double nearest to `digits * 10^power` by the Eisel-Lemire method, or NaN where that cannot tell. */
function roundLongDecimal(digits: u64, power: i32): f64 {
  if (digits == 0) return 0;
  if (power < MIN_POWER || power > MAX_POWER) return NaN;
  const zeros = clz(digits);
  digits <<= zeros;
  const significand = load<u64>(powerAddress(power), 8);
  let high = inline.always(multiplyHigh(digits, significand));
  let low = digits * significand;
  if ((high & 0x1ff) == 0x1ff && low + digits < digits) {
    // The table's low half could carry into the bits that count.
    const tail = load<u64>(powerAddress(power));
    const carried = multiplyHigh(digits, tail);
    low += carried;
    if (low < carried) high++;
    if ((high & 0x1ff) == 0x1ff && low == u64.MAX_VALUE && digits * tail + digits < digits) return NaN;
  }
  const top = high >> 63;
  const mantissa = high >> (top + 9);
  if (low == 0 && (high & 0x1ff) == 0 && (mantissa & 3) == 1) return NaN;
  // 217706 / 65536 is log2(10).
  const exponent = <i64>((217706 * power) >> 16) + 1085 - <i64>zeros + <i64>top;
  if (<u64>exponent >= 0x7fd) return NaN;
  // The mantissa's leading bit, and any carry from rounding, add to the exponent.
  return reinterpret<f64>(((<u64>exponent) << 52) + ((mantissa + 1) >> 1));
}

/** Ten to a power of at most 22. */
export function exactPower(power: u32): f64 {
  return load<f64>(power << 3, EXACT_POWERS);
}

function roundDecimal(digits: u64, power: i32): f64 {
  if (digits >= SAFE_LIMIT || <u32>(power + 22) > 44) return inline.always(roundLongDecimal(digits, power));
  // Both operands are exact, so the one operation rounds correctly (Clinger).
  const exact = <f64>(<i64>digits);
  return power < 0 ? exact / inline.always(exactPower(-power)) : exact * inline.always(exactPower(power));
}

function countLeadingZeros(p: u32): u32 {
  let zeros: u32 = 0;
  for (; byteAt(p) == Char.Zero || byteAt(p) == Char.Point; p++) zeros += <u32>(byteAt(p) == Char.Zero);
  return zeros;
}

function withoutTrailingZeros(digits: u64): u64 {
  while (digits % 10 == 0) digits /= 10;
  return digits;
}

/** Whether `value`, the double nearest to a decimal with these digits, is written with the same ones. */
function survives(digits: u64, value: f64): bool {
  return withoutTrailingZeros(digits) == withoutTrailingZeros(shortestDigits(reinterpret<u64>(value)));
}

function keepText(start: u32, end: u32, word: u32): u32 {
  memory.copy(get(Reg.Narrow), start, end - start);
  set(Reg.Narrow, get(Reg.Narrow) + end - start);
  store<u32>(word, ((end - start) << 8) | Special.Inexact);
  return end;
}

export function pushDouble(value: f64): void {
  store<f64>(get(Reg.Doubles), value);
  inline.always(set(Reg.Doubles, get(Reg.Doubles) + 8));
}

/** Stores the word for the number at `p` in `word`, and returns the number's end; or returns 0. */
export function readNumber(p: u32, word: u32): u32 {
  const isNegative = byteAt(p) == Char.Minus;
  p += <u32>isNegative;
  const start = p;
  let bytes = load<u64>(p);
  let count = inline.always(countDigits(bytes));
  if (count == 0 || (byteAt(p) == Char.Zero && count > 1)) return 0;
  let digits = inline.always(digitsValue(bytes, count));
  p += count;
  while (count == 8 && (count = inline.always(countDigits((bytes = load<u64>(p)))))) {
    digits = digits * load<u32>(count << 2, SCALES) + inline.always(digitsValue(bytes, count));
    p += count;
  }
  let length = p - start;
  let power = 0;
  let c = byteAt(p);
  if (c != Char.Point && (c | 0x20) != Char.LowerE) {
    if (c == 0 || length > 19) return 0;
    if (digits - <u64>isNegative < (1 << 28) - 1) {
      store<i32>(word, (select(-(<i32>digits), <i32>digits, isNegative) << 3) | Tag.Integer);
      return p;
    }
    if (digits >= SAFE_LIMIT && !has(Flag.RoundIntegers)) return 0;
    if (digits == 0 && has(Flag.NumberText)) return 0;
    inline.always(pushDouble(isNegative ? -(<f64>digits) : <f64>digits));
    store<i32>(word, Tag.Double);
    return p;
  }
  if (c == Char.Point) {
    const fraction = ++p;
    while ((count = inline.always(countDigits((bytes = load<u64>(p)))))) {
      digits = digits * load<u32>(count << 2, SCALES) + inline.always(digitsValue(bytes, count));
      if (count < 8) break;
      p += 8;
    }
    p += count;
    if (p == fraction) return 0;
    power = fraction - p;
    length -= power;
    c = byteAt(p);
  }
  if ((c | 0x20) == Char.LowerE) {
    const sign = byteAt(++p);
    p += <u32>(sign == Char.Minus || sign == Char.Plus);
    count = inline.always(countDigits((bytes = load<u64>(p))));
    if (count == 0 || count == 8) return 0;
    const exponent = <i32>digitsValue(bytes, count);
    power += sign == Char.Minus ? -exponent : exponent;
    p += count;
    c = byteAt(p);
  }
  if (c == 0 || (length > 19 && length - countLeadingZeros(start) > 19)) return 0;
  if (has(Flag.Bignum | Flag.NumberText)) {
    if (has(Flag.NumberText) || <u32>(power + 290) > 570) return 0;
  }
  const value = inline.always(roundDecimal(digits, power));
  if (isNaN(value)) return 0;
  if (has(Flag.Bignum)) {
    if (digits >= EXACT_DIGITS_LIMIT && !survives(digits, value))
      return keepText(start - <u32>isNegative, p, word);
  }
  inline.always(pushDouble(reinterpret<f64>(reinterpret<u64>(value) | ((<u64>isNegative) << 63))));
  store<i32>(word, Tag.Double);
  return p;
}

function skipDigits(p: u32): u32 {
  let count: u32;
  while ((count = inline.always(countDigits(load<u64>(p)))) == 8) p += 8;
  return p + count;
}

/** Returns the end of the number at `p`, or 0. */
export function skipNumber(p: u32): u32 {
  let start = p + <u32>(byteAt(p) == Char.Minus);
  p = inline.always(skipDigits(start));
  if (p == start || (byteAt(start) == Char.Zero && p - start > 1)) return 0;
  if (byteAt(p) == Char.Point) {
    start = p + 1;
    p = inline.always(skipDigits(start));
    if (p == start) return 0;
  }
  if ((byteAt(p) | 0x20) == Char.LowerE) {
    start = p + 1 + <u32>(byteAt(p + 1) == Char.Minus || byteAt(p + 1) == Char.Plus);
    p = skipDigits(start);
    if (p == start) return 0;
  }
  return byteAt(p) ? p : 0;
}

/** The tape word of the array index that `length` bytes spell, or -1. */
export function indexWord(p: u32, length: u32): i32 {
  const bytes = load<u64>(p);
  if (
    length - 1 >= 8 ||
    inline.always(countDigits(bytes)) != length ||
    (byteAt(p) == Char.Zero && length > 1)
  )
    return -1;
  return ((<i32>inline.always(digitsValue(bytes, length))) << 3) | Tag.Integer;
}

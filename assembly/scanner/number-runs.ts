// The fast way through a long array of numbers. Finding each comma first, by a vector compare, lets the
// processor start on the next number while it still works on this one.
import { Char } from "../shared/ascii";
import { Flag } from "../shared/scanner";
import { Tag } from "../shared/tape";
import { exactPower, indexWord, pushDouble, readNumber, skipNumber } from "./numbers";
import { byteAt, has } from "./state";

/** With the digit before the point, these always fit a double exactly. */
const MOST_DECIMALS: u32 = 14;

/** The 16 bytes at offset n are a mask for the last n. */
const LAST_BYTES: usize = memory.data<i64>([0, 0, -1, -1], 16);

// prettier-ignore
const WEIGHTS: usize = memory.data<u16>([
  10, 1, 10, 1, 10, 1, 10, 1,
  100, 1, 100, 1, 100, 1, 100, 1,
  10000, 1, 10000, 1, 10000, 1, 10000, 1,
], 16);

/** How many numbers the last run had after its first. */
export let laterNumbers: u32 = 0;

/** A bit for each comma in the 32 bytes at `p`. */
function commasAt(p: u32): u32 {
  const commas = i8x16.splat(<i8>Char.Comma);
  const low = i8x16.bitmask(i8x16.eq(v128.load(p), commas));
  return low | (i8x16.bitmask(i8x16.eq(v128.load(p, 16), commas)) << 16);
}

/** The number that 16 digits make. Neighbours merge in four rounds. */
function valueOf(digits: v128): i64 {
  const tens = v128.load(WEIGHTS);
  const twos = i16x8.narrow_i32x4_s(
    i32x4.dot_i16x8_s(i16x8.extend_low_i8x16_u(digits), tens),
    i32x4.dot_i16x8_s(i16x8.extend_high_i8x16_u(digits), tens),
  );
  const fours = i32x4.dot_i16x8_s(twos, v128.load(WEIGHTS, 16));
  const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(fours, fours), v128.load(WEIGHTS, 32));
  return <i64>i32x4.extract_lane(eights, 0) * 100_000_000 + i32x4.extract_lane(eights, 1);
}

/** Takes the text from `p` to `end` if it is like -0.0123, with one digit before the point. */
function takeShortDecimal(p: u32, end: u32, word: u32): bool {
  const isNegative = byteAt(p) == Char.Minus;
  p += <u32>isNegative;
  const whole = byteAt(p) - Char.Zero;
  const decimals = end - p - 2;
  if (byteAt(p + 1) != Char.Point || whole > 9 || decimals - 1 >= MOST_DECIMALS) return false;
  const digits = v128.and(
    i8x16.sub(v128.load(end - 16), i8x16.splat(<i8>Char.Zero)),
    v128.load(decimals, LAST_BYTES),
  );
  if (v128.any_true(i8x16.sub_sat_u(digits, i8x16.splat(9)))) return false;
  if (!word) return true;
  // Only the division rounds.
  const scale = inline.always(exactPower(decimals));
  const value = (<f64>(<i32>whole) * scale + <f64>inline.always(valueOf(digits))) / scale;
  inline.always(pushDouble(reinterpret<f64>(reinterpret<u64>(value) | ((<u64>isNegative) << 63))));
  store<u32>(word, Tag.Double);
  return true;
}

/** Takes numbers while a comma, at most one space and another follow. Returns the end of the last, or 0. */
function takeNumberRun(p: u32, word: u32): u32 {
  const step: u32 = word ? 4 : 0;
  const keepsText = has(Flag.NumberText);
  let end: u32 = 0;
  let count: u32 = 0;
  while (true) {
    const comma = p + ctz(inline.always(commasAt(p)));
    const hasComma = byteAt(comma) == Char.Comma;
    p += <u32>(byteAt(p) == Char.Space);
    let next = comma;
    if (!hasComma || keepsText || !inline.always(takeShortDecimal(p, comma, word)))
      next = word ? inline.always(readNumber(p, word)) : inline.always(skipNumber(p));
    if (!next) break;
    end = next;
    count++;
    if (!hasComma || end != comma) break;
    p = comma + 1;
    word += step;
  }
  laterNumbers = count ? count - 1 : 0;
  return end;
}

/**
 * Goes on from the comma at `end`, after the integer in `word`, while integers of up to eight digits follow,
 * each with a comma after it. Returns the end of the last.
 */
function takeLaterIntegers(end: u32, word: u32): u32 {
  const first = word;
  let commas: u32;
  do {
    const block = end + 1;
    commas = inline.always(commasAt(block));
    if (!commas) break;
    do {
      const comma = block + ctz(commas);
      const p = end + 1 + <u32>(byteAt(end + 1) == Char.Space);
      const isNegative = byteAt(p) == Char.Minus;
      const digits = p + <u32>isNegative;
      const size = inline.always(indexWord(digits, comma - digits));
      // Minus zero is a double.
      if (size < <i32>isNegative) break;
      store<i32>((word += 4), select(-size, size, isNegative));
      end = comma;
    } while ((commas &= commas - 1));
  } while (!commas);
  laterNumbers = (word - first) >> 2;
  return end;
}

/**
 * As `readNumber`, or `skipNumber` if `word` is 0, for a member of an array that has several before it. If they
 * look like a vector or a list of integers, and are not indented, it goes on to those that follow.
 */
export function takeNumbers(p: u32, word: u32): u32 {
  laterNumbers = 0;
  const isInLine = byteAt(p - 2) > <u32>Char.Space;
  if (isInLine && byteAt(p + 1 + <u32>(byteAt(p) == Char.Minus)) == Char.Point) return takeNumberRun(p, word);
  if (!word) return skipNumber(p);
  const end = readNumber(p, word);
  if (!isInLine || !end || byteAt(end) != Char.Comma) return end;
  const tags = load<u32>(word) | load<u32>(word - 4) | load<u32>(word - 8) | load<u32>(word - 12);
  return (tags & 7) == Tag.Integer ? takeLaterIntegers(end, word) : end;
}

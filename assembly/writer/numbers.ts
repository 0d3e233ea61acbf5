import { computePowers } from "../numbers/powers";
import { Char } from "../shared/ascii";
import { Style, WriterRegion } from "../shared/writer-layout";
import { decimalExponent, LOG10_OF_2, LOG10_SHIFT, shortestDigits } from "../numbers/shortest";

const EIGHT_ZEROS: u64 = 0x3030303030303030;
const E8: u64 = 100_000_000;
const E16: u64 = 10_000_000_000_000_000;
/** Added to a smaller double, this rounds it to an integer that is then the low bits of the sum. */
const ROUNDER: f64 = 4503599627370496;
const ROUNDER_BITS: u64 = 0x4330000000000000;
const LAST_EXACT_TEN: u32 = 22;
const TENS: usize = memory.data((LAST_EXACT_TEN + 1) * 8, 8);

/** Fills the tables of digits and of powers of ten. */
export function computeNumberTables(): void {
  computePowers();
  for (let i = 0; i < 10000; i++) {
    const digits = (i / 1000) | (((i / 100) % 10) << 8) | (((i / 10) % 10) << 16) | ((i % 10) << 24);
    store<u32>(WriterRegion.Digits + (i << 2), digits);
  }
  for (let i: u32 = 0, ten: f64 = 1; i <= LAST_EXACT_TEN; i++, ten *= 10) store<f64>(TENS + (i << 3), ten);
}

/** The four digits of a number below 10^4, one per byte, the first in the low byte. */
function fourDigits(value: u32): u64 {
  return load<u32>(value << 2, WriterRegion.Digits);
}

function eightDigits(value: u32): u64 {
  const high = value / 10000;
  return fourDigits(high) | (fourDigits(value - high * 10000) << 32);
}

/** Writes the result of `eightDigits` without its leading zeros. */
function writeDigits(out: usize, digits: u64): usize {
  const leadingBits = ctz(digits | (1 << 56)) & 56;
  store<u64>(out, (digits | EIGHT_ZEROS) >> leadingBits);
  return out + 8 - <usize>(leadingBits >> 3);
}

function writeInteger(out: usize, value: u64): usize {
  if (value < E8) return inline.always(writeDigits(out, inline.always(eightDigits(<u32>value))));
  const high = value / E8;
  out = inline.always(writeDigits(out, inline.always(eightDigits(<u32>high))));
  store<u64>(out, inline.always(eightDigits(<u32>(value - high * E8))) | EIGHT_ZEROS);
  return out + 8;
}

/** Writes an integer of up to 20 digits. */
export function writeBigint(out: usize, size: u64, isNegative: bool): usize {
  store<u8>(out, Char.Minus);
  out += usize(isNegative);
  if (size < E16) return writeInteger(out, size);
  const high = size / E8;
  out = writeInteger(out, high);
  store<u64>(out, eightDigits(<u32>(size - high * E8)) | EIGHT_ZEROS);
  return out + 8;
}

/** Lays out a positive double as ECMAScript's Number::toString does. */
export function writeDecimal(out: usize, value: f64, style: i32): usize {
  const bits = reinterpret<u64>(value);
  // How many of the 17 digits stand before the decimal point. This guess may be one too few.
  let point = (((<i32>(bits >> 52) - 1023) * LOG10_OF_2) >> LOG10_SHIFT) + 1;
  // Most doubles were made from a short decimal. Only one of 15 digits can read back as a given double,
  // and dividing two exact doubles reads it back.
  const ten = load<f64>(TENS + (min<u32>(15 - point, LAST_EXACT_TEN) << 3));
  const rounded = value * ten + ROUNDER;
  let digits = (reinterpret<u64>(rounded) - ROUNDER_BITS) * 100;
  if (<u32>(15 - point) > LAST_EXACT_TEN || digits >= E16 * 10 || (rounded - ROUNDER) / ten != value) {
    digits = shortestDigits(bits);
    const short = digits < E16;
    point = decimalExponent + 17 - i32(short);
    digits = select<u64>(digits * 10, digits, short);
    for (; digits < E16; point--) digits *= 10;
  }

  const nine = digits / E8;
  const lead = <u32>nine / <u32>E8;
  const first = <u8>Char.Zero + <u8>lead;
  const zeros = i8x16.splat(<i8>Char.Zero);
  const upper = i64x2.splat(inline.always(eightDigits(<u32>(nine - lead * E8))));
  const rest = v128.or(
    i64x2.replace_lane(upper, 1, inline.always(eightDigits(<u32>(digits - nine * E8)))),
    zeros,
  );
  const count = 33 - clz(i8x16.bitmask(i8x16.ne(rest, zeros)));

  if (point <= 0 && point > -6) {
    store<u64>(out, EIGHT_ZEROS);
    store<u8>(out, Char.Point, 1);
    out += 2 - point;
    store<u8>(out, first);
    v128.store(out, rest, 1);
    return out + count;
  }
  store<u8>(out, first);
  const isUnsafe = value > f64.MAX_SAFE_INTEGER && (style & Style.UnsafeExponent) != 0;
  if (point > 0 && point <= 21 && !isUnsafe) {
    v128.store(out, rest, 1);
    if (count <= point) {
      store<u64>(out, EIGHT_ZEROS, 17);
      return out + point;
    }
    const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    store<u8>(out + point, Char.Point);
    v128.store(out + point, i8x16.swizzle(rest, i8x16.add(lanes, i8x16.splat(<i8>(point - 1)))), 1);
    return out + count + 1;
  }
  store<u8>(out, Char.Point, 1);
  v128.store(out, rest, 2);
  out += count + i32(count > 1);
  store<u8>(out, Char.LowerE);
  store<u8>(out, point > 0 ? Char.Plus : Char.Minus, 1);
  return writeDigits(out + 2, fourDigits(abs(point - 1)) << 32);
}

/** Writes a finite double as JavaScript does, and returns the end. May overwrite 40 bytes. */
export function writeNumber(out: usize, value: f64, style: i32): usize {
  store<u8>(out, Char.Minus);
  out += usize(value < 0);
  const size = abs(value);
  const rounded = size + ROUNDER;
  const integer = reinterpret<u64>(rounded) - ROUNDER_BITS;
  if (rounded - ROUNDER == size) {
    if (integer < 1 << 52) return inline.always(writeInteger(out, integer));
  }
  return writeDecimal(out, size, style);
}

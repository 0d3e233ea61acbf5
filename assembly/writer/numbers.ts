import { decimalExponent, shortestDigits } from "./shortest";

const ZERO: u8 = 0x30;
const POINT: u8 = 0x2e;
const MINUS: u8 = 0x2d;
const PLUS: u8 = 0x2b;
const LETTER_E: u8 = 0x65;
const EIGHT_ZEROS: u64 = 0x3030303030303030;
const E8: u64 = 100_000_000;
const E16: u64 = 10_000_000_000_000_000;
const MAX_SAFE_INTEGER: f64 = 9007199254740991;

/** The eight digits of a number below 10^8, one per byte, the first in the low byte. */
function spreadDigits(value: u64): u64 {
  // Each step splits every lane in two, dividing by a multiplication.
  const fours = (value << 32) - ((value * 109951163) >> 40) * ((10000 << 32) - 1);
  const twos = (fours << 16) - (((fours * 10486) >> 20) & 0x7f0000007f) * ((100 << 16) - 1);
  return (twos << 8) - (((twos * 103) >> 10) & 0x000f000f000f000f) * ((10 << 8) - 1);
}

/** Writes a number below 10^8. */
function writeShort(out: usize, value: u64): usize {
  const digits = inline.always(spreadDigits(value));
  const leadingBits = ctz(digits | (1 << 56)) & 56;
  store<u64>(out, (digits | EIGHT_ZEROS) >> leadingBits);
  return out + 8 - <usize>(leadingBits >> 3);
}

function writeInteger(out: usize, value: u64): usize {
  if (value < E8) return inline.always(writeShort(out, value));
  const high = value / E8;
  out = inline.always(writeShort(out, high));
  store<u64>(out, inline.always(spreadDigits(value - high * E8)) | EIGHT_ZEROS);
  return out + 8;
}

/** Lays out a positive double as ECMAScript's Number::toString does. */
function writeDecimal(out: usize, value: f64): usize {
  let digits = inline.always(shortestDigits(reinterpret<u64>(value)));
  const short = digits < E16;
  // How many of the 17 digits stand before the decimal point.
  let point = decimalExponent + 17 - i32(short);
  digits = select<u64>(digits * 10, digits, short);
  for (; digits < E16; point--) digits *= 10;

  const nine = digits / E8;
  const lead = <u32>nine / <u32>E8;
  const first = ZERO + <u8>lead;
  const zeros = i8x16.splat(ZERO);
  const upper = i64x2.splat(inline.always(spreadDigits(nine - lead * E8)));
  const rest = v128.or(i64x2.replace_lane(upper, 1, inline.always(spreadDigits(digits - nine * E8))), zeros);
  const count = 33 - clz(i8x16.bitmask(i8x16.ne(rest, zeros)));

  if (point <= 0 && point > -6) {
    store<u64>(out, EIGHT_ZEROS);
    store<u8>(out, POINT, 1);
    out += 2 - point;
    store<u8>(out, first);
    v128.store(out, rest, 1);
    return out + count;
  }
  store<u8>(out, first);
  if (point > 0 && point <= 21) {
    v128.store(out, rest, 1);
    if (count <= point) {
      store<u64>(out, EIGHT_ZEROS, 17);
      return out + point;
    }
    const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    store<u8>(out + point, POINT);
    v128.store(out + point, i8x16.swizzle(rest, i8x16.add(lanes, i8x16.splat(<i8>(point - 1)))), 1);
    return out + count + 1;
  }
  store<u8>(out, POINT, 1);
  v128.store(out, rest, 2);
  out += count + i32(count > 1);
  store<u8>(out, LETTER_E);
  store<u8>(out, point > 0 ? PLUS : MINUS, 1);
  return writeShort(out + 2, abs(point - 1));
}

/** Writes a finite double as JavaScript does, and returns the end. May overwrite 40 bytes. */
export function writeNumber(out: usize, value: f64): usize {
  store<u8>(out, MINUS);
  out += usize(value < 0);
  const size = abs(value);
  if (trunc(size) == size && size <= MAX_SAFE_INTEGER) return inline.always(writeInteger(out, <i64>size));
  return writeDecimal(out, size);
}

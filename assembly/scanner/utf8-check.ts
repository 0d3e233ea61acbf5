// Checks UTF-8 (RFC 3629, section 4) by the method of Keiser and Lemire. Each pair of bytes is looked up by
// three of its four nibbles. Every entry has a bit for each fault that its nibble allows; one in all three is real.
import { Region } from "../shared/layout";

/** A lead byte, then no continuation. */
const SHORT: u8 = 1;
/** ASCII, then a continuation. */
const LONG: u8 = 2;
/** E0, then 80 to 9F. */
const OVERLONG_3: u8 = 4;
/** F4 or more, then 90 to BF. */
const LARGE: u8 = 8;
/** ED, then A0 to BF. */
const SURROGATE: u8 = 16;
/** C0 or C1, then a continuation. */
const OVERLONG_2: u8 = 32;
/** F0, or F5 or more, then 80 to 8F. */
const EDGE_4: u8 = 64;
/** Two continuations, which is right exactly where a lead byte further back asks for it. */
const TWICE: u8 = 128;
const ANY_LOW: u8 = SHORT | LONG | TWICE;
const ANY_CONTINUATION: u8 = LONG | OVERLONG_2 | TWICE;
const PAST_F4: u8 = ANY_LOW | LARGE | EDGE_4;

// prettier-ignore
const TABLES: usize = memory.data<u8>([
  // By the first byte's high nibble.
  LONG, LONG, LONG, LONG, LONG, LONG, LONG, LONG,
  TWICE, TWICE, TWICE, TWICE,
  SHORT | OVERLONG_2, SHORT, SHORT | OVERLONG_3 | SURROGATE, SHORT | LARGE | EDGE_4,
  // By its low nibble.
  ANY_LOW | OVERLONG_2 | OVERLONG_3 | EDGE_4, ANY_LOW | OVERLONG_2, ANY_LOW, ANY_LOW,
  ANY_LOW | LARGE, PAST_F4, PAST_F4, PAST_F4,
  PAST_F4, PAST_F4, PAST_F4, PAST_F4, PAST_F4, PAST_F4 | SURROGATE, PAST_F4, PAST_F4,
  // By the second byte's high nibble.
  SHORT, SHORT, SHORT, SHORT, SHORT, SHORT, SHORT, SHORT,
  ANY_CONTINUATION | OVERLONG_3 | EDGE_4, ANY_CONTINUATION | OVERLONG_3 | LARGE,
  ANY_CONTINUATION | SURROGATE | LARGE, ANY_CONTINUATION | SURROGATE | LARGE,
  SHORT, SHORT, SHORT, SHORT,
  // To splat: a nibble's mask, the high bit, and what leaves that bit in the leads of three and of four bytes.
  0x0f, 0x80, 0xe0 - 0x80, 0xf0 - 0x80,
], 16);

export function isUtf8(end: u32): bool {
  const byFirstHigh = v128.load(TABLES);
  const byFirstLow = v128.load(TABLES, 16);
  const bySecondHigh = v128.load(TABLES, 32);
  const nibble = v128.load8_splat(TABLES, 48);
  const highBit = v128.load8_splat(TABLES, 49);
  const belowThree = v128.load8_splat(TABLES, 50);
  const belowFour = v128.load8_splat(TABLES, 51);
  let faults = i8x16.splat(0);
  for (let block: u32 = Region.Input; block <= end; block += 64) {
    const front = v128.or(v128.or(v128.load(block - 3), v128.load(block)), v128.load(block, 16));
    if (!i8x16.bitmask(v128.or(front, v128.or(v128.load(block, 32), v128.load(block, 48))))) continue;
    for (let p = block; p < block + 64; p += 16) {
      const first = v128.load(p - 1);
      const ofFirst = v128.and(
        i8x16.swizzle(byFirstHigh, v128.and(i16x8.shr_u(first, 4), nibble)),
        i8x16.swizzle(byFirstLow, v128.and(first, nibble)),
      );
      const ofPair = v128.and(
        ofFirst,
        i8x16.swizzle(bySecondHigh, v128.and(i16x8.shr_u(v128.load(p), 4), nibble)),
      );
      const farLead = v128.or(
        i8x16.sub_sat_u(v128.load(p - 2), belowThree),
        i8x16.sub_sat_u(v128.load(p - 3), belowFour),
      );
      faults = v128.or(faults, v128.xor(ofPair, v128.and(farLead, highBit)));
    }
  }
  return !v128.any_true(faults);
}

// A bit for each byte of the window that plain ASCII text cannot have: a quote, a backslash, a control
// byte or one above 127. Finding a string's end here takes less than half as long as a vector compare.
import { Region } from "../shared/layout";

const BITS: usize = Region.Delimiters - (Region.Input >> 3);

// V8 builds a constant vector anew at each use, so loops load theirs beforehand.
const VECTORS: usize = memory.data<u64>(
  [
    0x0202020202020202, 0x0202020202020202, 0x2121212121212121, 0x2121212121212121, 0x5c5c5c5c5c5c5c5c,
    0x5c5c5c5c5c5c5c5c,
  ],
  16,
);

function maskOf(bytes: v128, twos: v128, limits: v128, backslashes: v128): i32 {
  // Flipping bit 1 makes the quote 0x20, next to the control bytes, and keeps those below it.
  const low = i8x16.lt_s(v128.xor(bytes, twos), limits);
  return i8x16.bitmask(v128.or(low, i8x16.eq(bytes, backslashes)));
}

/** Marks the window and the NUL after it. Returns whether it is all ASCII. */
export function markDelimiters(end: u32): bool {
  const twos = v128.load(VECTORS);
  const limits = v128.load(VECTORS, 16);
  const backslashes = v128.load(VECTORS, 32);
  let seen = twos;
  for (let p: u32 = Region.Input, at: u32 = Region.Delimiters; p <= end; p += 64, at += 8) {
    const a = v128.load(p);
    const b = v128.load(p, 16);
    const c = v128.load(p, 32);
    const d = v128.load(p, 48);
    seen = v128.or(seen, v128.or(v128.or(a, b), v128.or(c, d)));
    store<u16>(at, inline.always(maskOf(a, twos, limits, backslashes)));
    store<u16>(at, inline.always(maskOf(b, twos, limits, backslashes)), 2);
    store<u16>(at, inline.always(maskOf(c, twos, limits, backslashes)), 4);
    store<u16>(at, inline.always(maskOf(d, twos, limits, backslashes)), 6);
  }
  return i8x16.bitmask(seen) == 0;
}

/** The bits of the 32 bytes at `p`. Those past the window's NUL mean nothing. */
export function delimitersAt(p: u32): u32 {
  return <u32>(load<u64>(p >> 3, BITS) >> (p & 7));
}

export function nextDelimiter(p: u32): u32 {
  let delimiters: u64;
  // The shift leaves at least 57 bits.
  while (!(delimiters = load<u64>(p >> 3, BITS) >> (p & 7))) p += 56;
  return p + <u32>ctz(delimiters);
}

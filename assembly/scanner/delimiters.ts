// A bit for each byte of the window that plain ASCII text cannot have: a quote, a backslash, a control
// byte or one above 127. Finding a string's end here takes less than half as long as a vector compare.
import { Char } from "../shared/ascii";
import { Region } from "../shared/layout";

const BITS: usize = Region.Delimiters - (Region.Input >> 3);

function markBlock(p: u32, at: u32): void {
  const bytes = v128.load(p);
  // Flipping bit 1 makes the quote 0x20, next to the control bytes, and keeps those below it.
  const low = i8x16.lt_s(v128.xor(bytes, i8x16.splat(2)), i8x16.splat(0x21));
  store<u16>(at, i8x16.bitmask(v128.or(low, i8x16.eq(bytes, i8x16.splat(<i8>Char.Backslash)))));
}

/** Marks the window and the NUL after it. */
export function markDelimiters(end: u32): void {
  for (let p: u32 = Region.Input, at: u32 = Region.Delimiters; p <= end; p += 32, at += 4) {
    inline.always(markBlock(p, at));
    inline.always(markBlock(p + 16, at + 2));
  }
}

/** The bits of the 32 bytes at `p`. Those past the window's NUL mean nothing. */
export function delimitersAt(p: u32): u32 {
  return <u32>(load<u64>(p >> 3, BITS) >> (p & 7));
}

export function nextDelimiter(p: u32): u32 {
  let delimiters: u32;
  while (!(delimiters = inline.always(delimitersAt(p)))) p += 32;
  return p + ctz(delimiters);
}

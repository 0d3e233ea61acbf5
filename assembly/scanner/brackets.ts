// Passes over the inside of a container for the incremental parser: follows strings and counts brackets.
// src/api/incremental/boundary.ts is the plain counterpart.
import { Char } from "../shared/ascii";
import { Passed, Within } from "../shared/brackets";

const CASE_BIT: u8 = 0x20;

function bitsOf(bytes: v128, byte: u8): u32 {
  return i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(<i8>byte)));
}

function pack(length: u32, within: u32, depth: u32): u32 {
  return length | (within << Passed.WithinShift) | (depth << Passed.DepthShift);
}

/** Turns UTF-16 into a byte per unit, in place. A unit above 255 becomes 0 or 255. */
export function narrowUnits(start: u32, length: u32): void {
  for (let i: u32 = 0; i < length; i += 16) {
    const p = start + 2 * i;
    v128.store(start + i, i8x16.narrow_i16x8_u(v128.load(p), v128.load(p, 16)));
  }
}

/** Stops at the end, or before a bracket that closes the last container or goes beyond `maxDepth`. Gives a `Passed`. */
export function passBrackets(start: u32, length: u32, within: u32, depth: u32, maxDepth: u32): u32 {
  for (let i: u32 = 0; i < length;) {
    if (within == Within.Escape) {
      within = Within.String;
      i++;
      continue;
    }
    const bytes = v128.load(start + i);
    // A step ends with its first backslash, so no quote in it is escaped.
    const backslashes = inline.always(bitsOf(bytes, <u8>Char.Backslash));
    let step = min<u32>(16, length - i);
    let endsInBackslash = false;
    if (backslashes != 0 && ctz(backslashes) < step) {
      step = ctz(backslashes) + 1;
      endsInBackslash = true;
    }
    // Each bit becomes the parity of the quotes up to it, which is set inside a string.
    let quoted = inline.always(bitsOf(bytes, <u8>Char.Quote));
    quoted ^= quoted << 1;
    quoted ^= quoted << 2;
    quoted ^= quoted << 4;
    quoted ^= quoted << 8;
    quoted ^= 0 - within;

    const folded = v128.or(bytes, i8x16.splat(CASE_BIT));
    const opening = inline.always(bitsOf(folded, <u8>Char.OpenBrace));
    const closing = inline.always(bitsOf(folded, <u8>Char.CloseBrace));
    for (let rest = (opening | closing) & ~quoted & ((1 << step) - 1); rest != 0; rest &= rest - 1) {
      const at = ctz(rest);
      const next = depth + ((opening >> at) & 1) * 2 - 1;
      if (next == 0 || next > maxDepth) return pack(i + at, Within.Structure, depth);
      depth = next;
    }
    within = (quoted >> (step - 1)) & 1;
    if (endsInBackslash && within == Within.String) within = Within.Escape;
    i += step;
  }
  return pack(length, within, depth);
}

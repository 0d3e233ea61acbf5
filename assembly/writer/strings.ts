import { Char } from "../shared/ascii";
import { Style, WriterRegion, WriterRegister } from "../shared/writer-layout";
import { narrowRun, runEnd } from "./utf8";

/** The letters of the escapes for U+0008 to U+000D, from the low byte: b t n (none) f r. */
const ESCAPE_LETTERS: u64 = 0x7266006e7462;

/** Where the Latin letters and their accents end, and Greek begins. */
const PAST_LATIN: u32 = 0x370;

// V8 rebuilds a constant vector at each use, which costs more than a load.
const QUOTES = memory.data<u64>([0x2222222222222222, 0x2222222222222222], 16);
const BACKSLASHES = memory.data<u64>([0x5c5c5c5c5c5c5c5c, 0x5c5c5c5c5c5c5c5c], 16);
const SLASHES = memory.data<u64>([0x2f2f2f2f2f2f2f2f, 0x2f2f2f2f2f2f2f2f], 16);
const SPACES = memory.data<u64>([0x2020202020202020, 0x2020202020202020], 16);

function writeUnicodeEscape(out: usize, unit: u32): usize {
  const nibbles = (unit >> 12) | (unit & 0xf00) | ((unit & 0xf0) << 12) | ((unit & 0xf) << 24);
  const letters = ((nibbles + 0x06060606) >> 4) & 0x01010101;
  store<u8>(out, Char.Backslash);
  store<u8>(out, Char.LowerU, 1);
  // "0" is 0x30, and "a" lies 39 past the place of a tenth digit.
  store<u32>(out, nibbles + 0x30303030 + letters * 39, 2);
  return out + 6;
}

function writeAsciiEscape(out: usize, unit: u32): usize {
  let letter = unit;
  if (unit < <u32>Char.Space) letter = unit - 8 < 6 ? <u8>(ESCAPE_LETTERS >> ((unit - 8) << 3)) : 0;
  if (letter == 0) return writeUnicodeEscape(out, unit);
  store<u16>(out, Char.Backslash | (letter << 8));
  return out + 2;
}

/** Writes a code point from U+0080 to U+FFFF. */
function writeUtf8(out: usize, unit: u32): usize {
  if (unit < 0x800) {
    store<u16>(out, 0x80c0 | (unit >> 6) | ((unit & 0x3f) << 8));
    return out + 2;
  }
  store<u32>(out, 0x8080e0 | (unit >> 12) | ((unit & 0xfc0) << 2) | ((unit & 0x3f) << 16));
  return out + 3;
}

function writePair(out: usize, high: u32, low: u32): usize {
  const point = 0x10000 + ((high & 0x3ff) << 10) + (low & 0x3ff);
  const tail = ((point & 0x3f000) >> 4) | ((point & 0xfc0) << 10) | ((point & 0x3f) << 24);
  store<u32>(out, 0x808080f0 | (point >> 18) | tail);
  return out + 4;
}

/**
 * Writes the UTF-16 text between two addresses as UTF-8, and returns the end of the output.
 * At a lone surrogate that the style does not allow, returns that end negated.
 */
export function writeText(out: usize, from: usize, to: usize, style: i32, escapes: bool): isize {
  const slashes = style & Style.EscapeSlash ? SLASHES : QUOTES;
  while (true) {
    // Narrowing saturates to 0 or 255, so all that is not ASCII is below a space as a signed byte.
    const bytes = i8x16.narrow_i16x8_u(v128.load(from), v128.load(from, 16));
    const marks = v128.or(i8x16.eq(bytes, v128.load(QUOTES)), i8x16.eq(bytes, v128.load(BACKSLASHES)));
    const others = v128.or(i8x16.lt_s(bytes, v128.load(SPACES)), i8x16.eq(bytes, v128.load(slashes)));
    const delimiters = i8x16.bitmask(v128.or(marks, others));
    v128.store(out, bytes);
    const left = (to - from) >> 1;
    // A branch, so that the next load of a long string does not wait for this mask.
    if (delimiters == 0 && left > 16) {
      from += 32;
      out += 16;
      continue;
    }
    const clean = <usize>ctz(delimiters);
    if (clean >= left) return out + left;
    from += clean << 1;
    out += clean;

    let unit = <u32>load<u16>(from);
    if (unit < 0x80) {
      from += 2;
      if (escapes) out = writeAsciiEscape(out, unit);
      else out++;
      continue;
    }
    const lastRaw: u32 = style & Style.Ascii ? 0x7f : style & Style.Latin1 ? 0xff : 0xffff;
    store<i32>(WriterRegion.Registers + (WriterRegister.Wide << 2), lastRaw >> 7);
    // An accent or a dash mostly stands alone among ASCII, and is quicker to write by itself.
    if (min<u32>(unit, load<u16>(from, 2)) >= PAST_LATIN && unit < 0xd800 && lastRaw == 0xffff) {
      out = narrowRun(out, from, to, load<u8>(slashes));
      from = runEnd;
      continue;
    }
    do {
      from += 2;
      if ((unit & 0xf800) != 0xd800) {
        out = unit > lastRaw ? writeUnicodeEscape(out, unit) : inline.always(writeUtf8(out, unit));
      } else if (unit < 0xdc00 && from < to && (load<u16>(from) & 0xfc00) == 0xdc00) {
        const low = <u32>load<u16>(from);
        from += 2;
        out =
          unit > lastRaw ? writeUnicodeEscape(writeUnicodeEscape(out, unit), low) : writePair(out, unit, low);
      } else if (style & Style.ReplaceSurrogates) {
        out = unit > lastRaw ? writeUnicodeEscape(out, Char.Replacement) : writeUtf8(out, Char.Replacement);
      } else if (style & Style.EscapeSurrogates) {
        out = writeUnicodeEscape(out, unit);
      } else {
        return -(<isize>out);
      }
      unit = load<u16>(from);
    } while (unit >= 0x80 && from < to);
  }
}

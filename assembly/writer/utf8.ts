// UTF-16 to UTF-8, eight units at a time, for text that is mostly not ASCII.
import { Char } from "../shared/ascii";
import { WriterRegion } from "../shared/writer-layout";

/** Where `narrowRun` stopped reading. */
export let runEnd: usize = 0;

/**
 * Four units lie in four bytes each: lead, middle, last, unused. A shape has a low bit for each unit that needs
 * its middle byte and a high bit for each that needs its lead too. Its shuffle packs the bytes that are needed.
 */
function computeShuffles(): void {
  for (let shape = 0; shape < 256; shape++) {
    let out: usize = WriterRegion.Shuffles + (shape << 4);
    for (let unit = 0; unit < 4; unit++) {
      if (shape & (0x10 << unit)) store<u8>(out++, unit * 4);
      if (shape & (1 << unit)) store<u8>(out++, unit * 4 + 1);
      store<u8>(out++, unit * 4 + 2);
    }
  }
}

function pack(out: usize, bytes: v128, shape: i32): usize {
  v128.store(out, i8x16.swizzle(bytes, v128.load(shape << 4, WriterRegion.Shuffles)));
  return out + 4 + popcnt(shape);
}

/**
 * Writes text until a surrogate, a unit that may need an escape, or a stretch of ASCII. `slash` is one more
 * unit to stop at. Returns the end of the output, and may overwrite 28 bytes after it.
 */
export function narrowRun(out: usize, from: usize, to: usize, slash: u16): usize {
  if (!load<u8>(WriterRegion.Shuffles)) computeShuffles();
  while (true) {
    const units = v128.load(from);
    const top = i16x8.shr_u(units, 11);
    const isAscii = i16x8.le_u(units, i16x8.splat(0x7f));
    const isShort = i16x8.eq(top, i16x8.splat(0));
    const payload = i16x8.splat(0x3f);
    const lead = i16x8.shr_u(units, 12);
    // In a character of two bytes the middle one leads, and so has one more high bit.
    const middle = v128.or(v128.and(i16x8.shr_u(units, 6), payload), v128.and(isShort, i16x8.splat(0x40)));
    const front = v128.or(v128.or(lead, i16x8.shl(middle, 8)), i16x8.splat(<i16>0x80e0));
    const last = v128.bitselect(units, v128.or(v128.and(units, payload), i16x8.splat(0x80)), isAscii);
    const middles = i16x8.bitmask(isAscii) ^ 0xff;
    const leads = i16x8.bitmask(isShort) ^ 0xff;
    const low = v128.shuffle<u16>(front, last, 0, 8, 1, 9, 2, 10, 3, 11);
    const high = v128.shuffle<u16>(front, last, 4, 12, 5, 13, 6, 14, 7, 15);
    const half = inline.always(pack(out, low, (middles & 0xf) | ((leads & 0xf) << 4)));
    const end = inline.always(pack(half, high, (middles >> 4) | (leads & 0xf0)));

    const marks = v128.or(
      i16x8.eq(units, i16x8.splat(<i16>Char.Quote)),
      i16x8.eq(units, i16x8.splat(<i16>Char.Backslash)),
    );
    const others = v128.or(
      i16x8.lt_u(units, i16x8.splat(<i16>Char.Space)),
      i16x8.eq(units, i16x8.splat(slash)),
    );
    const isSurrogate = i16x8.eq(top, i16x8.splat(<i16>(0xd800 >> 11)));
    const stops = i16x8.bitmask(v128.or(v128.or(marks, others), isSurrogate));
    const left = (<u32>(to - from)) >> 1;
    if (stops == 0 && middles != 0 && left > 8) {
      from += 16;
      out = end;
      continue;
    }
    const count = min<u32>(ctz(stops | 0x100), left);
    const taken = (1 << count) - 1;
    runEnd = from + (count << 1);
    return out + count + popcnt(middles & taken) + popcnt(leads & taken);
  }
}

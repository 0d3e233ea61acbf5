// Well-formed UTF-8 to UTF-16.

/** By an 8-bit mask, the shuffle that packs the 16-bit lanes that it names. */
const PACKS: usize = memory.data(256 * 16, 16);

// V8 builds a constant vector anew at each use, which takes longer than loading one.
const LANES: usize = memory.data<u32>([0x003f003f, 0x07ff07ff, 0x00df00df, 0x007f007f], 16);

export function computePacks(): void {
  if (load<u16>(PACKS + 16)) return;
  for (let mask: u32 = 0; mask < 256; mask++) {
    for (let rest = mask, out = PACKS + (mask << 4); rest; rest &= rest - 1, out += 2) {
      store<u16>(out, ctz(rest) * 0x202 + 0x100);
    }
  }
}

export function surrogatePair(codePoint: u32): u32 {
  return (0xd7c0 + (codePoint >> 10)) | ((0xdc00 | (codePoint & 0x3ff)) << 16);
}

/** The surrogates of the four-byte character at `p`. */
export function fourBytePair(p: u32): u32 {
  const bits = bswap(load<u32>(p));
  return surrogatePair(
    ((bits >> 6) & 0x1c0000) | ((bits >> 4) & 0x3f000) | ((bits >> 2) & 0xfc0) | (bits & 0x3f),
  );
}

/** A bit for each byte that starts a four-byte character. */
export function fourByteMask(bytes: v128): i32 {
  return i8x16.bitmask(i8x16.sub_sat_u(bytes, i8x16.splat(<i8>(0xf0 - 0x80))));
}

/** Decodes 8 lanes as if a character began at each, then packs those in `starts`, where one does. */
function widenHalf(p: u32, starts: i32, out: u32): u32 {
  const payload = v128.load32_splat(LANES, 0);
  const first = v128.load8x8_u(p);
  const two = v128.or(i16x8.shl(first, 6), v128.and(v128.load8x8_u(p, 1), payload));
  const three = v128.or(i16x8.shl(two, 6), v128.and(v128.load8x8_u(p, 2), payload));
  const multiple = v128.bitselect(
    three,
    v128.and(two, v128.load32_splat(LANES, 4)),
    i16x8.gt_s(first, v128.load32_splat(LANES, 8)),
  );
  const units = v128.bitselect(multiple, first, i16x8.gt_s(first, v128.load32_splat(LANES, 12)));
  v128.store(out, i8x16.swizzle(units, v128.load(starts << 4, PACKS)));
  return out + (popcnt(starts) << 1);
}

/**
 * Widens the characters that start in the 16 bytes at `p` and before the lowest bit of `delimiters`,
 * which must include `fourByteMask`. Returns the new end of `out`.
 */
export function widenBlock(p: u32, delimiters: i32, out: u32): u32 {
  const starts =
    i8x16.bitmask(i8x16.gt_s(v128.load(p), i8x16.splat(<i8>0xbf))) & (delimiters - 1) & ~delimiters;
  out = inline.always(widenHalf(p, starts & 0xff, out));
  return inline.always(widenHalf(p + 8, starts >> 8, out));
}

/** Widens the bytes from `p` to `end`, and returns how many units it wrote at `start`. */
export function widenUtf8(p: u32, end: u32, start: u32): u32 {
  computePacks();
  let out = start;
  while (p < end) {
    const bytes = v128.load(p);
    if (!i8x16.bitmask(bytes) && end - p >= 16) {
      v128.store(out, i16x8.extend_low_i8x16_u(bytes));
      v128.store(out, i16x8.extend_high_i8x16_u(bytes), 16);
      p += 16;
      out += 32;
      continue;
    }
    const delimiters = fourByteMask(bytes) | (end - p < 16 ? 1 << (end - p) : 0);
    out = inline.always(widenBlock(p, delimiters, out));
    p += delimiters ? ctz(delimiters) : 16;
    if (!delimiters || p >= end) continue;
    store<u32>(out, fourBytePair(p));
    out += 4;
    p += 4;
  }
  return (out - start) >> 1;
}

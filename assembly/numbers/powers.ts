import { Region } from "../shared/layout";

export const MIN_POWER = -348;
export const MAX_POWER = 347;

const LIMBS = 32;
const BIG: usize = memory.data(LIMBS * 4 + 16, 8) + 16;

/** Bits `from` to `from + 64` of BIG, counted down from its highest set bit. */
function leadingBits(from: i32): u64 {
  let top = LIMBS - 1;
  while (load<u32>(BIG + (top << 2)) == 0) top--;
  const shift = <u64>clz(load<u32>(BIG + (top << 2)));
  const at = BIG + ((top - (from >> 5)) << 2);
  return (load<u64>(at - 4) << shift) | (((<u64>load<u32>(at - 8)) << shift) >> 32);
}

function record(power: i32): void {
  store<u64>(powerAddress(power), leadingBits(64));
  store<u64>(powerAddress(power), leadingBits(0), 8);
}

/** Where the top 128 bits of 10^power lie, rounded down: the low half, then the high half. */
export function powerAddress(power: i32): usize {
  return Region.Powers + ((power - MIN_POWER) << 4);
}

/**
 * Fills the table, which takes microseconds and would add 11 KB that gzip cannot shrink.
 * A power of ten has the significand of that power of five, so fives are enough.
 */
export function computePowers(): void {
  if (load<u64>(powerAddress(MIN_POWER), 8)) return;
  store<u32>(BIG, 1);
  for (let power = 0; power <= MAX_POWER; power++) {
    record(power);
    let carry: u64 = 0;
    for (let i = 0; i < LIMBS; i++) {
      carry = <u64>load<u32>(BIG + (i << 2)) * 5 + (carry >> 32);
      store<u32>(BIG + (i << 2), <u32>carry);
    }
  }
  memory.fill(BIG, 0, LIMBS * 4);
  store<u32>(BIG + (LIMBS - 1) * 4, 1 << 31);
  for (let power = -1; power >= MIN_POWER; power--) {
    let rest: u64 = 0;
    for (let i = LIMBS - 1; i >= 0; i--) {
      rest = (rest << 32) | load<u32>(BIG + (i << 2));
      store<u32>(BIG + (i << 2), <u32>(rest / 5));
      rest %= 5;
    }
    record(power);
  }
}

/** The high 64 bits of a 128-bit product. */
export function multiplyHigh(a: u64, b: u64): u64 {
  const aLow = a & 0xffffffff;
  const aHigh = a >> 32;
  const bLow = b & 0xffffffff;
  const bHigh = b >> 32;
  const middle = aHigh * bLow + ((aLow * bLow) >> 32);
  return aHigh * bHigh + (middle >> 32) + ((aLow * bHigh + (middle & 0xffffffff)) >> 32);
}

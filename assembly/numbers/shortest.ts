// Raffaello Giulietti's Schubfach algorithm: the shortest decimal that reads back as a given double.
import { multiplyHigh, powerAddress } from "./powers";

/** log10(2) in fixed point, good for every exponent of a double. */
export const LOG10_OF_2 = 1262611;
export const LOG10_SHIFT = 22;
const HIDDEN_BIT: u64 = 1 << 52;
/** 5^55 is the last power of five that fits in the table's 128 bits. */
const LAST_EXACT_POWER: u32 = 55;

/** The power of ten by which to scale the last result of `shortestDigits`. */
export let decimalExponent: i32 = 0;

/** Keeps, in the low bit, whether anything was cut off. The rounded-up power accounts for a fraction of 1. */
function roundToOdd(whole: u64, fraction: u64): u64 {
  return whole | u64(fraction > 1);
}

/** The digits of a positive finite double, perhaps with trailing zeros: 16 or 17 unless it is subnormal. */
export function shortestDigits(bits: u64): u64 {
  const fraction = bits & (HIDDEN_BIT - 1);
  const biased = <i32>(bits >> 52);
  const significand = biased == 0 ? fraction : fraction | HIDDEN_BIT;
  const exponent = max(biased, 1) - 1075;
  // Just below a power of two, doubles lie twice as close.
  const lopsided = fraction == 0 && biased > 1;

  // The bare numbers are log10(4/3) and log2(10) in fixed point.
  const scale = (exponent * LOG10_OF_2 - (lopsided ? 524031 : 0)) >> LOG10_SHIFT;
  const shift = <u64>(exponent + ((-scale * 1741647) >> 19) + 1);
  decimalExponent = scale;

  const power = inline.always(powerAddress(-scale));
  const powerLow = load<u64>(power) + u64(<u32>-scale > LAST_EXACT_POWER);
  const powerHigh = load<u64>(power, 8);

  // Four times the scaled value, in 192 bits.
  const factor = significand << (shift + 2);
  const low = powerLow * factor;
  const carried = inline.always(multiplyHigh(powerLow, factor));
  const middle = powerHigh * factor + carried;
  const high = inline.always(multiplyHigh(powerHigh, factor)) + u64(middle < carried);
  const value = inline.always(roundToOdd(high, middle));

  // The bounds lie half a step away, which is the power shifted: that saves two more products.
  const up = shift + 1;
  const upMiddle = (powerHigh << up) | (powerLow >> (64 - up));
  const sum = middle + upMiddle;
  const upperMiddle = sum + u64(low + (powerLow << up) < low);
  const upperHigh = high + (powerHigh >> (64 - up)) + u64(sum < middle) + u64(upperMiddle < sum);

  const down = up - u64(lopsided);
  const downMiddle = (powerHigh << down) | (powerLow >> (64 - down));
  const difference = middle - downMiddle;
  const lowerMiddle = difference - u64(low < powerLow << down);
  const lowerHigh =
    high - (powerHigh >> (64 - down)) - u64(difference > middle) - u64(lowerMiddle > difference);

  // A bound itself reads back as this double only if the significand is even.
  const odd = significand & 1;
  const upper = inline.always(roundToOdd(upperHigh, upperMiddle)) - odd;
  const lower = inline.always(roundToOdd(lowerHigh, lowerMiddle)) + odd;

  const floor = value >> 2;
  const floorFits = lower <= floor << 2;
  const ceilingFits = (floor << 2) + 4 <= upper;
  const ceilingIsNearer = (value & 3) + (floor & 1) > 2;
  const nearest = floor + u64(select<bool>(ceilingFits, ceilingIsNearer, floorFits != ceilingFits));

  // At most one multiple of ten lies between the bounds, and it is shorter.
  const tens = (upper / 40) * 10;
  return select<u64>(tens, nearest, tens << 2 >= lower);
}

// Numbers are compared as the decimals that they spell, so that no digit is lost to a double.
import type { RawJson } from "./raw-json.js";

export type Numeric = number | bigint | RawJson;

/** `sign * digits * 10 ** exponent`. The digits neither start nor end with 0, so zero has none. */
interface Decimal {
  readonly sign: number;
  readonly digits: string;
  readonly exponent: number;
}

function decimalOf(number: Numeric): Decimal {
  const [, minus, whole, fraction = "", power = "0"] = /(-?)(\d+)(?:\.(\d+))?(?:e([-+]?\d+))?/i.exec(
    String(number),
  )!;
  const all = whole + fraction;
  const start = all.search(/[1-9]/);
  if (start < 0) return { sign: 0, digits: "", exponent: 0 };
  let end = all.length;
  while (all[end - 1] === "0") end--;
  return {
    sign: minus ? -1 : 1,
    digits: all.slice(start, end),
    exponent: Number(power) + whole.length - end,
  };
}

/** Negative, zero or positive as `left` is below, at or above `right`. */
export function compareNumbers(left: Numeric, right: Numeric): number {
  if (typeof left === "number" && typeof right === "number") return left - right;
  const a = decimalOf(left);
  const b = decimalOf(right);
  if (a.sign !== b.sign) return a.sign - b.sign;
  const magnitude = a.digits.length + a.exponent - (b.digits.length + b.exponent);
  return a.sign * (magnitude || Number(a.digits > b.digits) - Number(a.digits < b.digits));
}

export function isInteger(number: Numeric): boolean {
  if (typeof number === "number") return Number.isInteger(number);
  return typeof number === "bigint" || decimalOf(number).exponent >= 0;
}

const DIGITS_AT_A_TIME = 256;

export function isMultiple(number: Numeric, factor: Numeric): boolean {
  if (Number.isSafeInteger(number) && Number.isSafeInteger(factor)) {
    return (number as number) % (factor as number) === 0;
  }
  const a = decimalOf(number);
  const b = decimalOf(factor);
  if (a.sign === 0) return true;
  if (a.exponent < b.exponent) return false;
  // Zeros only add twos and fives, and the factor has fewer than four of either per digit.
  const digits = a.digits + "0".repeat(Math.min(a.exponent - b.exponent, 4 * b.digits.length));
  const divisor = BigInt(b.digits);
  // In pieces, because converting a long run of digits at once is not linear.
  let remainder = 0n;
  for (let start = 0; start < digits.length; start += DIGITS_AT_A_TIME) {
    remainder = BigInt(`${remainder}${digits.slice(start, start + DIGITS_AT_A_TIME)}`) % divisor;
  }
  return remainder === 0n;
}

/** A value that is the same for two numbers exactly when they are equal: the double, if there is one. */
export function numberKey(number: Numeric): number | string {
  if (typeof number === "number") return number;
  const double = Number(String(number));
  if (Number.isFinite(double) && compareNumbers(double, number) === 0) return double;
  const { sign, digits, exponent } = decimalOf(number);
  return `${sign < 0 ? "-" : ""}${digits}e${exponent}`;
}

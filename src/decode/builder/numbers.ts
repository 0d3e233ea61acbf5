// The numbers that the scanner leaves as text.
import { survives } from "../../values/decimal.js";
import { trustedRawJson } from "../../values/raw-json.js";
import type { DecodeSettings } from "../settings.js";

export const hexToDecimal = (digits: string): string => String(BigInt("0x" + digits));

/** Counts the numbers that were built as a `bigint` or a `RawJson`, so that a caller need not search a value for them. */
export const exactNumbers = { count: 0 };

export function exactly<Exact>(make: (text: string) => Exact, text: string): Exact {
  exactNumbers.count++;
  return make(text);
}

export function convertNumber(text: string, settings: DecodeSettings): unknown {
  if (settings.json5) text = text.replace(/0x(\w+)/, (_, digits: string) => hexToDecimal(digits));
  const value = Number(text);
  if (settings.isNative && !settings.allowBignum) return value;
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER && !/[.e]/i.test(text)) {
    return settings.allowBignum || settings.keepNumberText ? exactly(BigInt, text) : text;
  }
  if (settings.keepNumberText) return String(value) === text ? value : exactly(trustedRawJson, text);
  return settings.allowBignum && !survives(text, value) ? exactly(trustedRawJson, text) : value;
}

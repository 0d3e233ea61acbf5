// The numbers that the scanner hands over as text.
import { trustedRawJson } from "../values/raw-json.js";
import type { DecodeSettings } from "./settings.js";

/** The digits of a decimal from the first to the last that is not zero. */
function significantDigits(text: string): string {
  let end = text.search(/e/i);
  if (end < 0) end = text.length;
  let start = 0;
  // Zero, the point and the minus sign all sort below "1".
  while (start < end && text[start] < "1") start++;
  while (end > start && text[end - 1] < "1") end--;
  return text.slice(start, end).replace(".", "");
}

/** Whether `value`, the double nearest to `text`, is written with the same decimal value. */
function survives(text: string, value: number): boolean {
  return Number.isFinite(value) && significantDigits(text) === significantDigits(String(value));
}

export function convertNumber(text: string, settings: DecodeSettings): unknown {
  const value = Number(text);
  if (settings.roundIntegers) return value;
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER && !/[.e]/i.test(text)) {
    return settings.allowBignum || settings.keepNumberText ? BigInt(text) : text;
  }
  if (settings.keepNumberText) return String(value) === text ? value : trustedRawJson(text);
  return settings.allowBignum && !survives(text, value) ? trustedRawJson(text) : value;
}

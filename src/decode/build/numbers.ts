// The numbers that the scanner leaves as text.
import { survives } from "../../values/decimal.js";
import { trustedRawJson } from "../../values/raw-json.js";
import type { DecodeSettings } from "../settings.js";

export function convertNumber(text: string, settings: DecodeSettings): unknown {
  const value = Number(text);
  if (settings.isNative && !settings.allowBignum) return value;
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER && !/[.e]/i.test(text)) {
    return settings.allowBignum || settings.keepNumberText ? BigInt(text) : text;
  }
  if (settings.keepNumberText) return String(value) === text ? value : trustedRawJson(text);
  return settings.allowBignum && !survives(text, value) ? trustedRawJson(text) : value;
}

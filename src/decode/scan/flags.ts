import { Flag } from "../../../assembly/shared/scanner.js";
import { hasFilters } from "../builder/filters.js";
import type { DecodeSettings } from "../settings.js";

const when = (isOn: boolean, flags: number): number => (isOn ? flags : 0);

/** These let in text that is not JSON, but that a rewrite turns into JSON of the same value. */
export const LENIENT_FLAGS = Flag.Relaxed | Flag.Loose | Flag.BareKeys | Flag.SingleQuotes | Flag.Json5;

export function refusesKeys(settings: DecodeSettings): boolean {
  return settings.duplicateKeys === "error" || settings.protoKeys === "error";
}

function computeFlags(settings: DecodeSettings): number {
  return (
    when(settings.relaxed, Flag.Relaxed) |
    when(settings.loose, Flag.Loose) |
    when(settings.allowBarekey, Flag.BareKeys) |
    when(settings.allowSinglequote, Flag.SingleQuotes) |
    when(settings.json5, Flag.Json5 | Flag.SingleQuotes | Flag.NonFinite) |
    when(settings.allowTags, Flag.Tags | Flag.Events | Flag.Marks) |
    when(settings.nonFinite === "literal", Flag.NonFinite) |
    when(!settings.allowNonref, Flag.ContainersOnly) |
    when(settings.invalidUnicode === "replace", Flag.ReplaceInvalid) |
    when(settings.invalidUnicode === "keep", Flag.KeepSurrogates) |
    when(settings.allowPartial, Flag.Partial) |
    when(settings.isNative && !settings.allowBignum, Flag.RoundIntegers) |
    when(settings.allowBignum, Flag.Bignum) |
    when(settings.keepNumberText, Flag.Bignum | Flag.NumberText) |
    when(
      hasFilters(settings) || settings.duplicateKeys === "first" || settings.protoKeys === "drop",
      Flag.Events,
    ) |
    when(refusesKeys(settings), Flag.Events | Flag.Marks)
  );
}

let lastSettings: DecodeSettings | undefined;
let lastFlags = 0;

/** The scanner's flags for these settings. */
export function flagsOf(settings: DecodeSettings): number {
  if (settings !== lastSettings) {
    lastFlags = computeFlags(settings);
    lastSettings = settings;
  }
  return lastFlags;
}

/** Whether some errors show only when values are built, so that checking alone will not do. */
export function needsValues(settings: DecodeSettings): boolean {
  return settings.allowTags || refusesKeys(settings);
}

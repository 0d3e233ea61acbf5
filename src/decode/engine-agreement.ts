// Whether `JSON.parse` gives what the decoder would, if it takes the text at all. The engine's own searches tell,
// since they are fast from the first call. Each may raise a false alarm, and none may miss a difference.
import { Char } from "../../assembly/shared/ascii.js";
import { closes, hasEscapedKey } from "../values/tokens.js";
import { hasFilters } from "./builder/filters.js";
import type { DecodeSettings } from "./settings.js";

/**
 * A double keeps any 15 digits. A longer run that follows a quote starts no number. With the run first, and spelt
 * out, V8 skips through the text several times as fast.
 */
const longRunOf = (digit: string): RegExp => new RegExp(`${digit.repeat(16)}(?<![\\d."].{16})`);
const LONG_INTEGER = /* @__PURE__ */ longRunOf("\\d");
const LONG_NUMBER = /* @__PURE__ */ longRunOf("[\\d.]");
/** With fewer digits, only such an exponent can leave the range in which a double keeps them. */
const FAR_EXPONENT = /\d[eE][-+]?\d{3,}(?![^\s,\]}])/;
/** Any escaped surrogate, or a lone one: under the `u` flag the class matches no half of a pair. */
const SURROGATE = /\\u[dD][89a-fA-F]|[\ud800-\udfff]/u;
const PROTO_KEY = /__proto__"|prototype"/;

/** Whether no option calls back, shapes values, or acts on what a search cannot find. Lenient ones only take more. */
export function isPlainToEngine(settings: DecodeSettings): boolean {
  return (
    settings.allowNonref &&
    settings.duplicateKeys === "last" &&
    settings.booleanValues === undefined &&
    settings.orderKeys === undefined &&
    !settings.keepNumberText &&
    !settings.shrink &&
    !hasFilters(settings)
  );
}

export function has(text: string, pattern: RegExp): boolean {
  // The engine keeps the text of the last match as `RegExp.input`, so a second match lets go of it.
  return pattern.test(text) && /(?:)/.test("");
}

/** Counts `bracket`, in strings or not, up to just over `most`. One after `],` or `},` opens no new level, and is left out. */
function countLevels(text: string, bracket: string, most: number): number {
  let count = 0;
  for (let at = 0; count <= most && (at = text.indexOf(bracket, at) + 1) > 0;)
    if (at < 3 || text.charCodeAt(at - 2) !== Char.Comma || !closes(text.charCodeAt(at - 3))) count++;
  return count;
}

const mayBeTooDeep = (text: string, maxDepth: number): boolean =>
  text.length > 2 * maxDepth &&
  countLevels(text, "[", maxDepth) + countLevels(text, "{", maxDepth) > maxDepth;

export function mayNeedDecoder(text: string, settings: DecodeSettings): boolean {
  return (
    // V8 in Node 26 may take such a key for an earlier object's key that matches its raw text: after
    // `{"a":1,"\\":1}` it reads the same keys from `{"a":1,"\n":1}`. So a key can also be searched for as it is spelt.
    hasEscapedKey(text) ||
    (settings.protoKeys !== "keep" && has(text, PROTO_KEY)) ||
    (settings.allowBignum
      ? has(text, LONG_NUMBER) || has(text, FAR_EXPONENT)
      : !settings.isNative && has(text, LONG_INTEGER)) ||
    (settings.invalidUnicode !== "keep" && has(text, SURROGATE)) ||
    mayBeTooDeep(text, settings.maxDepth)
  );
}

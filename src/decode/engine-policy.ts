// Where the engine's own parser is faster, backend "auto" lets it build the value. All of that policy is
// here. It counts work and not time, since a worker has no clock. The engine gets only input for which its
// value is ours, and whatever it refuses goes to the decoder, so no result or error shows who did the work.
//
// It never gets a key with an escape: V8 in Node 26 may take that for an earlier object's key that matches
// its raw text, so that after `{"a":1,"\\":1}` it reads the same keys from `{"a":1,"\n":1}`.
import { Size } from "../../assembly/shared/layout.js";
import { Flag, Framing, Mode } from "../../assembly/shared/scanner.js";
import { copiesUnits, wasmExports } from "../backend/index.js";
import type { Chunk, Input } from "../values/input.js";
import { hasEscapedKey } from "../values/tokens.js";
import { flagsOf } from "./scan/flags.js";
import { finishScan, Scan, withScan } from "./scan/scan.js";
import type { DecodeSettings } from "./settings.js";

/** No longer input is left to the engine, which has no limit on members. */
const LONGEST = 4_000_000;

/** The lengths of input up to which the engine wins in this host, once all code is warm. */
function measuredLimits(): { readonly text: number; readonly bytes: number } {
  if (wasmExports === undefined) return { text: LONGEST, bytes: LONGEST };
  // Without `Buffer` a string reaches the scanner slowly.
  if (!copiesUnits || "Bun" in globalThis) return { text: LONGEST, bytes: 0 };
  return { text: 400, bytes: 0 };
}

/**
 * Warming our code up takes about as long as the engine needs for this much input, so a process that never
 * gets further is better off without. A call counts as at least `CALL_WORK` bytes.
 */
const COLD_WORK = 12_000_000;
const CALL_WORK = 4000;

const REVIVED_TEXT = 40_000_000;
const REVIVED_DEPTH = 256;
const MAY_BE_UNSAFE = /(^|[^\d."])\d{16}/;
const NATIVE_FLAGS = Flag.RoundIntegers | Flag.KeepSurrogates;

const limits = /* @__PURE__ */ measuredLimits();
let work = 0;
let utf8: TextDecoder | undefined;

function check(input: Chunk, settings: DecodeSettings): void {
  withScan(new Scan(settings, { format: Framing.Single, mode: Mode.Check, input }), finishScan);
}

const hasNativeRules = (settings: DecodeSettings): boolean =>
  flagsOf(settings) === NATIVE_FLAGS && settings.maxDepth === Size.Depth;
const givesPlainValues = (settings: DecodeSettings): boolean =>
  settings.booleanValues === undefined && !settings.shrink;

/** Whether `JSON.parse` takes `input` and can revive it. It recurses, and has no limit on members. */
export function suitsNativeReviver(input: Input, settings: DecodeSettings): input is string {
  if (typeof input !== "string" || input[0] === "\ufeff" || input.length > REVIVED_TEXT) return false;
  if (!hasNativeRules(settings) || !givesPlainValues(settings) || settings.maxSize > 0) return false;
  if (hasEscapedKey(input)) return false;
  try {
    check(input, { ...settings, maxDepth: REVIVED_DEPTH });
    return true;
  } catch {
    return false;
  }
}

/** Whether there are brackets enough, in strings or not, to pass the highest depth limit. */
function mayBeTooDeep(text: string): boolean {
  if (text.length <= 2 * Size.Depth) return false;
  let count = 0;
  for (const bracket of "[{") {
    for (let at = 0; count <= Size.Depth && (at = text.indexOf(bracket, at) + 1) > 0;) count++;
  }
  return count > Size.Depth;
}

function mayHaveUnsafeInteger(text: string): boolean {
  // The engine keeps the text of the last match as `RegExp.input`, so a second match lets go of it.
  return MAY_BE_UNSAFE.test(text) && /(?:)/.test("");
}

/** Throws, or gives `undefined`, unless the engine's value is ours. `isFirst` makes a scan worth its cost. */
function parseIfSame(chunk: Chunk, settings: DecodeSettings, isFirst: boolean): unknown {
  const flags = flagsOf(settings);
  const isNative = hasNativeRules(settings);
  if (!isNative && (!isFirst || flags & ~NATIVE_FLAGS)) return undefined;
  if (!givesPlainValues(settings)) return undefined;
  const text = typeof chunk === "string" ? chunk : (utf8 ??= new TextDecoder()).decode(chunk);
  // U+FFFD may stand for bad UTF-8. Looking for it is quicker than a decoder that is `fatal`.
  if (typeof chunk !== "string" && text.includes("\ufffd")) return undefined;
  if (hasEscapedKey(text)) return undefined;
  if (!isNative || mayBeTooDeep(text)) {
    if (!isFirst || (!(flags & Flag.RoundIntegers) && mayHaveUnsafeInteger(text))) return undefined;
    check(chunk, settings);
  }
  return JSON.parse(text);
}

/** The value that the decoder would give, or `undefined` to leave the work, and any error, to it. */
export function decodeByEngine(chunk: Chunk, settings: DecodeSettings): unknown {
  const { length } = chunk;
  const isFirst = work === 0;
  if (work < COLD_WORK) work += Math.min(Math.max(length, CALL_WORK), COLD_WORK);
  const limit = work < COLD_WORK ? LONGEST : typeof chunk === "string" ? limits.text : limits.bytes;
  if (length > limit) return undefined;
  try {
    return parseIfSame(chunk, settings, isFirst);
  } catch {
    return undefined;
  }
}

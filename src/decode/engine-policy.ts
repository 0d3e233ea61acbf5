// Where the engine's own parser is faster, backend "auto" lets it build the value. All of that policy is
// here. It counts work and not time, since a worker has no clock. The engine gets only input for which its
// value is ours, and whatever it refuses goes to the decoder, so no result or error shows who did the work.
import { Region, Size } from "../../assembly/shared/layout.js";
import { Flag, Framing, Mode, Reg } from "../../assembly/shared/scanner.js";
import { copiesUnits, isWorkerd, registers, usesWasm } from "../backend/index.js";
import type { Chunk, Input } from "../values/input.js";
import { hasEscapedKey } from "../values/tokens.js";
import { has, isPlainToEngine, mayNeedDecoder } from "./engine-agreement.js";
import { slice } from "./input/place.js";
import { flagsOf } from "./scan/flags.js";
import { scanOneWindow } from "./scan/one-window.js";
import { Scan, scanWhole } from "./scan/scan.js";
import type { DecodeSettings } from "./settings.js";

/** No longer input is left to the engine, which has no limit on members. */
const LONGEST = 4_000_000;

/**
 * Warming our code up costs about what it then saves on this much input, so a process that never gets further
 * is better off without. A call counts as at least `CALL_WORK` bytes.
 */
const COLD_WORK = 32_000_000;
const CALL_WORK = 10_000;

/** Once all is warm, the engine wins on strings of up to this length. It depends on how fast a string reaches the scanner. */
const SHORT_TEXT = /* @__PURE__ */ (() => {
  if (copiesUnits) return "Bun" in globalThis ? LONGEST : 400;
  // A browser's `encodeInto` takes about as long as its `JSON.parse`.
  return isWorkerd ? 4000 : LONGEST;
})();

/** V8 answers at once for a string that it stores with a byte per unit. */
const BEYOND_LATIN1 = /[\u0100-\uffff]/;

/** A server does much else between two bodies, which pushes our code out of the processor's caches. Below this length that costs more than we save. */
const SMALL_BODY = 16_000;

const REVIVED_TEXT = 40_000_000;
const REVIVED_DEPTH = 256;

let work = 0;
let utf8: TextDecoder | undefined;

/** Whether the settings are those of `parse` with no options, as far as the scanner goes. */
const hasNativeRules = (settings: DecodeSettings): boolean =>
  flagsOf(settings) === (Flag.RoundIntegers | Flag.KeepSurrogates) && settings.maxDepth === Size.Depth;

/** Whether `JSON.parse` takes `input` and can revive it. It recurses, and has no limit on members. */
export function suitsNativeReviver(input: Input, settings: DecodeSettings): input is string {
  if (typeof input !== "string" || input[0] === "\ufeff" || input.length > REVIVED_TEXT) return false;
  if (!hasNativeRules(settings) || !isPlainToEngine(settings) || settings.maxSize > 0) return false;
  if (hasEscapedKey(input)) return false;
  try {
    const plan = { format: Framing.Single, mode: Mode.Check, input };
    scanWhole(new Scan({ ...settings, maxDepth: REVIVED_DEPTH }, plan));
    return true;
  } catch {
    return false;
  }
}

/** Whether the process is still cold. If so, counts `amount` towards the end of that. */
function staysCold(amount: number): boolean {
  if (work >= COLD_WORK) return false;
  work += amount;
  return true;
}

/** In workerd, wide text takes longer to leave our memory than the engine takes to parse it. */
const isTextForEngine = (text: string): boolean =>
  text.length <= SHORT_TEXT || (isWorkerd && text.length <= LONGEST && has(text, BEYOND_LATIN1));

function isEngineFaster(chunk: Chunk, settings: DecodeSettings, isBody: boolean): boolean {
  const { length } = chunk;
  if (length > LONGEST) work = COLD_WORK;
  // Of a body, only what lies beyond `SMALL_BODY` could gain, so only that counts as work.
  const gainful = isBody && copiesUnits ? length - SMALL_BODY : Math.max(length, CALL_WORK);
  if (gainful <= 0 || staysCold(gainful)) return true;
  // Under other rules, the searches for what the engine would get wrong use up the gain.
  if (typeof chunk === "string" && isTextForEngine(chunk) && hasNativeRules(settings)) return true;
  return length <= LONGEST && !usesWasm("auto");
}

/** Beyond ASCII, workerd's `TextDecoder` takes longer than the parsing. */
function textOf(bytes: Uint8Array): string {
  if (copiesUnits) return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString();
  return (utf8 ??= new TextDecoder()).decode(bytes);
}

function parseIfSame(chunk: Chunk, settings: DecodeSettings): unknown {
  try {
    const text = typeof chunk === "string" ? chunk : textOf(chunk);
    // U+FFFD may stand for bad UTF-8. Looking for it is quicker than a decoder that is `fatal`.
    if (typeof chunk !== "string" && text.includes("\ufffd")) return undefined;
    return mayNeedDecoder(text, settings) ? undefined : JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The value that the decoder would give, or `undefined` to leave the work, and any error, to it. */
export function decodeByEngine(chunk: Chunk, settings: DecodeSettings, isBody: boolean): unknown {
  if (!isEngineFaster(chunk, settings, isBody) || !isPlainToEngine(settings)) return undefined;
  return parseIfSame(chunk, settings);
}

/** How much of a long input is scanned to see what kind it is. */
const SAMPLE = 4096;

/**
 * Objects keyed by years or ids are hash tables, which only the engine can make at their full size at once. It gets
 * an input in which such keys are a third of the tape. If the input `isScanned`, that tape stays as it is.
 */
export function decodeSparseByEngine(chunk: Chunk, settings: DecodeSettings, isScanned: boolean): unknown {
  if (isScanned && registers[Reg.HighIndexes] === 0) return undefined;
  if (settings.backend !== "auto" || chunk.length > LONGEST || !isPlainToEngine(settings)) return undefined;
  if (!isScanned) scanOneWindow(slice(chunk, 0, SAMPLE), settings, Mode.Build);
  const isSparse = registers[Reg.HighIndexes] * 3 > (registers[Reg.Tape] - Region.Tape) >> 2;
  return isSparse ? parseIfSame(chunk, settings) : undefined;
}

// The cases in which the engine's own parser is faster, and backend "auto" lets it build the value.
import { Size } from "../../assembly/shared/layout.js";
import { Flag, Format, Mode } from "../../assembly/shared/scanner.js";
import { copiesUnits, wasmExports } from "../backend/index.js";
import type { Chunk, Input } from "../values/input.js";
import { flagsOf } from "./scan/flags.js";
import { finishScan, Scan, withScan } from "./scan/scan.js";
import type { DecodeSettings } from "./settings.js";

/** Up to this length, copying a string in and out costs more than the scanner saves. None can be too deep. */
const SHORT_TEXT = copiesUnits && wasmExports !== undefined ? 256 : 2 * Size.Depth;
/** Up to this length, a first document is done before the builder's code is warm. */
const FIRST_DOCUMENT = 4_000_000;
const REVIVED_TEXT = 40_000_000;
const REVIVED_DEPTH = 256;
const MAY_BE_UNSAFE = /(^|[^\d."])\d{16}/;

let isFirst = true;

function check(input: Chunk, settings: DecodeSettings): void {
  withScan(new Scan(settings, { format: Format.Single, mode: Mode.Check, input }), finishScan);
}

/** Whether `JSON.parse` takes `input` and can revive it. It recurses, and has no limit on members. */
export function suitsNativeReviver(input: Input, settings: DecodeSettings): input is string {
  if (typeof input !== "string" || input[0] === "\ufeff" || input.length > REVIVED_TEXT) return false;
  try {
    check(input, { ...settings, maxDepth: REVIVED_DEPTH });
    return true;
  } catch {
    return false;
  }
}

function checkedText(chunk: Chunk, settings: DecodeSettings): string | undefined {
  const differs = flagsOf(settings) & ~(Flag.RoundIntegers | Flag.KeepSurrogates);
  if (differs || settings.booleanValues !== undefined || chunk.length > FIRST_DOCUMENT) return undefined;
  check(chunk, settings);
  const text = typeof chunk === "string" ? chunk : new TextDecoder().decode(chunk);
  return settings.roundIntegers || !MAY_BE_UNSAFE.test(text) ? text : undefined;
}

/** The value that the decoder would give, or `undefined` to leave the work, and any error, to it. */
export function decodeByEngine(chunk: Chunk, settings: DecodeSettings): unknown {
  try {
    // Only `parse` rounds integers, and it has no other option.
    if (settings.roundIntegers && typeof chunk === "string" && chunk.length <= SHORT_TEXT)
      return JSON.parse(chunk);
    if (!isFirst) return undefined;
    isFirst = false;
    const text = checkedText(chunk, settings);
    return text && JSON.parse(text);
  } catch {
    return undefined;
  }
}

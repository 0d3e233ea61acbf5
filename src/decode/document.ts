// Decodes a whole input: take it, scan it, build the value, and explain a fault.
import { Flag, Framing, Mode } from "../../assembly/shared/scanner.js";
import type { Chunk, Input } from "../values/input.js";
import { isOneValue } from "./builder/events.js";
import { hasFilters } from "./builder/filters.js";
import { buildValue } from "./builder/values.js";
import { decodeByEngine, decodeSparseByEngine } from "./engine-policy.js";
import { DecodeError, UnplacedError } from "./errors/decode-error.js";
import { takeInput } from "./input/take.js";
import { refusesKeys } from "./scan/flags.js";
import { scanOneWindow } from "./scan/one-window.js";
import { finishScan, Scan, scanWhole, withScan } from "./scan/scan.js";
import type { DecodeSettings } from "./settings.js";

/** With `isBody`, the input is that of a message, and the process does much else between two calls. */
export function decodeDocument(input: Input, settings: DecodeSettings, isBody = false): unknown {
  const chunk = takeInput(input, settings);
  const value = settings.backend === "auto" ? decodeByEngine(chunk, settings, isBody) : undefined;
  return value === undefined ? decodeChunk(chunk, settings, false) : value;
}

/** With `isFragment`, bytes are cut from longer UTF-8. */
export function decodeChunk(chunk: Chunk, settings: DecodeSettings, isFragment: boolean): unknown {
  if (refusesKeys(settings)) return decodeRefusingKeys(chunk, settings, isFragment);
  return settings.allowTags
    ? scanWhole(scanOf(chunk, settings, isFragment, 0))
    : decodeByShapes(chunk, settings, isFragment);
}

/** The fast way: the scanner writes whole values where it can, and not an event for each container. */
function decodeByShapes(chunk: Chunk, settings: DecodeSettings, isFragment: boolean): unknown {
  // Most documents are good and fit one window, so one scan leaves the whole value on the tape.
  const isScanned = settings.allowNonref && scanOneWindow(chunk, settings, Mode.Build) && isOneValue();
  // The engine would drop a mark that a fragment may not have.
  const sparse = isFragment ? undefined : decodeSparseByEngine(chunk, settings, isScanned);
  if (sparse !== undefined) return sparse;
  if (isScanned) return buildValue(settings);
  return scanWhole(scanOf(chunk, settings, isFragment, Flag.Events | Flag.Marks));
}

/** A `Scan` goes a window at a time, and explains a fault. */
function scanOf(input: Chunk, settings: DecodeSettings, isFragment: boolean, withoutFlags: number): Scan {
  return new Scan(settings, { format: Framing.Single, mode: Mode.Build, input, isFragment, withoutFlags });
}

/**
 * For options that refuse keys. The fast way finds such a key but not its place, so a bad input is read again as events.
 * With callbacks, which may not run twice, it is read as events from the start.
 */
function decodeRefusingKeys(chunk: Chunk, settings: DecodeSettings, isFragment: boolean): unknown {
  try {
    if (!settings.allowTags && !hasFilters(settings)) return decodeByShapes(chunk, settings, isFragment);
  } catch (error) {
    if (!(error instanceof UnplacedError || error instanceof DecodeError)) throw error;
  }
  return scanWhole(scanOf(chunk, settings, isFragment, 0));
}

/** The first value, and the offset of its end. */
export function decodeFirst(input: Input, settings: DecodeSettings): [unknown, number] {
  const plan = { format: Framing.Prefix, mode: Mode.Build, input: takeInput(input, settings) };
  return withScan(new Scan(settings, plan), (scan) => [finishScan(scan), scan.input.offsetOf(scan.cursor)]);
}

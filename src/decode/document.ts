// Decodes a whole input: take it, scan it, build the value, and explain a fault.
import { Format, Mode } from "../../assembly/shared/scanner.js";
import type { Chunk, Input } from "../values/input.js";
import { isOneValue } from "./build/events.js";
import { buildValue } from "./build/values.js";
import { decodeByEngine } from "./engine-policy.js";
import { takeInput } from "./input/take.js";
import { scanOneWindow } from "./scan/one-window.js";
import { finishScan, Scan, withScan } from "./scan/scan.js";
import type { DecodeSettings } from "./settings.js";

export function decode(input: Input, settings: DecodeSettings): unknown {
  const chunk = takeInput(input, settings);
  const value = settings.backend === "auto" ? decodeByEngine(chunk, settings) : undefined;
  return value === undefined ? decodeChunk(chunk, settings, false) : value;
}

/** With `isFragment`, bytes are cut from longer UTF-8. */
export function decodeChunk(chunk: Chunk, settings: DecodeSettings, isFragment: boolean): unknown {
  // Most documents are good and fit one window, so one scan leaves the whole value on the tape.
  if (scanOneWindow(chunk, settings, Mode.Build) && isOneValue()) return buildValue(settings);
  // A `Scan` does the same a window at a time, and explains a fault.
  const plan = { format: Format.Single, mode: Mode.Build, input: chunk, isFragment };
  return withScan(new Scan(settings, plan), finishScan);
}

/** The first value, and the offset of its end. */
export function decodePrefix(input: Input, settings: DecodeSettings): [unknown, number] {
  const plan = { format: Format.Prefix, mode: Mode.Build, input: takeInput(input, settings) };
  return withScan(new Scan(settings, plan), (scan) => [finishScan(scan), scan.input.offsetOf(scan.cursor)]);
}

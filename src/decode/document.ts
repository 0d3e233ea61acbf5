// Decodes a whole input.
import { Region } from "../../assembly/shared/layout.js";
import { Flag, Format, Mode, Status } from "../../assembly/shared/scanner.js";
import { fillWindow, resetScanner, scannerFor } from "../backend/scanner/scanner.js";
import { words } from "../backend/views.js";
import { type Chunk, type Input, toChunk } from "../values/input.js";
import { DecodeError } from "./errors/decode-error.js";
import { isEvent } from "./build/events.js";
import { refuseSize } from "./errors/messages.js";
import { windowing } from "./input/windows.js";
import { flagsOf } from "./scan/flags.js";
import { handOver } from "./engine-policy.js";
import { finishScan, Scan, vacateScanner, withScan } from "./scan/scan.js";
import type { DecodeSettings } from "./settings.js";
import { beginTape, endTape, readValue } from "./build/values.js";

export function utf8Length(chunk: Chunk): number {
  let size = chunk.length;
  if (typeof chunk !== "string") return size;
  for (let i = 0; i < chunk.length; i++) {
    const unit = chunk.charCodeAt(i);
    if (unit >= 0x80) size += unit < 0x800 || unit >> 11 === 0x1b ? 1 : 2;
  }
  return size;
}

/** The input as a chunk, unless it is over `maxSize`. */
export function admit(input: Input, settings: DecodeSettings): Chunk {
  const chunk = toChunk(input);
  const { maxSize } = settings;
  if (maxSize === 0 || chunk.length * 3 <= maxSize) return chunk;
  if (chunk.length <= maxSize && utf8Length(chunk) <= maxSize) return chunk;
  const { code, reason } = refuseSize(settings);
  throw new DecodeError(code, reason, { offset: 0, line: 1, column: 1 });
}

/**
 * Scans a short input in one go, with nothing allocated. Returns whether it is a good document;
 * a byte order mark, another encoding or a fault is left to a `Scan`.
 */
export function scanAtOnce(chunk: Chunk, settings: DecodeSettings, mode: Mode): boolean {
  const flags = flagsOf(settings);
  if (chunk.length > windowing.step || flags & (Flag.Events | Flag.Loose | Flag.Relaxed)) return false;
  const scanner = scannerFor(settings.backend);
  vacateScanner();
  resetScanner(flags, Format.Single, mode, settings.maxDepth);
  fillWindow(scanner, chunk, true);
  return scanner.scan() === Status.Done;
}

export function decodeAdmitted(chunk: Chunk, settings: DecodeSettings, isFragment: boolean): unknown {
  if (scanAtOnce(chunk, settings, Mode.Build) && !isEvent(words[Region.Tape >> 2])) {
    beginTape(settings, false);
    const value = readValue();
    endTape();
    return value;
  }
  return withScan(
    new Scan(settings, { format: Format.Single, mode: Mode.Build, input: chunk, isFragment }),
    finishScan,
  );
}

export function decode(input: Input, settings: DecodeSettings): unknown {
  const chunk = admit(input, settings);
  const value = settings.backend === "auto" ? handOver(chunk, settings) : undefined;
  return value === undefined ? decodeAdmitted(chunk, settings, false) : value;
}

/** The first value, and the offset of its end. */
export function decodePrefix(input: Input, settings: DecodeSettings): [unknown, number] {
  const plan = { format: Format.Prefix, mode: Mode.Build, input: admit(input, settings) };
  return withScan(new Scan(settings, plan), (scan) => [finishScan(scan), scan.feed.offsetOf(scan.cursor)]);
}

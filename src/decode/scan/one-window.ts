import { Flag, Mode, Status } from "../../../assembly/shared/scanner.js";
import { copyIn, scannerFor } from "../../backend/index.js";
import type { Chunk } from "../../values/input.js";
import { windowing } from "../input/windows.js";
import type { DecodeSettings } from "../settings.js";
import { flagsOf } from "./flags.js";
import { suspendCurrentScan } from "./scan.js";

/** Lenient forms could pass UTF-16 for UTF-8, and tags are events. */
export function suitsOneWindow(chunk: Chunk, flags: number): boolean {
  return chunk.length <= windowing.step && !(flags & (Flag.Tags | Flag.Loose | Flag.Relaxed | Flag.Json5));
}

/**
 * Scans a short input in one go, with nothing allocated. Returns whether it is a good document;
 * a byte order mark, another encoding or a fault is left to a `Scan`.
 */
export function scanOneWindow(chunk: Chunk, settings: DecodeSettings, mode: Mode): boolean {
  const flags = flagsOf(settings) & ~(Flag.Events | Flag.Marks);
  if (!suitsOneWindow(chunk, flags)) return false;
  const scanner = scannerFor(settings.backend);
  suspendCurrentScan();
  return (
    scanner.scanDocument(chunk.length, copyIn(scanner, chunk), flags, mode, settings.maxDepth) === Status.Done
  );
}

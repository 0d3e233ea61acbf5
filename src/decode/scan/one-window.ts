// The short way for an input that fits one window: a single call of the scanner, and no `Scan`.
import { Flag, Mode, Status } from "../../../assembly/shared/scanner.js";
import { copyIn, scannerFor } from "../../backend/index.js";
import type { Chunk } from "../../values/input.js";
import { windowing } from "../input/windows.js";
import { takeScanner } from "../reentry.js";
import type { DecodeSettings } from "../settings.js";
import { flagsOf } from "./flags.js";

/**
 * This way takes bytes for UTF-8 unseen. Strict JSON fails on any other encoding, but a comment or a raw control
 * character could hide one. Tags need the builder's stack.
 */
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
  takeScanner();
  return (
    scanner.scanDocument(chunk.length, copyIn(scanner, chunk), flags, mode, settings.maxDepth) === Status.Done
  );
}

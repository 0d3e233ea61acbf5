import { Flag, Format, Mode, Status } from "../../../assembly/shared/scanner.js";
import { fillWindow, resetScanner, scannerFor } from "../../backend/index.js";
import type { Chunk } from "../../values/input.js";
import { windowing } from "../input/windows.js";
import type { DecodeSettings } from "../settings.js";
import { flagsOf } from "./flags.js";
import { suspendCurrentScan } from "./scan.js";

/**
 * Scans a short input in one go, with nothing allocated. Returns whether it is a good document;
 * a byte order mark, another encoding or a fault is left to a `Scan`.
 */
export function scanOneWindow(chunk: Chunk, settings: DecodeSettings, mode: Mode): boolean {
  const flags = flagsOf(settings);
  if (chunk.length > windowing.step || flags & (Flag.Events | Flag.Loose | Flag.Relaxed)) return false;
  const scanner = scannerFor(settings.backend);
  suspendCurrentScan();
  resetScanner(flags, Format.Single, mode, settings.maxDepth);
  fillWindow(scanner, chunk, true);
  return scanner.scan() === Status.Done;
}

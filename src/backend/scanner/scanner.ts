// What the decoder sees of a backend: a few functions over the shared registers, window and tape.
import { Region } from "../../../assembly/shared/layout.js";
import {
  Encoding,
  type Framing,
  Frame,
  type Mode,
  Reg,
  type Status,
} from "../../../assembly/shared/scanner.js";
import type { Chunk } from "../../values/input.js";
import { type Backend, usesWasm, wasmExports } from "../instance.js";
import { reset, scan, scanDocument } from "./js/grammar.js";
import { loadWindow, measure } from "./js/window.js";
import { copiesUnits, writeUnits } from "../text.js";
import { bytes, registers, windowBytes, words } from "../views.js";

export interface Scanner {
  /** Sets the registers for the start of an input. */
  reset(flags: number, framing: Framing, mode: Mode, maxDepth: number): void;
  /** Readies `length` units that were copied into the window, and puts the cursor at the first. */
  loadWindow(length: number, encoding: Encoding, isFinal: number): void;
  scan(): Status;
  /** The three above in one call, for a single document that is all in the window. */
  scanDocument(length: number, encoding: Encoding, flags: number, mode: Mode, maxDepth: number): Status;
  /** Counts lines and characters at the start of the window into their registers. */
  measure(length: number): void;
  /** Widens well-formed UTF-8 into UTF-16 at `out`, and returns how many units that gave. */
  widenUtf8?(from: number, to: number, out: number): number;
}

const plainScanner: Scanner = { reset, loadWindow, scan, scanDocument, measure };

export function scannerFor(backend: Backend): Scanner {
  return usesWasm(backend) ? (wasmExports() as Scanner) : plainScanner;
}

const encoder = new TextEncoder();
const staging = bytes.subarray(Region.Tape, Region.Doubles);

/** Without `Buffer`, only UTF-8 leaves a string quickly; but that has no lone surrogates. */
function copyThroughUtf8(scanner: Scanner, text: string): Encoding {
  const { written } = encoder.encodeInto(text, staging);
  if (written === text.length) {
    bytes.copyWithin(Region.Input, Region.Tape, Region.Tape + written);
    return Encoding.Utf8;
  }
  if (scanner.widenUtf8 && text.isWellFormed?.())
    scanner.widenUtf8(Region.Tape, Region.Tape + written, Region.Units);
  else writeUnits(text, Region.Units);
  return Encoding.Utf16;
}

/** Copies `piece`, which fits a window, to where `loadWindow` takes it from. */
export function copyIn(scanner: Scanner, piece: Chunk): Encoding {
  if (typeof piece !== "string") {
    windowBytes.set(piece);
    return Encoding.Utf8;
  }
  if (!copiesUnits) return copyThroughUtf8(scanner, piece);
  writeUnits(piece, Region.Units);
  return Encoding.Utf16;
}

export function fillWindow(scanner: Scanner, piece: Chunk, isFinal: boolean): void {
  scanner.loadWindow(piece.length, copyIn(scanner, piece), isFinal ? 1 : 0);
}

/** A suspended scan. Its window is not part of it. */
export type ScannerState = readonly [registers: Int32Array, stack: Int32Array];

export function saveScanner(): ScannerState {
  const stackEnd = registers[Reg.Frame] + Frame.Size;
  return [registers.slice(0, Reg.ShapeGeneration), words.slice(Region.Stack >> 2, stackEnd >> 2)];
}

export function restoreScanner(state: ScannerState): void {
  registers.set(state[0]);
  words.set(state[1], Region.Stack >> 2);
}

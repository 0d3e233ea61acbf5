// Counts brackets in WebAssembly (assembly/scanner/brackets.ts), so that the incremental parser finds a value's end fast.
import type { Within } from "../../assembly/shared/brackets.js";
import { WriterRegion } from "../../assembly/shared/writer-layout.js";
import type { Chunk } from "../values/input.js";
import { wasmExports } from "./instance.js";
import { writeUnits } from "./text.js";
import { bytes } from "./views.js";

interface Brackets {
  narrowUnits(start: number, length: number): void;
  passBrackets(start: number, length: number, within: Within, depth: number, maxDepth: number): number;
}

/**
 * Where the text is copied. The scanner's input window is not safe: we may be called from a filter of a decode that
 * is still reading it. The writer keeps nothing in this region between calls.
 */
const SCRATCH = WriterRegion.Utf8;

/** Follows the strings and brackets of `piece` (at most `Passed.Most` units). `Passed` unpacks the result. */
export function passBrackets(piece: Chunk, within: Within, depth: number, maxDepth: number): number {
  const wasm = wasmExports() as Brackets;
  if (typeof piece === "string") {
    writeUnits(piece, SCRATCH);
    wasm.narrowUnits(SCRATCH, piece.length);
  } else bytes.set(piece, SCRATCH);
  return wasm.passBrackets(SCRATCH, piece.length, within, depth, maxDepth);
}

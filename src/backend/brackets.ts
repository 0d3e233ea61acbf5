// The incremental parser's way into assembly/scanner/brackets.ts.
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

const wasm = wasmExports as unknown as Brackets;

/** Nothing lasts here from one call to the next, whereas the window may belong to a scan whose callback has called us. */
const SCRATCH = WriterRegion.Utf8;

/** Passes over `piece`, of at most `Passed.Most` units, and gives a `Passed`. Needs WebAssembly. */
export function passBrackets(piece: Chunk, within: Within, depth: number, maxDepth: number): number {
  if (typeof piece === "string") {
    writeUnits(piece, SCRATCH);
    wasm.narrowUnits(SCRATCH, piece.length);
  } else bytes.set(piece, SCRATCH);
  return wasm.passBrackets(SCRATCH, piece.length, within, depth, maxDepth);
}

// There is one scanner and one tape, but a callback may decode too, and streams take turns. This file owns
// all that such a call must set aside. "Re-entry" in docs/architecture.md walks through it.
import { Region } from "../../assembly/shared/layout.js";
import { Reg } from "../../assembly/shared/scanner.js";
import { bytes, registers, restoreScanner, saveScanner, type ScannerState } from "../backend/index.js";
import { append } from "../values/own.js";
import { endTape, noRepeats, reader } from "./builder/tape.js";

/** A scan that lasts longer than one call of the scanner. */
export interface ScannerUser {
  /** Its registers and stack, while another has the scanner. */
  saved: ScannerState | undefined;
  /** Puts its window and its selector back in the memory. */
  reload(): void;
}

/** A tape whose callback is decoding. */
interface WaitingTape {
  readonly place: typeof reader;
  readonly unpark: () => void;
}

const inUse = {
  /** The scan whose state is in the registers. */
  scan: undefined as ScannerUser | undefined,
  /** The tape is being read, and the caller's code may run meanwhile. */
  hasOpenTape: false,
  /** Set once the open tape has been moved to `Region.Parked`: gives that room back. */
  unpark: undefined as (() => void) | undefined,
  /** The innermost last. */
  waiting: [] as WaitingTape[],
  /** The parked tapes are a stack, which ends here. */
  parkedEnd: Region.Parked as number,
};

type Bound = "word" | "double" | `${"word" | "double"}End` | `${"narrow" | "wide"}${"Start" | "End"}`;
const ALIGNMENT_ROOM = 32;

/** Copies one part of the tape, whose bounds count units of `unit` bytes, onto the parked ones. */
function parkPart(start: Bound, end: Bound, unit: number): void {
  const distance = inUse.parkedEnd / unit - reader[start];
  bytes.copyWithin(inUse.parkedEnd, reader[start] * unit, reader[end] * unit);
  reader[start] += distance;
  reader[end] += distance;
  inUse.parkedEnd = (reader[end] * unit + 7) & ~7;
}

/** Moves the rest of the tape to where no scan writes, and has the builder read it from there. Gives its undoing. */
function park(): () => void {
  const { parkedEnd } = inUse;
  const { word, wordEnd, double, doubleEnd, narrowStart, narrowEnd, wideStart, wideEnd } = reader;
  const size =
    (wordEnd - word) * 4 + (doubleEnd - double) * 8 + narrowEnd - narrowStart + wideEnd - wideStart;
  // If the region is full, the outer tapes wait on the heap.
  const isFull = parkedEnd + size + ALIGNMENT_ROOM > Region.Selector;
  const displaced = isFull ? bytes.slice(Region.Parked, parkedEnd) : undefined;
  if (isFull) inUse.parkedEnd = Region.Parked;
  parkPart("word", "wordEnd", 4);
  parkPart("double", "doubleEnd", 8);
  parkPart("narrowStart", "narrowEnd", 1);
  parkPart("wideStart", "wideEnd", 1);
  registers[Reg.KeepsShapes]++;
  return () => {
    if (displaced !== undefined) bytes.set(displaced, Region.Parked);
    inUse.parkedEnd = parkedEnd;
    registers[Reg.KeepsShapes]--;
  };
}

function setTapeAside(): void {
  // A tape is parked once, however many of its callbacks decode.
  const unpark = inUse.unpark ?? park();
  append(inUse.waiting, { place: { ...reader }, unpark });
  reader.repeats = noRepeats();
  inUse.unpark = undefined;
  inUse.hasOpenTape = false;
}

/** Sets aside whatever is using the scanner and the tape, and gives `scan`, if there is one, its state back. */
export function takeScanner(scan?: ScannerUser): void {
  if (inUse.hasOpenTape) setTapeAside();
  if (inUse.scan === scan) return;
  if (inUse.scan !== undefined) inUse.scan.saved = saveScanner();
  inUse.scan = scan;
  if (scan?.saved === undefined) return;
  scan.reload();
  restoreScanner(scan.saved);
}

/** For a scan that has ended, so that nothing keeps its input alive. */
export function releaseScanner(scan: ScannerUser): void {
  if (inUse.scan === scan) inUse.scan = undefined;
}

/** Goes back to the tape after a callback, which may have decoded. */
export function returnToTape(): void {
  if (inUse.hasOpenTape) return;
  const { place, unpark } = inUse.waiting.pop() as WaitingTape;
  Object.assign(reader, place);
  inUse.unpark = unpark;
  inUse.hasOpenTape = true;
}

/** Reads the tape with `read`, which may run callbacks, and must call `returnToTape` after each. */
export function readWithCallbacks<T>(read: () => T): T {
  inUse.hasOpenTape = true;
  try {
    return read();
  } finally {
    returnToTape();
    inUse.unpark?.();
    inUse.unpark = undefined;
    inUse.hasOpenTape = false;
    endTape();
  }
}

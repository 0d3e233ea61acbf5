// The builder's place on the tape and in the string pools.
import { Region } from "../../../assembly/shared/layout.js";
import { Reg } from "../../../assembly/shared/scanner.js";
import { NarrowWord } from "../../../assembly/shared/tape.js";
import { bytes, readAscii, readUnits, registers } from "../../backend/index.js";
import type { DecodeSettings } from "../settings.js";
import { append, arrayWithoutHoles } from "../../values/own.js";
import { hasFilters } from "./filters.js";
import { hasOnlyBuiltInNames, LONG_TAPE } from "./prototype.js";
import { syncShapes } from "./shapes.js";

/**
 * A pool becomes text this many bytes at a time, and values are cut from that piece. A kept value
 * may keep its piece alive, so this is also the bound on that.
 */
const PIECE_BYTES = 0x4000;

const noRepeats = (): string[] => arrayWithoutHoles<string>(NarrowWord.Slots + 1).fill("");

export const reader = {
  /** Indexes in `words`, and in `doubles`. */
  word: 0,
  wordEnd: 0,
  double: 0,
  doubleEnd: 0,
  /** For each pool: its current piece, how much of that is used, where it starts and where the pool ends. */
  narrow: "",
  narrowUsed: 0,
  narrowStart: 0,
  narrowEnd: 0,
  wide: "",
  wideUsed: 0,
  wideStart: 0,
  wideEnd: 0,
  /** By slot: see assembly/scanner/repeats.ts. */
  repeats: /* @__PURE__ */ noRepeats(),
  /** The parts so far of a string or number that a window cut. */
  parts: "",
  /** The tape is being read, and code of the caller's may run meanwhile. */
  callsOut: false,
  /** Set while the tape is in `Region.Parked`. */
  unpark: undefined as (() => void) | undefined,
  /** Any key may be one of `Object.prototype`, and not just the built-in names. */
  testsKeys: true,
  settings: undefined as DecodeSettings | undefined,
  // The rest follows from the settings.
  pieceBytes: 0,
  no: false as unknown,
  yes: true as unknown,
  hasFilters: false,
  /** Every member is stored, over any with the same key. */
  keepsAll: true,
};

export function beginTape(settings: DecodeSettings): void {
  syncShapes();
  reader.word = Region.Tape >> 2;
  reader.wordEnd = registers[Reg.Tape] >> 2;
  reader.double = Region.Doubles >> 3;
  reader.doubleEnd = registers[Reg.Doubles] >> 3;
  reader.narrowStart = Region.NarrowPool;
  reader.narrowEnd = registers[Reg.Narrow];
  reader.wideStart = Region.WidePool;
  reader.wideEnd = registers[Reg.Wide];
  reader.narrowUsed = reader.wideUsed = 0;
  reader.narrow = reader.wide = reader.parts = "";
  if (reader.settings !== settings) takeSettings(settings);
  const isLong = reader.wordEnd - reader.word >= LONG_TAPE;
  reader.testsKeys = !isLong || reader.hasFilters || settings.allowTags || !hasOnlyBuiltInNames();
}

function takeSettings(settings: DecodeSettings): void {
  reader.settings = settings;
  reader.pieceBytes = settings.shrink ? 0 : PIECE_BYTES;
  reader.no = settings.booleanValues === undefined ? false : settings.booleanValues[0];
  reader.yes = settings.booleanValues === undefined ? true : settings.booleanValues[1];
  reader.hasFilters = hasFilters(settings);
  reader.keepsAll = settings.duplicateKeys === "last" && settings.protoKeys === "keep";
}

/** Lets go of the document's text. */
export function endTape(): void {
  reader.narrow = reader.wide = reader.parts = "";
}

export function nextNarrowPiece(length: number, pieceBytes: number): void {
  const start = (reader.narrowStart += reader.narrowUsed);
  reader.narrowUsed = 0;
  reader.narrow = readAscii(start, Math.min(reader.narrowEnd, start + Math.max(length, pieceBytes)));
}

export function nextWidePiece(length: number, pieceBytes: number): void {
  const start = (reader.wideStart += reader.wideUsed * 2);
  reader.wideUsed = 0;
  reader.wide = readUnits(start, Math.min(reader.wideEnd, start + Math.max(length * 2, pieceBytes)));
}

// A callback may decode too. The rest of the tape then moves to `Region.Parked` and is read from there,
// so that it is copied once however many callbacks do so.

type Bound = "word" | "double" | `${"word" | "double"}End` | `${"narrow" | "wide"}${"Start" | "End"}`;
const ALIGNMENT_ROOM = 32;

/** The places of the readers whose callbacks are decoding, the innermost last. */
const waiting: (typeof reader)[] = [];
/** The parked tapes are a stack. */
let parkedEnd: number = Region.Parked;

/** Copies a stretch of the memory to the parked ones, and gives how far it moved. */
function move(from: number, to: number): number {
  const start = parkedEnd;
  bytes.copyWithin(start, from, to);
  parkedEnd = (start + to - from + 7) & ~7;
  return start - from;
}

function park(): void {
  const end = parkedEnd;
  const { word, wordEnd, double, doubleEnd, narrowStart, narrowEnd, wideStart, wideEnd } = reader;
  const size =
    (wordEnd - word) * 4 + (doubleEnd - double) * 8 + narrowEnd - narrowStart + wideEnd - wideStart;
  const displaced =
    end + size + ALIGNMENT_ROOM > Region.Selector ? bytes.slice(Region.Parked, end) : undefined;
  if (displaced !== undefined) parkedEnd = Region.Parked;
  const shift = (start: Bound, stop: Bound, unit: number): void => {
    const distance = move(reader[start] * unit, reader[stop] * unit) / unit;
    reader[start] += distance;
    reader[stop] += distance;
  };
  shift("word", "wordEnd", 4);
  shift("double", "doubleEnd", 8);
  shift("narrowStart", "narrowEnd", 1);
  shift("wideStart", "wideEnd", 1);
  registers[Reg.KeepsShapes]++;
  reader.unpark = () => {
    if (displaced !== undefined) bytes.set(displaced, Region.Parked);
    parkedEnd = end;
    registers[Reg.KeepsShapes]--;
  };
}

/** Saves the tape from the scan that is about to start, if a callback interrupted its reading. */
export function protectTape(): void {
  if (!reader.callsOut) return;
  if (reader.unpark === undefined) park();
  append(waiting, { ...reader });
  reader.repeats = noRepeats();
  reader.unpark = undefined;
  reader.callsOut = false;
}

/** Goes back to the tape after a callback, which may have decoded. */
export function returnToTape(): void {
  if (!reader.callsOut) Object.assign(reader, waiting.pop());
}

/** Reads the tape with `read`, which may run callbacks, and calls `returnToTape` after each that returns. */
export function readCallingOut<T>(read: () => T): T {
  reader.callsOut = true;
  try {
    return read();
  } finally {
    returnToTape();
    reader.callsOut = false;
    reader.unpark?.();
    reader.unpark = undefined;
    endTape();
  }
}

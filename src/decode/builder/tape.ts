// The builder's place on the tape and in the string pools.
import { Region } from "../../../assembly/shared/layout.js";
import { Reg } from "../../../assembly/shared/scanner.js";
import { NarrowWord } from "../../../assembly/shared/tape.js";
import { readAscii, readUnits, registers } from "../../backend/index.js";
import type { DecodeSettings } from "../settings.js";
import { arrayWithoutHoles } from "../../values/own.js";
import { hasFilters } from "./filters.js";
import { hasOnlyBuiltInNames, LONG_TAPE } from "./prototype.js";
import { syncShapes } from "./shapes.js";

/**
 * A pool becomes text this many bytes at a time, and values are cut from that piece. A kept value
 * may keep its piece alive, so this is also the bound on that.
 */
const PIECE_BYTES = 0x4000;

export const noRepeats = (): string[] => arrayWithoutHoles<string>(NarrowWord.Slots + 1).fill("");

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
  /** The short strings that the tape may name again, by slot: see assembly/scanner/repeats.ts. */
  repeats: /* @__PURE__ */ noRepeats(),
  /** The parts so far of a string or number that a window cut. */
  parts: "",
  /** A program may have added to the prototypes, so each key and index must be tested before it is assigned. */
  testsKeys: true,
  settings: undefined as DecodeSettings | undefined,
  // The rest follows from the settings.
  pieceBytes: 0,
  no: false as unknown,
  yes: true as unknown,
  hasFilters: false,
  /** No option drops or refuses a member, so each is simply assigned. */
  keepsAll: true,
};

/** Puts the reader at the start of what the scanner has just written. */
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

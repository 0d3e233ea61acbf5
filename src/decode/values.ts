// Builds whole values from the tape. No code of the caller's runs here, so the tape holds still.
import { Region } from "../../assembly/shared/layout.js";
import { Reg } from "../../assembly/shared/scanner.js";
import { Special, Tag } from "../../assembly/shared/tape.js";
import { readAscii, readUnits } from "../backend/text.js";
import { doubles, registers, words } from "../backend/views.js";
import { setOwn } from "../values/own.js";
import { convertNumber } from "./numbers.js";
import type { DecodeSettings } from "./settings.js";
import { beginShapes, countUse, type Shape, shapeAt } from "./shapes.js";

/**
 * A pool becomes text this many bytes at a time, and values are cut from that piece. A kept value
 * may keep its piece alive, so this is also the bound on that.
 */
const PIECE_BYTES = 0x4000;

/** The reader's place: indexes in `words` and `doubles`, and the current piece of each pool. */
export const reader = {
  word: 0,
  double: 0,
  narrow: "",
  narrowUsed: 0,
  narrowStart: 0,
  wide: "",
  wideUsed: 0,
  wideStart: 0,
  pieceBytes: 0,
  /** The parts so far of a string or number that a window cut. */
  parts: "",
  no: false as unknown,
  yes: true as unknown,
  settings: undefined as DecodeSettings | undefined,
};

export function beginTape(settings: DecodeSettings): void {
  beginShapes();
  reader.word = Region.Tape >> 2;
  reader.double = Region.Doubles >> 3;
  reader.narrowStart = Region.NarrowPool;
  reader.wideStart = Region.WidePool;
  reader.narrowUsed = reader.wideUsed = 0;
  reader.narrow = reader.wide = reader.parts = "";
  if (reader.settings === settings) return;
  reader.settings = settings;
  reader.pieceBytes = settings.shrink ? 0 : PIECE_BYTES;
  reader.no = settings.booleanValues === undefined ? false : settings.booleanValues[0];
  reader.yes = settings.booleanValues === undefined ? true : settings.booleanValues[1];
}

/** Lets go of the document's text. */
export function endTape(): void {
  reader.narrow = reader.wide = reader.parts = "";
}

function nextNarrowPiece(length: number, pieceBytes: number): void {
  const start = (reader.narrowStart += reader.narrowUsed);
  reader.narrowUsed = 0;
  reader.narrow = readAscii(start, Math.min(registers[Reg.Narrow], start + Math.max(length, pieceBytes)));
}

function nextWidePiece(length: number, pieceBytes: number): void {
  const start = (reader.wideStart += reader.wideUsed * 2);
  reader.wideUsed = 0;
  reader.wide = readUnits(start, Math.min(registers[Reg.Wide], start + Math.max(length * 2, pieceBytes)));
}

function readNarrow(length: number): string {
  if (reader.narrowUsed + length > reader.narrow.length) nextNarrowPiece(length, reader.pieceBytes);
  return reader.narrow.substring(reader.narrowUsed, (reader.narrowUsed += length));
}

function readWide(length: number): string {
  if (reader.wideUsed + length > reader.wide.length) nextWidePiece(length, reader.pieceBytes);
  return reader.wide.substring(reader.wideUsed, (reader.wideUsed += length));
}

/** Reads a part of a string as a piece of its own, or the whole would keep a piece alive for each part. */
export function readPart(): string {
  const word = words[reader.word];
  if ((word & 7) === Tag.Narrow) nextNarrowPiece(word >> 3, 0);
  else nextWidePiece(word >> 3, 0);
  return reader.parts + (readValue() as string);
}

function readLastPart(): string {
  const text = reader.parts === "" ? (readValue() as string) : readPart();
  reader.parts = "";
  return text;
}

// Each kind of array has its own function, so that the engine gives each its own element type.

export function readIntegers(length: number): number[] {
  const array = new Array<number>(length);
  const from = reader.word;
  for (let i = 0; i < length; i++) array[i] = words[from + i] >> 3;
  reader.word = from + length;
  return array;
}

function readDoubles(length: number): number[] {
  const from = reader.double;
  reader.double = from + length;
  if (length === 2) return [doubles[from], doubles[from + 1]];
  if (length === 3) return [doubles[from], doubles[from + 1], doubles[from + 2]];
  const array = new Array<number>(length);
  for (let i = 0; i < length; i++) array[i] = doubles[from + i];
  return array;
}

/** Reads `length` words that are each an integer or a double. */
export function readNumbers(length: number): number[] {
  const array = new Array<number>(length);
  const from = reader.word;
  let double = reader.double;
  for (let i = 0; i < length; i++) {
    const word = words[from + i];
    array[i] = word === Tag.Double ? doubles[double++] : word >> 3;
  }
  reader.word = from + length;
  reader.double = double;
  return array;
}

function readArray(length: number): unknown[] {
  if (length === 1) return [readValue()];
  if (length === 2) return [readValue(), readValue()];
  const array = new Array<unknown>(length);
  for (let i = 0; i < length; i++) array[i] = readValue();
  return array;
}

/** The plain counterpart of a shape's constructor. */
function readMembers(shape: Shape): Record<string, unknown> {
  const object: Record<string, unknown> = {};
  const keys = shape.keys;
  if (shape.isAssignable) for (let i = 0; i < keys.length; i++) object[keys[i]] = readValue();
  else for (let i = 0; i < keys.length; i++) setOwn(object, keys[i], readValue());
  return object;
}

function readObject(id: number): object {
  const shape = shapeAt(id);
  if (shape.Make !== undefined) return new shape.Make();
  if (shape.isAssignable) countUse(shape, readValue);
  return readMembers(shape);
}

function readMap(id: number): object {
  const object = id === 0 ? {} : readMembers(shapeAt(id));
  while (words[reader.word] !== Special.Close) setOwn(object, readValue() as string | number, readValue());
  reader.word++;
  return object;
}

function readSpecial(word: number): unknown {
  switch (word & 0xff) {
    case Special.Integers:
      return readIntegers(word >> 8);
    case Special.Map:
      return readMap(word >> 8);
    case Special.NumberText:
      return convertNumber(readLastPart(), reader.settings as DecodeSettings);
    default:
      return readLastPart();
  }
}

export function readValue(): unknown {
  const word = words[reader.word++];
  const payload = word >> 3;
  switch (word & 7) {
    case Tag.Integer:
      return payload;
    case Tag.Double:
      return doubles[reader.double++];
    case Tag.Narrow:
      return readNarrow(payload);
    case Tag.Wide:
      return readWide(payload);
    case Tag.Object:
      return payload === 0 ? {} : readObject(payload);
    case Tag.Array:
      return payload === 0 ? [] : readArray(payload);
    case Tag.Doubles:
      return readDoubles(payload);
    default:
      if (word === Special.Null) return null;
      if (word === Special.False) return reader.no;
      return word === Special.True ? reader.yes : readSpecial(word);
  }
}

// Builds whole values from the tape. No code of the caller's runs here, so the tape holds still.
import { Region } from "../../../assembly/shared/layout.js";
import { Reg } from "../../../assembly/shared/scanner.js";
import { MapWord, NarrowWord, Special, Tag } from "../../../assembly/shared/tape.js";
import {
  doubles as allDoubles,
  readAscii,
  readUnits,
  registers,
  words as allWords,
} from "../../backend/index.js";
import type { Members } from "../../values/kinds.js";
import { setOwn } from "../../values/own.js";
import { stepIndex } from "../../values/pointer.js";
import { trustedRawJson } from "../../values/raw-json.js";
import { convertNumber } from "./numbers.js";
import type { DecodeSettings } from "../settings.js";
import { beginShapes, checkedConstructors, countUse, type Shape, shapeAt } from "./shapes.js";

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

/** `isUninterrupted` says that no code of the caller's has run since the last tape. */
export function beginTape(settings: DecodeSettings, isUninterrupted: boolean): void {
  beginShapes(isUninterrupted);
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

/** Reads a part of a string as a piece of its own, or the whole would keep a piece alive for each part. */
export function readPart(): string {
  const word = allWords[reader.word];
  if ((word & 7) === Tag.Narrow) nextNarrowPiece(word >> 3, 0);
  else nextWidePiece(word >> 3, 0);
  return reader.parts + (readValue() as string);
}

function readLastPart(): string {
  const text = reader.parts === "" ? (readValue() as string) : readPart();
  reader.parts = "";
  return text;
}

// V8 compiles a closure's constants into its code, and does not do that for a bundle's top-level names.
function createReaders(): [() => unknown, (length: number) => number[], (length: number) => number[]] {
  const words = allWords;
  const doubles = allDoubles;
  const at = reader;
  const repeats = Array<string>(NarrowWord.Slots + 1).fill("");
  const constructors = checkedConstructors;

  function readNarrow(length: number): string {
    if (at.narrowUsed + length > at.narrow.length) nextNarrowPiece(length, at.pieceBytes);
    return at.narrow.substring(at.narrowUsed, (at.narrowUsed += length));
  }

  function readShort(payload: number): string {
    const slot = payload >> NarrowWord.SlotShift;
    const length = payload & NarrowWord.LengthMask;
    return length === 0 ? repeats[slot] : (repeats[slot] = readNarrow(length));
  }

  function readWide(length: number): string {
    if (at.wideUsed + length > at.wide.length) nextWidePiece(length, at.pieceBytes);
    return at.wide.substring(at.wideUsed, (at.wideUsed += length));
  }

  // Each kind of array has its own function, so that the engine gives each its own element type. None is
  // a literal: V8 moves a literal whose results survive to the old heap, which made decoding up to 3 times slower.

  function listOf(...items: unknown[]): unknown[] {
    return items;
  }

  function readIntegers(length: number): number[] {
    const array = Array<number>(length);
    const from = at.word;
    for (let i = 0; i < length; i++) array[i] = words[from + i] >> 3;
    at.word = from + length;
    return array;
  }

  function readDoubles(length: number): number[] {
    const from = at.double;
    at.double = from + length;
    if (length === 2) return new Array<number>(doubles[from], doubles[from + 1]);
    if (length === 3) return new Array<number>(doubles[from], doubles[from + 1], doubles[from + 2]);
    const array = new Array<number>(length);
    for (let i = 0; i < length; i++) array[i] = doubles[from + i];
    return array;
  }

  /** Reads `length` words that are each an integer or a double. */
  function readNumbers(length: number): number[] {
    const array = new Array<number>(length);
    const from = at.word;
    let double = at.double;
    for (let i = 0; i < length; i++) {
      const word = words[from + i];
      array[i] = word === Tag.Double ? doubles[double++] : word >> 3;
    }
    at.word = from + length;
    at.double = double;
    return array;
  }

  function readArray(length: number): unknown[] {
    if (length === 1) return listOf(readValue());
    if (length === 2) return listOf(readValue(), readValue());
    const array = new Array<unknown>(length);
    for (let i = 0; i < length; i++) array[i] = readValue();
    return array;
  }

  /** The plain counterpart of a shape's constructor. */
  function readMembers(object: Members, { keys, isAssignable }: Shape): Members {
    if (isAssignable) for (let i = 0; i < keys.length; i++) object[keys[i]] = readValue();
    else for (let i = 0; i < keys.length; i++) setOwn(object, keys[i], readValue());
    return object;
  }

  function readNewShape(id: number): object {
    const shape = shapeAt(id);
    const Make = shape.isAssignable ? countUse(shape, id, readValue) : undefined;
    return Make === undefined ? readMembers({}, shape) : new Make();
  }

  /** With no prototype, an object is a hash table from the start, and no key is special. */
  function readMap(id: number): object {
    const object = readMembers(Object.create(null) as Members, shapeAt(id));
    while (words[at.word] !== Special.Close) object[readValue() as string] = readValue();
    at.word++;
    return Object.setPrototypeOf(object, Object.prototype) as object;
  }

  /** Makes room for all indexes at once, and stores them while the object has no other key. */
  function readIndexedMap(id: number, highest: number): object {
    const object: Members = {};
    const named: unknown[] = [];
    // An index that was spelt as text must not wait with the names, or it would beat a later duplicate.
    const add = (key: string | number, value: unknown): void => {
      if (typeof key === "number" || (+key <= highest && stepIndex(key) >= 0)) setOwn(object, key, value);
      else named.push(key, value);
    };
    setOwn(object, highest, 0);
    if (id !== 0) for (const key of shapeAt(id).keys) add(key, readValue());
    for (let word; (word = words[at.word]) !== Special.Close;) {
      if ((word & 7) !== Tag.Integer || word >> 3 in Object.prototype)
        add(readValue() as string, readValue());
      else {
        at.word++;
        object[word >> 3] = readValue();
      }
    }
    at.word++;
    for (let i = 0; i < named.length; i += 2) setOwn(object, named[i] as string, named[i + 1]);
    return object;
  }

  function readSpecial(word: number): unknown {
    switch (word & 0xff) {
      case Special.Integers:
        return readIntegers(word >> 8);
      case Special.Map: {
        const id = (word >> 8) & MapWord.ShapeMask;
        const highest = word >>> MapWord.IndexShift;
        return highest > 0 && highest < MapWord.IndexLimit ? readIndexedMap(id, highest) : readMap(id);
      }
      case Special.Inexact:
        return trustedRawJson(readNarrow(word >> 8));
      case Special.NumberText:
        return convertNumber(readLastPart(), at.settings as DecodeSettings);
      default:
        return readLastPart();
    }
  }

  function readValue(): unknown {
    const word = words[at.word++];
    const payload = word >> 3;
    switch (word & 7) {
      case Tag.Integer:
        return payload;
      case Tag.Double:
        return doubles[at.double++];
      case Tag.Narrow:
        return payload > NarrowWord.LengthMask ? readShort(payload) : readNarrow(payload);
      case Tag.Wide:
        return readWide(payload);
      case Tag.Object: {
        if (payload === 0) return {};
        const Make = payload < constructors.length ? constructors[payload] : undefined;
        return Make === undefined ? readNewShape(payload) : new Make();
      }
      case Tag.Array:
        return payload === 0 ? listOf() : readArray(payload);
      case Tag.Doubles:
        return readDoubles(payload);
      default:
        if (word === Special.Null) return null;
        if (word === Special.False) return at.no;
        return word === Special.True ? at.yes : readSpecial(word);
    }
  }

  return [readValue, readIntegers, readNumbers];
}

export const [readValue, readIntegers, readNumbers] = createReaders();

/** Builds the one value that is on the tape. */
export function buildValue(settings: DecodeSettings): unknown {
  beginTape(settings, false);
  const value = readValue();
  endTape();
  return value;
}

// Builds whole values from the tape.
import { MapWord, NarrowWord, Special, Tag } from "../../../assembly/shared/tape.js";
import { doubles as allDoubles, words as allWords } from "../../backend/index.js";
import type { Members } from "../../values/kinds.js";
import { append, arrayWithoutHoles, setOwn } from "../../values/own.js";
import { stepIndex } from "../../values/pointer.js";
import { trustedRawJson } from "../../values/raw-json.js";
import { refuseDuplicate, refuseExcess, refuseProtoKey } from "../errors/messages.js";
import { readWithCallbacks, returnToTape } from "../reentry.js";
import type { DecodeSettings } from "../settings.js";
import { applyFilters } from "./filters.js";
import { convertNumber, exactly } from "./numbers.js";
import { isProtoMember } from "./proto-keys.js";
import { inheritsIndex } from "./prototype.js";
import { countUse, type Segment } from "./segments.js";
import { copyOf, describeShape, type Shape, shapeAt, shapes as allShapes, type Table } from "./shapes.js";
import { beginTape, endTape, nextNarrowPiece, nextWidePiece, reader } from "./tape.js";

interface Readers {
  readonly readValue: () => unknown;
  readonly readIntegers: (length: number) => number[];
  readonly readNumbers: (length: number) => number[];
}

/** Adds to the parts so far of a string that windows cut. Each is made apart, or it would keep 16 KB of other text alive. */
export function readPart(): string {
  const word = allWords[reader.word];
  if ((word & 7) === Tag.Narrow) nextNarrowPiece(word >> 3, 0);
  else nextWidePiece(word >> 3, 0);
  const part = readers.readValue() as string;
  try {
    return reader.parts + part;
  } catch {
    throw refuseExcess("a string that this engine can hold");
  }
}

function readLastPart(): string {
  const text = reader.parts === "" ? (readers.readValue() as string) : readPart();
  reader.parts = "";
  return text;
}

// V8 compiles a closure's constants into its code, and does not do that for a bundle's top-level names.
function createReaders(): Readers {
  const words = allWords;
  const doubles = allDoubles;
  const at = reader;
  const shapes = allShapes;

  function readNarrow(length: number): string {
    if (at.narrowUsed + length > at.narrow.length) nextNarrowPiece(length, at.pieceBytes);
    if (length === 1) return at.narrow[at.narrowUsed++];
    return at.narrow.substring(at.narrowUsed, (at.narrowUsed += length));
  }

  function readShort(payload: number): string {
    const slot = payload >> NarrowWord.SlotShift;
    const length = payload & NarrowWord.LengthMask;
    return length === 0 ? at.repeats[slot] : (at.repeats[slot] = readNarrow(length));
  }

  function readWide(length: number): string {
    if (at.wideUsed + length > at.wide.length) nextWidePiece(length, at.pieceBytes);
    return at.wide.substring(at.wideUsed, (at.wideUsed += length));
  }

  // Each kind of array has its own function, so that the engine gives each its own element type. None is
  // a literal: V8 moves a literal whose results survive to the old heap, which made decoding up to 3 times slower.

  const mayMeetSetter = (length: number): boolean => at.testsKeys && inheritsIndex(length);

  function listOf(...items: unknown[]): unknown[] {
    return items;
  }

  function readIntegers(length: number): number[] {
    const array = mayMeetSetter(length) ? arrayWithoutHoles<number>(length) : Array<number>(length);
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
    const array = mayMeetSetter(length) ? arrayWithoutHoles<number>(length) : new Array<number>(length);
    for (let i = 0; i < length; i++) array[i] = doubles[from + i];
    return array;
  }

  /** Reads `length` words that are each an integer or a double. */
  function readNumbers(length: number): number[] {
    const array = mayMeetSetter(length) ? arrayWithoutHoles<number>(length) : new Array<number>(length);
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
    const array = mayMeetSetter(length) ? arrayWithoutHoles(length) : new Array<unknown>(length);
    for (let i = 0; i < length; i++) array[i] = readValue();
    return array;
  }

  /** The plain counterpart of a segment's `store`. */
  function readUnbound(segment: Segment, object: Members = new segment.Blank()): Members {
    const { keys } = segment;
    if (at.testsKeys || segment.hasBuiltInName)
      for (let i = 0; i < keys.length; i++) setOwn(object, keys[i], readValue());
    else for (let i = 0; i < keys.length; i++) object[keys[i]] = readValue();
    if (segment.store === undefined) countUse(segment);
    return object;
  }

  function readRecord(first: Segment, rest: readonly Segment[]): Members {
    let object: Members | undefined;
    for (let i = 0, segment = first; ; segment = rest[i++]) {
      const { store, count } = segment;
      if (store === undefined) object = readUnbound(segment, object);
      else {
        const a = readValue();
        const b = count > 1 ? readValue() : a;
        const c = count > 2 ? readValue() : b;
        const d = count > 3 ? readValue() : c;
        const e = count > 4 ? readValue() : d;
        const f = count > 5 ? readValue() : e;
        const g = count > 6 ? readValue() : f;
        const h = count > 7 ? readValue() : g;
        object = store(object, at.testsKeys || segment.hasBuiltInName, a, b, c, d, e, f, g, h);
      }
      if (i === rest.length) return object;
    }
  }

  /** Stores the index keys first and the others after, since V8 stores an index quickly only while an object has no named key. */
  function readTable({ indexes, names, template }: Table): Members {
    const object = copyOf(template);
    const named: unknown[] = names.slice();
    for (let i = 0, count = 0; i < indexes.length; i++) {
      const value = readValue();
      if (indexes[i] >= 0) object[indexes[i]] = value;
      else named[count++] = value;
    }
    if (at.testsKeys) for (let i = 0; i < names.length; i++) setOwn(object, names[i], named[i]);
    else for (let i = 0; i < names.length; i++) object[names[i]] = named[i];
    return object;
  }

  function readMember(object: Members, key: string): void {
    if (at.keepsAll) {
      object[key] = readValue();
      return;
    }
    const { duplicateKeys, protoKeys } = at.settings as DecodeSettings;
    const value = readValue();
    if (protoKeys !== "keep" && isProtoMember(key, value)) {
      if (protoKeys === "error") throw refuseProtoKey(key);
    } else if (duplicateKeys === "last" || !(key in object)) object[key] = value;
    else if (duplicateKeys === "error") throw refuseDuplicate(key);
  }

  /**
   * With no prototype, an object is a hash table from the start, and no key is special. If it `isOpen`,
   * more keys follow those of its shape, on the tape.
   */
  function readMap({ keys }: Shape, isOpen: boolean): Members {
    const object = Object.create(null) as Members;
    for (let i = 0; i < keys.length; i++) readMember(object, keys[i]);
    if (isOpen) {
      while (words[at.word] !== Special.Close) readMember(object, readValue() as string);
      at.word++;
    }
    return Object.setPrototypeOf(object, Object.prototype) as Members;
  }

  /** For `orderKeys`, which is told the order that the keys had in the text. */
  function readInOrder({ keys }: Shape, isOpen: boolean): Members {
    const object = Object.create(null) as Members;
    const order = [...keys];
    for (const key of keys) readMember(object, key);
    if (isOpen) {
      while (words[at.word] !== Special.Close) {
        const key = readValue() as string;
        append(order, key);
        readMember(object, key);
      }
      at.word++;
    }
    return at.settings!.orderKeys!(Object.setPrototypeOf(object, Object.prototype) as Members, order);
  }

  function filter(object: Members, knownKeys?: readonly string[]): unknown {
    const value = applyFilters(object, at.settings as DecodeSettings, knownKeys);
    returnToTape();
    return value;
  }

  function readObject(id: number): unknown {
    const shape = (id < shapes.length ? shapes[id] : undefined) ?? describeShape(id);
    if (shape.first !== undefined && (at.keepsAll || !shape.hasProtoName)) {
      const record = readRecord(shape.first, shape.rest);
      return at.hasFilters ? filter(record, shape.keys) : record;
    }
    const { table } = shape;
    if (at.settings!.orderKeys !== undefined) return readInOrder(shape, false);
    const object = id === 0 ? {} : table === undefined ? readMap(shape, false) : readTable(table);
    return at.hasFilters ? filter(object) : object;
  }

  /** Makes room for all indexes at once, and stores them while the object has no other key. */
  function readIndexedMap(id: number, highest: number): Members {
    const object: Members = {};
    const named: [key: string, value: unknown][] = [];
    // An index that came as text is stored at once too, so that the last of two equal keys still wins.
    const add = (key: string | number, value: unknown): void => {
      if (typeof key === "number" || (+key <= highest && stepIndex(key) >= 0)) setOwn(object, key, value);
      else append(named, [key, value]);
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
    for (const [key, value] of named) setOwn(object, key, value);
    return object;
  }

  function readSpecial(word: number): unknown {
    switch (word & 0xff) {
      case Special.Integers:
        return readIntegers(word >> 8);
      case Special.Map: {
        const id = (word >> 8) & MapWord.ShapeMask;
        if (at.settings!.orderKeys !== undefined) return readInOrder(shapeAt(id), true);
        const highest = word >>> MapWord.IndexShift;
        const isIndexed = highest > 0 && highest < MapWord.IndexLimit && at.keepsAll;
        const object = isIndexed ? readIndexedMap(id, highest) : readMap(shapeAt(id), true);
        return at.hasFilters ? filter(object) : object;
      }
      case Special.Inexact:
        return exactly(trustedRawJson, readNarrow(word >> 8));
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
      case Tag.Object:
        return readObject(payload);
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

  return { readValue, readIntegers, readNumbers };
}

export const readers: Readers = /* @__PURE__ */ createReaders();

/** Builds the one value that is on the tape. */
export function buildValue(settings: DecodeSettings): unknown {
  beginTape(settings);
  if (reader.hasFilters || !reader.keepsAll) return readWithCallbacks(readers.readValue);
  const value = readers.readValue();
  endTape();
  return value;
}

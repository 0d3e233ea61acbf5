// The JavaScript side of the shape trie: a shape's keys, and the way to build its objects.
import { Region } from "../../../assembly/shared/layout.js";
import { Reg } from "../../../assembly/shared/scanner.js";
import { Node } from "../../../assembly/shared/tape.js";
import { bytes, readAscii, readUnits, registers, words } from "../../backend/index.js";
import type { Members } from "../../values/kinds.js";
import { append, plainProperty, setOwn } from "../../values/own.js";
import { stepIndex } from "../../values/pointer.js";
import { isProtoName } from "./proto-keys.js";
import { isBuiltInName } from "./prototype.js";
import { advanceClock, forgetUnboundSegments, type Segment, segmentsOf } from "./segments.js";

export interface Shape {
  /** The first segment of a record: a shape of distinct keys, none of them an index. */
  readonly first: Segment | undefined;
  /** Its other segments. Most have none, and share one list. */
  readonly rest: readonly Segment[];
  readonly keys: readonly string[];
  readonly hasProtoName: boolean;
  /** For a shape of distinct keys that are mostly small indexes. */
  readonly table: Table | undefined;
}

export interface Table {
  /** By key: its index, or -1 for a name. */
  readonly indexes: readonly number[];
  readonly names: readonly string[];
  /** An object that has the indexes. A copy of it gets all its elements at once. */
  readonly template: object;
  /** A copy that has the names too. It keeps V8's hidden class for such objects alive; without that they become dictionaries. */
  readonly sample: object;
}

export const copyOf = (template: object): Members => ({ ...template });

/** V8 makes an object of more names than this a dictionary. */
const RECORD_KEYS = 128;
/** A template has a slot for every index up to the highest: at most this many for each key. */
const TABLE_SLOTS_PER_KEY = 4;

const NO_SEGMENTS: readonly Segment[] = [];

/** By trie node. */
export const shapes: (Shape | undefined)[] = [];
let nodeKeys: (string | undefined)[] = [];
let generation = 0;

/** Catches up with the scan that has just written a tape. */
export function syncShapes(): void {
  advanceClock((registers[Reg.Tape] - Region.Tape) >> 2);
  if (generation === registers[Reg.ShapeGeneration]) return;
  generation = registers[Reg.ShapeGeneration];
  shapes.length = 0;
  nodeKeys = [];
  forgetUnboundSegments();
}

const nodeField = (id: number, offset: Node): number =>
  words[(Region.ShapeNodes + id * Node.Size + offset) >> 2];

function readKey(id: number): string {
  const from = nodeField(id, Node.Key) + 1;
  const length = nodeField(id, Node.KeyLength) - 2;
  if (!(nodeField(id, Node.IsWide) & 1)) return readAscii(from, from + length);
  bytes.copyWithin(Region.KeyScratch, from, from + length);
  return readUnits(Region.KeyScratch, Region.KeyScratch + length);
}

/** Gives the engine's own copy of a property name, which it compares by address and need not hash again. */
function intern(key: string): string {
  const holder = Object.create(null) as Record<string, number>;
  holder[key] = 0;
  return Object.keys(holder)[0];
}

/** Pads with `undefined`, since an array with a far gap would become a dictionary. */
function put<T>(list: (T | undefined)[], index: number, item: T): T {
  while (list.length <= index) append(list, undefined);
  return (list[index] = item);
}

function tableOf(keys: readonly string[]): Table | undefined {
  const indexes = keys.map(stepIndex);
  if (Math.max(...indexes) >= indexes.length * TABLE_SLOTS_PER_KEY) return undefined;
  const template = {};
  for (const index of indexes) if (index >= 0) setOwn(template, index, null);
  const names = keys.filter((_, i) => indexes[i] < 0);
  const sample = copyOf(template);
  for (const name of names) Object.defineProperty(sample, name, plainProperty(null));
  return names.some(isBuiltInName) ? undefined : { indexes, names, template, sample };
}

export function describeShape(id: number): Shape {
  const keys: string[] = [];
  let hasIndex = false;
  for (let node = id; node !== 0; node = nodeField(node, Node.Parent) / Node.Size) {
    const key = nodeKeys.at(node) ?? put(nodeKeys, node, intern(readKey(node)));
    append(keys, key);
    hasIndex ||= key <= ":" && stepIndex(key) >= 0;
  }
  keys.reverse();
  const isDistinct = keys.length > 0 && new Set(keys).size === keys.length;
  const segments = isDistinct && !hasIndex && keys.length <= RECORD_KEYS ? segmentsOf(keys) : NO_SEGMENTS;
  const rest = segments.length > 1 ? segments.slice(1) : NO_SEGMENTS;
  const table = isDistinct && hasIndex ? tableOf(keys) : undefined;
  return put(shapes, id, { first: segments.at(0), rest, keys, hasProtoName: keys.some(isProtoName), table });
}

export const shapeAt = (id: number): Shape => shapes.at(id) ?? describeShape(id);

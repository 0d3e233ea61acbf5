// The JavaScript side of the shape trie. A hot shape gets a constructor from a pool made at build
// time. Each is a function of its own, so the engine keeps its property stores monomorphic.
import { Region } from "../../../assembly/shared/layout.js";
import { Reg } from "../../../assembly/shared/scanner.js";
import { MapWord, Node } from "../../../assembly/shared/tape.js";
import { bytes, readAscii, readUnits, registers, words } from "../../backend/index.js";
import { type Binder, BINDERS } from "../../generated/constructors.js";

type Constructor = new () => object;

export interface Shape {
  readonly keys: readonly string[];
  /** The `epoch` in which `isAssignable` was last worked out. */
  checkedIn: number;
  /** Plain assignment makes own properties of the keys. */
  isAssignable: boolean;
  /** Objects built without a constructor since the `clock` showed `usedAt`. */
  uses: number;
  usedAt: number;
  binding: Binding | undefined;
}

interface Binding {
  readonly binder: Binder;
  readonly signature: string;
  /** Undefined once the constructor is bound to another shape. */
  Make: Constructor | undefined;
  usedAt: number;
}

/** A shape asks for a constructor each time that this many objects were built without one. */
const HOT_USES = 64;
/** It gets one only if its values are more than one tape word in this many, since the pool is small. */
const HOT_SHARE = 256;
/** Tape words without use after which a constructor may be bound again. */
const IDLE_WORDS = 1 << 22;
/** Counters wrap, so that they stay small integers. */
const WRAP = 0x3fffffff;

const bindings = new Map<string, Binding>();
const bindingsBySize: Binding[][] = BINDERS.map(() => []);
let shapes: (Shape | undefined)[] = [];
let nodeKeys: (string | undefined)[] = [];
let generation = 0;
/** Rises whenever the program has run since the last tape, and so may have changed `Object.prototype`. */
let epoch = 0;
/** Counts the words of all tapes. */
let clock = 0;

/** By shape, its constructor, once that has been found safe in this epoch. */
export const checkedConstructors: (Constructor | undefined)[] = [undefined];
const checkedIds = new Int32Array(MapWord.ShapeMask + 1);
let checkedCount = 0;

export function beginShapes(isUninterrupted: boolean): void {
  clock = (clock + ((registers[Reg.Tape] - Region.Tape) >> 2)) & WRAP;
  if (isUninterrupted && generation === registers[Reg.ShapeGeneration]) return;
  epoch = (epoch + 1) & WRAP;
  while (checkedCount > 0) checkedConstructors[checkedIds[--checkedCount]] = undefined;
  if (generation === registers[Reg.ShapeGeneration]) return;
  generation = registers[Reg.ShapeGeneration];
  shapes = [];
  nodeKeys = [];
}

const nodeField = (id: number, offset: Node): number =>
  words[(Region.ShapeNodes + id * Node.Size + offset) >> 2];

function readKey(id: number): string {
  const from = nodeField(id, Node.Key) + 1;
  const length = nodeField(id, Node.KeyLength) - 2;
  if (!nodeField(id, Node.IsWide)) return readAscii(from, from + length);
  bytes.copyWithin(Region.KeyScratch, from, from + length);
  return readUnits(Region.KeyScratch, Region.KeyScratch + length);
}

/** Pads with `undefined`, since an array with a far gap would become a dictionary. */
function put<T>(list: (T | undefined)[], index: number, item: T): T {
  while (list.length < index) list.push(undefined);
  return (list[index] = item);
}

function describe(id: number): Shape {
  const keys = new Array<string>(nodeField(id, Node.KeyCount));
  for (let node = id, i = keys.length - 1; i >= 0; node = nodeField(node, Node.Parent) / Node.Size, i--) {
    keys[i] = nodeKeys.at(node) ?? put(nodeKeys, node, readKey(node));
  }
  put(checkedConstructors, id, undefined);
  return put(shapes, id, {
    keys,
    checkedIn: -1,
    isAssignable: false,
    uses: 0,
    usedAt: clock,
    binding: undefined,
  });
}

function check(shape: Shape): void {
  let isAssignable = true;
  for (const key of shape.keys) if (key in Object.prototype) isAssignable = false;
  shape.isAssignable = isAssignable;
  shape.checkedIn = epoch;
}

export function shapeAt(id: number): Shape {
  const shape = shapes.at(id) ?? describe(id);
  if (shape.checkedIn !== epoch) check(shape);
  return shape;
}

/** An unused constructor of this size, or else one that has long been idle. */
function findBinder(size: number): Binder | undefined {
  const bound = bindingsBySize[size];
  const binders = BINDERS[size][1];
  if (bound.length < binders.length) return binders[bound.length];
  const idle = bound.findIndex((binding) => ((clock - binding.usedAt) & WRAP) > IDLE_WORDS);
  if (idle < 0) return undefined;
  const [binding] = bound.splice(idle, 1);
  binding.Make = undefined;
  bindings.delete(binding.signature);
  return binding.binder;
}

function bind(keys: readonly string[], readValue: () => unknown): Binding | undefined {
  // Loans go by the keys and not by the shape's id, so that they outlast a clearing of the trie.
  const signature = keys.map((key) => `${key.length}:${key}`).join("");
  const known = bindings.get(signature);
  if (known !== undefined) return known;
  const size = BINDERS.findIndex(([mostKeys]) => keys.length <= mostKeys);
  const binder = findBinder(size);
  if (binder === undefined) return undefined;
  // A key that has been a property name is the engine's one copy, which it compares by address.
  const fill = binder(
    readValue,
    keys.map((key) => Object.keys({ [key]: 0 })[0]),
    keys.length,
  );
  fill.prototype = Object.prototype;
  const binding = { binder, signature, Make: fill as unknown as Constructor, usedAt: clock };
  bindings.set(signature, binding);
  bindingsBySize[size].push(binding);
  return binding;
}

/** Counts an object of an assignable shape, and gives its constructor if it has one. */
export function countUse(shape: Shape, id: number, readValue: () => unknown): Constructor | undefined {
  if (shape.binding?.Make === undefined) {
    if (++shape.uses < HOT_USES) return undefined;
    const isHot = ((clock - shape.usedAt) & WRAP) < HOT_USES * HOT_SHARE * shape.keys.length;
    shape.uses = 0;
    shape.usedAt = clock;
    shape.binding = isHot ? bind(shape.keys, readValue) : undefined;
    if (shape.binding === undefined) return undefined;
  }
  shape.binding.usedAt = clock;
  checkedIds[checkedCount++] = id;
  return (checkedConstructors[id] = shape.binding.Make);
}

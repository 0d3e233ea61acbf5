// A shape's keys are stored eight at a time. Shapes that begin alike share their first segments, so a
// rare variant of a wide record is still built mostly by the code of the common one.
//
// A store whose key varies is several times slower than one that always sees the same. So a segment that
// comes often is bound, for good, to one of a pool of functions that the build generates.
import { type Blank, makeStore, roomy, type Store, STORE_COUNT } from "../../generated/constructors.js";
import { append, setOwn } from "../../values/own.js";
import { isBuiltInName } from "./prototype.js";

const SEGMENT_KEYS = 8;
/** How many properties a new object has room for. Shapes share segments only within one size, so there are few. */
const ROOMS = [1, 2, 3, 4, 5, 6, 7, 8, 12, 16, 24, 32, 48, 64, 96, 128];
/** V8 links a blank object to at most 1,536 different first keys, and is slow for any further. */
const FIRST_SEGMENTS_PER_BLANK = 512;
/** V8 settles the size of a constructor's objects after this many, by the fullest so far. */
const SIZING_OBJECTS = 8;

/** With the whole pool free, a segment is bound after this many uses. */
const LEAST_USES = 16;
/** It must also be used once in this many tape words on average, or rare shapes would in time use up the pool. */
const LEAST_SHARE = 0x10000;
/** Counters wrap, so that they stay small integers. */
const WRAP = 0x3fffffff;

export interface Segment {
  store: Store | undefined;
  /** The length of `keys`. With many shapes in use, each further object that is read costs a cache miss. */
  readonly count: number;
  /** One of the keys is a name that `Object.prototype` has from the start. */
  readonly hasBuiltInName: boolean;
  readonly keys: readonly string[];
  /** Makes the objects that this segment fills. */
  readonly Blank: Blank;
  readonly id: number;
  readonly parent: Segment | undefined;
  /** Keeps alive the hidden class that `store` has learned. */
  sample: object | undefined;
  /** Uses without a `store`, since the clock showed `countedFrom`. */
  uses: number;
  countedFrom: number;
}

/** By a name made of the segment before it, or the object's size, and its keys. */
const segments = new Map<string, Segment>();
const blanks = new Map<number, { readonly Blank: Blank; uses: number }>();
const pool = {
  boundCount: 0,
  usesToBind: LEAST_USES,
  lastSegmentId: 0,
  /** Tape words read so far. */
  clock: 0,
};

export function advanceClock(words: number): void {
  pool.clock = (pool.clock + words) & WRAP;
}

function createBlank(room: number): Blank {
  // With an empty body, a store function can make the object in its own code.
  const Blank = Object.setPrototypeOf(function () {}, roomy) as Blank;
  Blank.prototype = Object.prototype;
  const full = new Blank();
  for (let i = 0; i < room; i++) setOwn(full, `_${i}`, 0);
  for (let i = 1; i < SIZING_OBJECTS; i++) new Blank();
  return Blank;
}

function blankFor(room: number): Blank {
  let blank = blanks.get(room);
  if (blank === undefined || blank.uses === FIRST_SEGMENTS_PER_BLANK)
    blanks.set(room, (blank = { Blank: createBlank(room), uses: 0 }));
  blank.uses++;
  return blank.Blank;
}

/** The segments of a shape of one to 128 keys, none of them an index. */
export function segmentsOf(allKeys: readonly string[]): Segment[] {
  const room = ROOMS.find((size) => size >= allKeys.length) as number;
  const chain: Segment[] = [];
  for (let from = 0, parent: Segment | undefined; from < allKeys.length; from += SEGMENT_KEYS) {
    const keys = allKeys.slice(from, from + SEGMENT_KEYS);
    let name = String(parent?.id ?? -room);
    for (const key of keys) name += `,${key.length},${key}`;
    let segment = segments.get(name);
    if (segment === undefined) {
      segment = {
        store: undefined,
        count: keys.length,
        hasBuiltInName: keys.some(isBuiltInName),
        keys,
        Blank: parent?.Blank ?? blankFor(room),
        id: ++pool.lastSegmentId,
        parent,
        sample: undefined,
        uses: 0,
        countedFrom: pool.clock,
      };
      segments.set(name, segment);
    }
    append(chain, (parent = segment));
  }
  return chain;
}

/** For when the trie is cleared. Bound segments stay, since a store function is never bound again. */
export function forgetUnboundSegments(): void {
  for (const [name, { store }] of segments) if (store === undefined) segments.delete(name);
}

function sampleOf({ parent, keys, Blank }: Segment): object {
  const sample = parent === undefined ? new Blank() : sampleOf(parent);
  for (const key of keys) setOwn(sample, key, null);
  return sample;
}

function bind(segment: Segment): void {
  const { keys } = segment;
  const define = (object: object, ...values: unknown[]): void =>
    keys.forEach((key, i) => setOwn(object, key, values[i]));
  // A store function takes eight keys, so a short segment repeats its last key and value.
  const padded = Array.from({ length: SEGMENT_KEYS }, (_, i) => keys[Math.min(i, keys.length - 1)]);
  segment.store = makeStore(pool.boundCount++, Object.prototype, define, segment.Blank, padded);
  segment.sample = sampleOf(segment);
  // The fewer are left, the more a segment must prove, so one is always left for a really common shape.
  pool.usesToBind = LEAST_USES * (STORE_COUNT / (STORE_COUNT - pool.boundCount)) ** 2;
}

/** Counts a use of a segment that has no `store`, and gives it one if it has earned that. */
export function countUse(segment: Segment): void {
  if (++segment.uses < pool.usesToBind) return;
  const isCommon = ((pool.clock - segment.countedFrom) & WRAP) < segment.uses * LEAST_SHARE;
  if (isCommon && (segment.parent === undefined || segment.parent.store !== undefined)) bind(segment);
  segment.uses = 0;
  segment.countedFrom = pool.clock;
}

// The hot loop: one pass over an object serves `properties`, `required`, and the keywords for other names.
import type { Members } from "../../values/kinds.js";
import { bitOf, KindBit, MAX_DEPTH } from "../check/model.js";
import {
  accepts,
  NO_RANGE,
  plainKind,
  type Keywords,
  type SafeRange,
  type SchemaNode,
  type SchemaRun,
  type Test,
} from "../check/node.js";

/** Limits on the property names that are remembered from earlier data, to predict the next name. */
const MOST_UNLISTED_NAMES = 64;
const LONGEST_UNLISTED_NAME = 64;

/** Whether a string or a double of the given kind lies in the range. */
function isSafe(value: unknown, kind: number, range: SafeRange): boolean {
  if ((range.kinds & kind) === 0) return false;
  const size = typeof value === "string" ? value.length : value;
  return typeof size === "number" && size >= range.least && size <= range.most;
}

/** As `accepts`, with no call for a value in the node's safe range. */
const acceptsSoon: typeof accepts = (node, value, kind, depth, run) =>
  (depth <= MAX_DEPTH && isSafe(value, kind, node.safe)) || accepts(node, value, kind, depth, run);

/** The verdict of the patterns that match a seen member's name, or of `fallback` if none does. */
function acceptsByName(
  patterns: NonNullable<Keywords["patternProperties"]>,
  fallback: SchemaNode | undefined,
  name: string,
  value: unknown,
  kind: number,
  depth: number,
  run: SchemaRun,
): boolean {
  for (let index = 0; index < patterns.length; index++) {
    const { pattern, node } = patterns[index];
    if (!pattern.test(name)) continue;
    if (!acceptsSoon(node, value, kind, depth, run)) return false;
    fallback = undefined;
  }
  return fallback === undefined || acceptsSoon(fallback, value, kind, depth, run);
}

/** A name in `properties` or `required`. */
class Listed {
  readonly name: string;
  readonly node: SchemaNode | undefined;
  /** A member of one of these kinds is valid with no further test. */
  settled = 0;
  /** So is one in this range. */
  safe = NO_RANGE;
  /** 1 if it is required, else 0. */
  readonly weight: number;
  /** The listed name that came after this one last time. Objects mostly keep their order. */
  next: Listed = this;
  /** The unlisted names that came after it last time. */
  readonly unlistedAfter: string[] = [];

  constructor(name: string, node: SchemaNode | undefined, isRequired: boolean) {
    this.name = name;
    this.node = node;
    this.weight = Number(isRequired);
  }
}

/** An object that is filled key by key becomes a hash table in V8 beyond this size. `Object.values` is slow on those. */
const SMALL_MAP = 16;

/**
 * For a map, whose schema lists no names. A map is often a hash table, and a for-in that has met one stays at half
 * its speed in V8, for every schema.
 */
function mapTest({ patternProperties = [], additionalProperties }: Keywords): Test {
  return (object: Members, objectKind, depth, run) => {
    if (objectKind !== KindBit.OBJECT) return true;
    const names = Object.keys(object);
    for (let at = 0; at < names.length; at++) {
      const name = names[at];
      let value = object[name];
      let kind = plainKind(value, run);
      if (kind === 0) {
        if ((value = run.read(value, name)) === undefined) continue;
        kind = bitOf(value);
      }
      if (!acceptsByName(patternProperties, additionalProperties, name, value, kind, depth + 1, run))
        return false;
    }
    return true;
  };
}

function smallMapValues(object: Members): unknown[] | undefined {
  try {
    // `Object.keys` also makes V8 cache the keys of the shape, without which `Object.values` is slow.
    return Object.keys(object).length <= SMALL_MAP ? Object.values(object) : undefined;
  } catch {
    // A getter threw. It may lie beyond the member that decides.
    return undefined;
  }
}

/**
 * As `mapTest`, where one schema serves every member.
 * Small maps of plain values need no names. The first map of another sort ends the shortcut for this node.
 */
function valuesTest(node: SchemaNode): Test {
  const byName = mapTest({ additionalProperties: node });
  let needsNames = false;
  return (object: Members, objectKind, depth, run) => {
    if (objectKind !== KindBit.OBJECT) return true;
    const values = needsNames ? undefined : smallMapValues(object);
    if (values !== undefined) {
      const { kinds, least, most } = depth < MAX_DEPTH ? node.safe : NO_RANGE;
      const takesNumbers = (kinds & KindBit.NUMBER) === KindBit.NUMBER;
      const takesIntegers = (kinds & KindBit.INTEGER) !== 0;
      let index = 0;
      for (; index < values.length; index++) {
        const value = values[index];
        const isNumber = takesNumbers ? Number.isFinite(value) : takesIntegers && Number.isInteger(value);
        if (isNumber && (value as number) >= least && (value as number) <= most) continue;
        const kind = plainKind(value, run);
        if (kind === 0) break;
        if (!accepts(node, value, kind, depth + 1, run)) return false;
      }
      if (index === values.length) return true;
    }
    needsNames = true;
    return byName(object as never, objectKind, depth, run);
  };
}

export function membersTest(keywords: Keywords): Test {
  const { properties, patternProperties = [], additionalProperties } = keywords;
  const required = new Set(keywords.required);
  // Names that have been keys are interned, and so compare by address.
  const names = Object.keys({ ...properties, ...Object.fromEntries([...required].map((name) => [name, 0])) });
  if (names.length === 0 && patternProperties.length > 0) return mapTest(keywords);
  if (names.length === 0 && additionalProperties) return valuesTest(additionalProperties);
  const list = names.map((name) => new Listed(name, properties?.[name], required.has(name)));
  const table = new Map(list.map((listed) => [listed.name, listed]));
  const start = new Listed("", undefined, false);
  start.next = list[0] ?? start;
  const requiredCount = required.size;
  const isOpen = additionalProperties === undefined && patternProperties.length === 0;

  return (object: Members, objectKind, depth, run) => {
    if (objectKind !== KindBit.OBJECT) return true;
    let previous = start;
    let found = 0;
    let left = list.length;
    let gap = 0;
    for (const name in object) {
      // V8 drops this test inside for-in, which it does not do for Object.hasOwn.
      if (!Object.prototype.hasOwnProperty.call(object, name)) continue;
      let listed: Listed | undefined = previous.next;
      if (listed.name !== name) {
        const { unlistedAfter } = previous;
        if (left === 0 || (gap < unlistedAfter.length && unlistedAfter[gap] === name)) listed = undefined;
        else if ((listed = table.get(name)) !== undefined) previous.next = listed;
        else if (
          gap <= unlistedAfter.length &&
          gap < MOST_UNLISTED_NAMES &&
          name.length <= LONGEST_UNLISTED_NAME
        )
          unlistedAfter[gap] = name;
        if (listed === undefined) {
          gap++;
          if (isOpen) continue;
        }
      }
      let value = object[name];
      let kind = plainKind(value, run);
      if (
        listed !== undefined &&
        ((listed.settled & kind) !== 0 || (depth < MAX_DEPTH && isSafe(value, kind, listed.safe)))
      ) {
        previous = listed;
        gap = 0;
        found += listed.weight;
        if (--left === 0 && isOpen) break;
        continue;
      }
      if (kind === 0) {
        if ((value = run.read(value, name)) === undefined) continue;
        kind = bitOf(value);
      }
      let node: SchemaNode | undefined;
      if (listed !== undefined) {
        previous = listed;
        gap = 0;
        left--;
        found += listed.weight;
        node = listed.node;
        if (node !== undefined && patternProperties.length === 0) {
          if (node.test === undefined) listed.settled = node.kinds;
          else listed.safe = node.safe;
        }
      }
      if (node !== undefined && !accepts(node, value, kind, depth + 1, run)) return false;
      if (node === undefined || patternProperties.length > 0) {
        const fallback = node === undefined ? additionalProperties : undefined;
        if (!acceptsByName(patternProperties, fallback, name, value, kind, depth + 1, run)) return false;
      }
      if (left === 0 && isOpen) break;
    }
    return found === requiredCount;
  };
}

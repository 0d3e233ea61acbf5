// The hot loop: one pass over an object serves `properties`, `required`, and the keywords for other names.
import type { Members } from "../../values/kinds.js";
import { bitOf, KindBit } from "../check/model.js";
import { accepts, plainKind, type Keywords, type SchemaNode, type Test } from "../check/node.js";

/** Limits on the property names that are remembered from earlier data, to predict the next name. */
const MOST_UNLISTED_NAMES = 64;
const LONGEST_UNLISTED_NAME = 64;

/** A name in `properties` or `required`. */
class Listed {
  readonly name: string;
  readonly node: SchemaNode | undefined;
  /** A member of one of these kinds is valid with no further test. */
  settled = 0;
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

/** For a map, in which one schema serves every member. */
function valuesTest(node: SchemaNode): Test {
  return (object: Members, objectKind, depth, run) => {
    if (objectKind !== KindBit.OBJECT) return true;
    for (const name in object) {
      if (!Object.prototype.hasOwnProperty.call(object, name)) continue;
      let value = object[name];
      let kind = plainKind(value, run);
      if (kind === 0) {
        if ((value = run.read(value, name)) === undefined) continue;
        kind = bitOf(value);
      }
      if (!accepts(node, value, kind, depth + 1, run)) return false;
    }
    return true;
  };
}

export function membersTest(keywords: Keywords): Test {
  const { properties, patternProperties = [], additionalProperties } = keywords;
  const required = new Set(keywords.required);
  // Names that have been keys are interned, and so compare by address.
  const names = Object.keys({ ...properties, ...Object.fromEntries([...required].map((name) => [name, 0])) });
  if (names.length === 0 && patternProperties.length === 0 && additionalProperties)
    return valuesTest(additionalProperties);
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
      if (listed !== undefined && (listed.settled & kind) !== 0) {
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
        if (node !== undefined && node.test === undefined && patternProperties.length === 0)
          listed.settled = node.kinds;
      }
      let fallback = additionalProperties;
      for (let index = 0; index < patternProperties.length; index++) {
        const entry = patternProperties[index];
        if (!entry.pattern.test(name)) continue;
        if (!accepts(entry.node, value, kind, depth + 1, run)) return false;
        fallback = undefined;
      }
      node ??= fallback;
      if (node !== undefined && !accepts(node, value, kind, depth + 1, run)) return false;
      if (left === 0 && isOpen) break;
    }
    return found === requiredCount;
  };
}

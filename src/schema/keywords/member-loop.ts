// The hot loop: one pass over an object serves `properties`, `required`, and the keywords for other names.
import type { Members } from "../../values/kinds.js";
import { bitOf, Kind } from "../model.js";
import { accepts, type Keywords, type Node, type Test } from "../node.js";
import { plainKind, type Run } from "../run.js";

/** A name in `properties` or `required`. */
class Listed {
  readonly name: string;
  readonly node: Node | undefined;
  /** 1 if it is required, else 0. */
  readonly weight: number;
  /** The listed name that came after this one last time. Objects mostly keep their order. */
  next: Listed = this;

  constructor(name: string, node: Node | undefined, isRequired: boolean) {
    this.name = name;
    this.node = node;
    this.weight = Number(isRequired);
  }
}

function acceptsListed(list: readonly Listed[], object: Members, depth: number, run: Run): boolean {
  for (let index = 0; index < list.length; index++) {
    const { name, node, weight } = list[index];
    const value = run.member(object, name);
    if (value === undefined) {
      if (weight > 0) return false;
    } else if (
      node !== undefined &&
      !accepts(node, value, plainKind(value, run) || bitOf(value), depth + 1, run)
    ) {
      return false;
    }
  }
  return true;
}

export function membersTest(keywords: Keywords): Test {
  const { properties, patternProperties = [], additionalProperties } = keywords;
  const required = new Set(keywords.required);
  // Names that have been keys are interned, and so compare by address.
  const names = Object.keys({ ...properties, ...Object.fromEntries([...required].map((name) => [name, 0])) });
  const list = names.map((name) => new Listed(name, properties?.[name], required.has(name)));
  const table = new Map(list.map((listed) => [listed.name, listed]));
  const start = new Listed("", undefined, false);
  start.next = list[0] ?? start;
  const requiredCount = required.size;
  const isOpen = additionalProperties === undefined && patternProperties.length === 0;
  /** Set once an object has far more names than the schema cares about. */
  let looksUp = false;

  return (object: Members, objectKind, depth, run) => {
    if (objectKind !== Kind.OBJECT) return true;
    if (looksUp) return acceptsListed(list, object, depth, run);
    let previous = start;
    let found = 0;
    let unlisted = 0;
    for (const name in object) {
      // V8 drops this test inside for-in, which it does not do for Object.hasOwn.
      if (!Object.prototype.hasOwnProperty.call(object, name)) continue;
      let listed: Listed | undefined = previous.next;
      if (listed.name !== name) {
        listed = list.length === 0 ? undefined : table.get(name);
        if (listed !== undefined) previous.next = listed;
        else if (isOpen) {
          if (++unlisted > 2 * list.length) looksUp = true;
          continue;
        }
      }
      let value = object[name];
      let kind = plainKind(value, run);
      if (kind === 0) {
        if ((value = run.read(value, name)) === undefined) continue;
        kind = bitOf(value);
      }
      let node: Node | undefined;
      if (listed !== undefined) {
        previous = listed;
        found += listed.weight;
        node = listed.node;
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
    }
    return found === requiredCount;
  };
}

// A record as the code of `-e` sees it, and the way back to the spelling and key order of the document.
import { isMap, isSet } from "../../values/classes.js";
import { isContainer, isObject, isPlain, isRaw, type Members, ownProperty } from "../../values/kinds.js";
import { setOwn } from "../../values/own.js";
import { stepIndex } from "../../values/pointer.js";
import { RawJson } from "../../values/raw-json.js";
import { orderKeys } from "../key-order.js";

type Key = string | number;
type Put = (value: unknown) => void;

/** Of the numbers that are alike: their spelling if they have only one, and how many are not in their place. */
interface Likeness {
  spelling: RawJson | undefined;
  missing: number;
}

/** A value in the result, what the document has in that place, and how to store what is made of it. */
type Slot = [value: unknown, before: unknown, key: Key, put: Put, depth: number];

/** Code often computes an integer that the record has by chance, so integers are alike only under one name. */
function likenessOf(number: number, key: Key): string {
  if (!Number.isSafeInteger(number)) return String(number);
  return `${Object.is(number, -0) ? "-0" : number}${typeof key === "string" ? `:${key}` : ""}`;
}

const plainOf = (value: unknown): unknown => (value instanceof RawJson ? value.valueOf() : value);
const isName = (key: string): boolean => stepIndex(key) < 0;

/** The order of the `source` in the document, unless the code has put the names in another. */
function keyOrder(keys: string[], source: unknown): string[] {
  if (keys.length < 2 || isName(keys[0]) || !isObject(source)) return keys;
  const present = new Set(keys);
  const kept = Object.keys(source).filter((key) => present.has(key));
  const names = keys.filter((key) => isName(key) && Object.hasOwn(source, key));
  return kept.filter(isName).every((name, index) => name === names[index]) ? [...kept, ...keys] : keys;
}

export class PlainRecord {
  /** A copy of the record with ordinary objects and numbers. */
  readonly value: unknown;
  readonly #record: unknown;
  readonly #opensCollections: boolean;
  /** The record's container for each in the copy. */
  readonly #sources = new Map<object, object>();
  readonly #numbers = new Map<string, Likeness>();

  constructor(record: unknown, opensCollections: boolean) {
    this.#record = record;
    this.#opensCollections = opensCollections;
    this.value = this.#copyOf(record, 0);
    // The loop also reaches the entries that it adds.
    for (const [copy, source] of this.#sources) {
      if (Array.isArray(source))
        for (const element of source) (copy as unknown[]).push(this.#copyOf(element, 0));
      else for (const [key, member] of Object.entries(source)) setOwn(copy, key, this.#copyOf(member, key));
    }
  }

  /** A copy of the code's result in which each number that was left alone, or only moved, is spelt as it was. */
  restore(result: unknown): unknown {
    let restored: unknown;
    const moved: [Likeness, Put][] = [];
    const path: object[] = [];
    const open = new Set<object>();
    const pending: Slot[] = [[result, this.#record, 0, (value) => (restored = value), 0]];
    for (let slot; (slot = pending.pop());) {
      const [value, before, key, put, depth] = slot;
      while (path.length > depth) open.delete(path.pop()!);
      if (typeof value === "number") {
        const likeness = this.#numbers.get(likenessOf(value, key));
        const isInPlace = Object.is(value, plainOf(before));
        put(isInPlace ? before : value);
        if (likeness && isInPlace) likeness.missing--;
        else if (likeness?.spelling) moved.push([likeness, put]);
      } else if (isContainer(value) && !open.has(value)) {
        path.push(value);
        open.add(value);
        put(this.#open(value, this.#sources.get(value) ?? before, pending, depth + 1));
      } else put(value); // A cycle is left for the encoder to report.
    }
    for (const [{ spelling, missing }, put] of moved) if (missing > 0) put(spelling);
    return restored;
  }

  #copyOf(value: unknown, key: Key): unknown {
    if (isContainer(value)) {
      const copy = Array.isArray(value) ? [] : {};
      this.#sources.set(copy, value);
      return copy;
    }
    const plain = plainOf(value);
    if (typeof plain !== "number") return plain;
    const spelling = value instanceof RawJson ? value : undefined;
    const name = likenessOf(plain, key);
    const known = this.#numbers.get(name);
    if (known === undefined) this.#numbers.set(name, { spelling, missing: 1 });
    else {
      known.missing++;
      if (known.spelling?.text !== spelling?.text) known.spelling = undefined;
    }
    return plain;
  }

  /** A copy of a container, whose children are added to `pending`. What has a JSON form of its own is not copied. */
  #open(value: object, source: unknown, pending: Slot[], depth: number): object {
    const visit = (child: unknown, key: Key, put: Put): void => {
      if (typeof child !== "number" && !isContainer(child)) return;
      pending.push([child, isContainer(source) ? ownProperty(source, key) : undefined, key, put, depth]);
    };
    if (typeof (value as Members).toJSON === "function" || isRaw(value)) return value;
    if (Array.isArray(value) || (this.#opensCollections && isSet(value))) {
      const copy: unknown[] = [...value];
      copy.forEach((element, index) => visit(element, index, (made) => (copy[index] = made)));
      return copy;
    }
    if (isPlain(value)) {
      const copy: Members = { ...value };
      const keys = Object.keys(copy);
      for (const key of keys) visit(copy[key], key, (made) => setOwn(copy, key, made));
      return orderKeys(copy, keyOrder(keys, source));
    }
    if (!this.#opensCollections || !isMap(value)) return value;
    const copy = new Map(value);
    for (const [key, member] of copy)
      visit(member, typeof key === "string" ? key : 0, (made) => copy.set(key, made));
    return copy;
  }
}

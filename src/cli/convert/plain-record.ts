// Lets the code of `-e` work on ordinary values, without changing what it leaves alone.
//
// JavaScript forgets that a number was spelt `1.50`, and lists keys such as "2" first. So the code gets a plain copy
// of the record, and `restore` compares its result with the record:
// - A number that has the same value in the same place gets its spelling back.
// - A number in a new place was moved, and so gets its spelling back, if an equal one has left its own place.
// - A number that a double cannot hold, or whose `text` the code reads, is boxed: it goes through as a `SpeltNumber`.
import { isMap, isSet } from "../../values/classes.js";
import { survives } from "../../values/decimal.js";
import { isContainer, isObject, isPlain, isRaw, type Members, ownProperty } from "../../values/kinds.js";
import { setOwn } from "../../values/own.js";
import { stepIndex } from "../../values/pointer.js";
import { RawJson, trustedRawJson } from "../../values/raw-json.js";
import { orderKeys } from "./key-order.js";
import { isDouble } from "./format.js";
import { type NumberUse, SpeltNumber } from "./spelt-number.js";

type Key = string | number;
type Store = (value: unknown) => void;

/** The numbers of the record that have one `groupKey`, and so cannot be told apart in the result. */
interface EqualNumbers {
  /** Their spelling, if they all have the same. */
  spelling: RawJson | undefined;
  /** How many of them `restore` has not found in their places. */
  missing: number;
}

/** A value in the result, what the document has in that place, and where its restored form goes. */
type PendingValue = [value: unknown, before: unknown, key: Key, store: Store, depth: number];

/** Code often computes an integer that the record has by chance, so integers are grouped by their key too. */
function groupKey(number: number, key: Key): string {
  if (!Number.isSafeInteger(number)) return String(number);
  return `${Object.is(number, -0) ? "-0" : number}${typeof key === "string" ? `:${key}` : ""}`;
}

const plainOf = (value: unknown): unknown => (value instanceof RawJson ? value.valueOf() : value);
const exceedsDouble = ({ text }: RawJson): boolean => !survives(text, Number(text));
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
  /** A copy of the record with ordinary objects, and plain numbers where they lose nothing that the code needs. */
  readonly value: unknown;
  readonly #record: unknown;
  readonly #opensCollections: boolean;
  /** The record's container for each in the copy. */
  readonly #originals = new Map<object, object>();
  readonly #groups = new Map<string, EqualNumbers>();
  /** Each number that has a spelling of its own, and where the copy has it. */
  readonly #spelt: [spelling: RawJson, holder: object, key: Key, group: EqualNumbers][] = [];
  readonly #boxes = new Map<string, SpeltNumber>();
  /** The texts that the code has only as objects. A plain number of the same value is one that it computed. */
  readonly #onlyBoxed = new Set<string>();
  /** For each boxed number that the code has written as JSON, what it gets when it reads that double back. */
  readonly #written = new Map<unknown, object>();
  #hasRun = false;

  constructor(record: unknown, opensCollections: boolean, use: NumberUse) {
    this.#record = record;
    this.#opensCollections = opensCollections;
    const top: unknown[] = [];
    top.push(this.#plainCopy(record, top, 0));
    let hasTextKey = false;
    // The loop also reaches the entries that it adds.
    for (const [copy, source] of this.#originals) {
      hasTextKey ||= Object.hasOwn(source, "text");
      if (Array.isArray(source))
        source.forEach((element, index) => (copy as unknown[]).push(this.#plainCopy(element, copy, index)));
      else
        for (const [key, member] of Object.entries(source))
          setOwn(copy, key, this.#plainCopy(member, copy, key));
    }
    this.#boxNumbers(use, hasTextKey);
    this.value = top[0];
  }

  /** Replaces plain numbers in the copy by boxes, where the code needs more than a double. */
  #boxNumbers(use: NumberUse, hasTextKey: boolean): void {
    // In a record that has a member called "text", `.text` probably means that member.
    const boxesAll = isContainer(this.#record) ? use.readsInnerText && !hasTextKey : use.readsText;
    const prefersPlain = use.needsPrimitives && !use.readsInnerText;
    for (const [spelling, holder, key, group] of this.#spelt) {
      const isKnownByValue = group.spelling !== undefined && !Number.isSafeInteger(spelling.valueOf());
      const isAskedForText = boxesAll || use.keysBeforeText.has(String(key));
      // A computed number can be taken for a plain one, which is harmless only if the text names that very double.
      const mayBePlain = prefersPlain && isKnownByValue && isDouble(spelling.text, Number(spelling.text));
      if (isAskedForText || (exceedsDouble(spelling) && !mayBePlain))
        setOwn(holder, String(key), this.#box(spelling));
    }
  }

  /** A copy of the code's result in which each number that was left alone, or only moved, is spelt as it was. */
  restore(result: unknown): unknown {
    this.#hasRun = true;
    let restored: unknown;
    const moved: [EqualNumbers, Store][] = [];
    const path: object[] = [];
    const open = new Set<object>();
    const pending: PendingValue[] = [[result, this.#record, 0, (value) => (restored = value), 0]];
    for (let next; (next = pending.pop());) {
      const [value, before, key, store, depth] = next;
      while (path.length > depth) open.delete(path.pop()!);
      if (value instanceof SpeltNumber) store(trustedRawJson(value.text));
      else if (typeof value === "number" || value instanceof Number) {
        const number = Number(value);
        // `structuredClone` turns a `SpeltNumber` into a bare `Number` object.
        const canComeFrom = (spelling: unknown): boolean =>
          value instanceof Number || !(spelling instanceof RawJson && this.#onlyBoxed.has(spelling.text));
        const group = this.#groups.get(groupKey(number, key));
        const isInPlace = Object.is(number, plainOf(before)) && canComeFrom(before);
        store(isInPlace ? before : number);
        if (group && isInPlace) group.missing--;
        else if (group?.spelling && canComeFrom(group.spelling)) moved.push([group, store]);
      } else if (isContainer(value) && !open.has(value)) {
        path.push(value);
        open.add(value);
        store(this.#copyResult(value, this.#originals.get(value) ?? before, pending, depth + 1));
      } else store(value); // A cycle is left for the encoder to report.
    }
    for (const [{ spelling, missing }, store] of moved)
      if (missing > 0 || exceedsDouble(spelling!)) store(spelling);
    return restored;
  }

  /** The code's `JSON.parse`. A long decimal comes back as an object, as from `structuredClone`. */
  parse(text: string, reviver?: (key: string, value: unknown) => unknown): unknown {
    if (reviver || this.#written.size === 0) return JSON.parse(text, reviver);
    return JSON.parse(text, (_, value: unknown) => this.#written.get(value) ?? value);
  }

  /** One object for each text, so that `===` and a `Set` take equal numbers to be equal. */
  #box(spelling: RawJson): SpeltNumber {
    const { text } = spelling;
    const box = this.#boxes.get(text) ?? new SpeltNumber(text, () => this.#jsonOf(spelling));
    this.#boxes.set(text, box);
    this.#onlyBoxed.add(text);
    return box;
  }

  /** For the code's `JSON.stringify` and, once the code has run, for the encoder. */
  #jsonOf(spelling: RawJson): unknown {
    if (this.#hasRun) return spelling;
    const double = Number(spelling.text);
    if (exceedsDouble(spelling) && !isDouble(spelling.text, double))
      this.#written.set(double, Object(double));
    else this.#onlyBoxed.delete(spelling.text);
    return "rawJSON" in JSON ? spelling.toJSON() : spelling.valueOf();
  }

  #plainCopy(value: unknown, holder: object, key: Key): unknown {
    if (isContainer(value)) {
      const copy = Array.isArray(value) ? [] : {};
      this.#originals.set(copy, value);
      return copy;
    }
    const plain = plainOf(value);
    if (typeof plain !== "number") return plain;
    const spelling = value instanceof RawJson ? value : undefined;
    const name = groupKey(plain, key);
    const group = this.#groups.get(name) ?? { spelling, missing: 0 };
    this.#groups.set(name, group);
    group.missing++;
    if (group.spelling?.text !== spelling?.text) group.spelling = undefined;
    if (spelling) this.#spelt.push([spelling, holder, key, group]);
    return plain;
  }

  /** A copy of a container, whose children are added to `pending`. What has a JSON form of its own is not copied. */
  #copyResult(value: object, source: unknown, pending: PendingValue[], depth: number): object {
    const visit = (child: unknown, key: Key, store: Store): void => {
      if (typeof child !== "number" && !isContainer(child)) return;
      pending.push([child, isContainer(source) ? ownProperty(source, key) : undefined, key, store, depth]);
    };
    if (typeof (value as Members).toJSON === "function" || isRaw(value)) return value;
    if (Array.isArray(value) || (this.#opensCollections && isSet(value))) {
      const copy: unknown[] = [...value];
      copy.forEach((element, index) => visit(element, index, (restored) => (copy[index] = restored)));
      return copy;
    }
    if (isPlain(value)) {
      const copy: Members = { ...value };
      const keys = Object.keys(copy);
      for (const key of keys) visit(copy[key], key, (restored) => setOwn(copy, key, restored));
      return orderKeys(copy, keyOrder(keys, source));
    }
    if (!this.#opensCollections || !isMap(value)) return value;
    const copy = new Map(value);
    for (const [key, member] of copy)
      visit(member, typeof key === "string" ? key : 0, (restored) => copy.set(key, restored));
    return copy;
  }
}

// A record as the code of `-e` sees it, and the way back to the spelling and key order of the document.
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
/** A double does not hold its value. */
const isLong = ({ text }: RawJson): boolean => !survives(text, Number(text));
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
  readonly #sources = new Map<object, object>();
  readonly #numbers = new Map<string, Likeness>();
  /** Each number that has a spelling of its own, and where the copy has it. */
  readonly #spelt: [spelling: RawJson, holder: object, key: Key, likeness: Likeness][] = [];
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
    top.push(this.#copyOf(record, top, 0));
    let hasTextKey = false;
    // The loop also reaches the entries that it adds.
    for (const [copy, source] of this.#sources) {
      hasTextKey ||= Object.hasOwn(source, "text");
      if (Array.isArray(source))
        source.forEach((element, index) => (copy as unknown[]).push(this.#copyOf(element, copy, index)));
      else
        for (const [key, member] of Object.entries(source))
          setOwn(copy, key, this.#copyOf(member, copy, key));
    }
    const boxesAll = isContainer(record) ? use.readsInnerText && !hasTextKey : use.readsText;
    const prefersPlain = use.needsPrimitives && !use.readsInnerText;
    for (const [spelling, holder, key, likeness] of this.#spelt) {
      const isKnownByValue = likeness.spelling !== undefined && !Number.isSafeInteger(spelling.valueOf());
      const isAskedForText = boxesAll || use.keysBeforeText.has(String(key));
      // A computed number can be taken for a plain one, which is harmless only if the text names that very double.
      const mayBePlain = prefersPlain && isKnownByValue && isDouble(spelling.text, Number(spelling.text));
      if (isAskedForText || (isLong(spelling) && !mayBePlain))
        setOwn(holder, String(key), this.#box(spelling));
    }
    this.value = top[0];
  }

  /** A copy of the code's result in which each number that was left alone, or only moved, is spelt as it was. */
  restore(result: unknown): unknown {
    this.#hasRun = true;
    let restored: unknown;
    const moved: [Likeness, Put][] = [];
    const path: object[] = [];
    const open = new Set<object>();
    const pending: Slot[] = [[result, this.#record, 0, (value) => (restored = value), 0]];
    for (let slot; (slot = pending.pop());) {
      const [value, before, key, put, depth] = slot;
      while (path.length > depth) open.delete(path.pop()!);
      if (value instanceof SpeltNumber) put(trustedRawJson(value.text));
      else if (typeof value === "number" || value instanceof Number) {
        const number = Number(value);
        // `structuredClone` turns a `SpeltNumber` into a bare `Number` object.
        const mayBe = (spelling: unknown): boolean =>
          value instanceof Number || !(spelling instanceof RawJson && this.#onlyBoxed.has(spelling.text));
        const likeness = this.#numbers.get(likenessOf(number, key));
        const isInPlace = Object.is(number, plainOf(before)) && mayBe(before);
        put(isInPlace ? before : number);
        if (likeness && isInPlace) likeness.missing--;
        else if (likeness?.spelling && mayBe(likeness.spelling)) moved.push([likeness, put]);
      } else if (isContainer(value) && !open.has(value)) {
        path.push(value);
        open.add(value);
        put(this.#open(value, this.#sources.get(value) ?? before, pending, depth + 1));
      } else put(value); // A cycle is left for the encoder to report.
    }
    for (const [{ spelling, missing }, put] of moved) if (missing > 0 || isLong(spelling!)) put(spelling);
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
    if (isLong(spelling) && !isDouble(spelling.text, double)) this.#written.set(double, Object(double));
    else this.#onlyBoxed.delete(spelling.text);
    return "rawJSON" in JSON ? spelling.toJSON() : spelling.valueOf();
  }

  #copyOf(value: unknown, holder: object, key: Key): unknown {
    if (isContainer(value)) {
      const copy = Array.isArray(value) ? [] : {};
      this.#sources.set(copy, value);
      return copy;
    }
    const plain = plainOf(value);
    if (typeof plain !== "number") return plain;
    const spelling = value instanceof RawJson ? value : undefined;
    const name = likenessOf(plain, key);
    const likeness = this.#numbers.get(name) ?? { spelling, missing: 0 };
    this.#numbers.set(name, likeness);
    likeness.missing++;
    if (likeness.spelling?.text !== spelling?.text) likeness.spelling = undefined;
    if (spelling) this.#spelt.push([spelling, holder, key, likeness]);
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

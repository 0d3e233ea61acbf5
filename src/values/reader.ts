// Reads any JavaScript value as the JSON that it would be encoded to, without encoding or copying it.
//
// The *JSON form* of a value is what stands for it in JSON: a string for a `Date`, an array for a `Set`,
// the result of `toJSON`. Queries return the caller's own objects but test their JSON forms, hence two terms:
//
//   held   the caller's value, known to have a JSON form     hold(date) is the date
//   seen   that form, converted at the top level only        see(date) is "2020-01-01T00:00:00.000Z"
//
// The children of a seen container are not converted yet: get them with `member` or `element`. Never pass a
// seen value to `see`: what `toJSON` returns may have a `toJSON` too, which JSON does not call.
//
// Listing, counting and comparing go by the JSON form. Only `find` and `findAt`, for a query that names a
// member or index, also reach what that form leaves out, such as the `message` of an `Error`.
import { isDate, isMap, isSet, isTypedArray, rawTextOf, unwrapPrimitive } from "./classes.js";
import { type DateFormat, formatDate } from "./dates.js";
import { countCharacters, isArray, isContainer, isObject, isRaw, type Members } from "./kinds.js";
import { compareStrings } from "./order.js";
import { setOwn } from "./own.js";
import { RawJson, trustedRawJson } from "./raw-json.js";

type Key = string | number;

/** The choices that decide what the JSON text of a value is. */
export interface Reading {
  /** The data comes straight from the decoder, so all of it is in JSON form. */
  readonly isDecoded: boolean;
  /** What `NaN` and the infinities become. `"select"` keeps them during a query and writes them as `null`. */
  readonly nonFinite: "null" | "string" | "keep" | "select";
  /** Results will be encoded, so a value without a JSON form, such as a function, counts as missing. */
  readonly asString: boolean;
  readonly dates: DateFormat | undefined;
  readonly sortNames: boolean;
  /** An instance is read by its own properties, whatever its `toJSON` gives. */
  readonly ignoresToJson?: boolean;
  /** Decodes the text of a `RawJson` without rounding its numbers. */
  decodeRaw(text: string): unknown;
}

const { hasOwnProperty, propertyIsEnumerable } = Object.prototype;
const NAME_TYPES = ["string", "number", "bigint", "boolean"];

function toJsonOf(value: object): ((key: string) => unknown) | undefined {
  const { toJSON } = value as { toJSON?: unknown };
  return typeof toJSON === "function" ? (toJSON as (key: string) => unknown) : undefined;
}

/** A quick test for an array or plain object without `toJSON`. False only means that it needs a closer look. */
export function isOrdinary(value: object): boolean {
  if (Array.isArray(value)) return !toJsonOf(value);
  // Not `toJsonOf`: a property read that arrays never reach lets V8 learn the shape and skip `getPrototypeOf`.
  if (typeof (value as { toJSON?: unknown }).toJSON === "function") return false;
  return Object.getPrototypeOf(value) === Object.prototype;
}

/** A map as an object or, if its keys make no distinct names, as its entries, so that none is lost. */
function mapAsJson(map: Map<unknown, unknown>): object {
  const members = {};
  for (const [key, value] of map) {
    if (!NAME_TYPES.includes(typeof key) || Object.hasOwn(members, String(key))) return [...map];
    setOwn(members, String(key), value);
  }
  return members;
}

/** Reads values for the length of one call: it remembers what each `toJSON` gave. */
export class Reader {
  readonly isDecoded: boolean;
  /** Whether `NaN` or an infinity was read under `"select"`, so that results may need it turned into `null`. */
  hasSelectedNonFinite = false;
  readonly #reading: Reading;
  /** The JSON form of each object converted so far, and the key under which it was first met. */
  #forms: Map<object, { key: Key; form: unknown }> | undefined;
  /**
   * The last object to pass `isOrdinary`, or instance to prove as simple: its own form, with no `toJSON`.
   * A query reads one record many times in a row, and the tests are slow.
   */
  #lastOrdinary: object | undefined;

  constructor(reading: Reading) {
    this.isDecoded = reading.isDecoded;
    this.#reading = reading;
  }

  /** A reader that ignores `toJSON`, for a second try. `undefined` if this one has met only plain data. */
  behindToJson(): Reader | undefined {
    return this.#forms && new Reader({ ...this.#reading, ignoresToJson: true });
  }

  /** The JSON form of a held value. */
  see(held: unknown): unknown {
    if (typeof held === "object" ? held === null : typeof held !== "function") return held;
    if (this.isDecoded || this.#isOrdinary(held as object)) return held;
    return this.#recall(held as object, "").form;
  }

  /** The held form of a value found under `key`: mostly itself, but `undefined` if JSON omits it, or `null`. */
  hold(value: unknown, key: Key = ""): unknown {
    if (typeof value === "object") {
      if (value === null || this.isDecoded || this.#isOrdinary(value)) return value;
    } else if (typeof value === "string" || typeof value === "boolean" || Number.isFinite(value))
      return value;
    return this.isDecoded ? value : this.#holdUnusual(value, key);
  }

  /** The rest of `hold`, which must stay small enough for V8 to inline. */
  #holdUnusual(value: unknown, key: Key): unknown {
    if (value === null || (typeof value !== "object" && typeof value !== "function"))
      return this.#scalar(value);
    if (typeof value === "function" && this.#isOrdinary(value)) return value;
    const { key: firstKey, form } = this.#recall(value, key);
    if (form === value && isObject(form) && !toJsonOf(value)) this.#lastOrdinary = value;
    if (firstKey !== key && toJsonOf(value)?.length) {
      // This `toJSON` takes the key, so here it may give something else than where it was first met.
      const here = this.#convert(value, key);
      if (here !== form) return here === undefined ? undefined : this.#standIn(here, key);
    }
    return form === undefined || form === null ? form : value;
  }

  /** A held member of a seen object, or `undefined`. */
  member(object: Members, name: string): unknown {
    if (this.isDecoded) return Object.hasOwn(object, name) ? object[name] : undefined;
    return propertyIsEnumerable.call(object, name) ? this.hold(object[name], name) : undefined;
  }

  /** A held element of a seen array, or `undefined` if the index is out of range. */
  element(array: readonly unknown[], index: number): unknown {
    return index >= 0 && index < array.length ? (this.hold(array[index], index) ?? null) : undefined;
  }

  /** The member that a query names in a held value: that of its JSON form, or else an own property. */
  find(held: unknown, name: string): unknown {
    if (
      typeof held !== "object" ||
      held === null ||
      !(this.isDecoded ? isObject(held) : this.#isOrdinary(held))
    )
      return this.#findUnusual(held, name);
    if (Array.isArray(held) || !hasOwnProperty.call(held, name)) return undefined;
    return this.take((held as Members)[name], name);
  }

  /** `find` for any value. */
  #findUnusual(held: unknown, name: string): unknown {
    const seen = this.see(held);
    if (seen !== held && isObject(seen)) {
      const member = this.member(seen, name);
      if (member !== undefined) return member;
    }
    if (!isObject(held) || !Object.hasOwn(held, name) || (seen !== held && isRaw(held))) return undefined;
    return this.take(held[name], name);
  }

  /** As `find`, for an index, which counts from the end if it is negative. */
  findAt(held: unknown, index: number): unknown {
    const seen = this.see(held);
    const element = this.#takeAt(seen, index);
    return element === undefined && seen !== held ? this.#takeAt(held, index) : element;
  }

  /** As `hold`, but a value that JSON omits, such as a function, is returned too, unless `asString` is set. */
  take(value: unknown, key: Key): unknown {
    const held = this.hold(value, key);
    return held === undefined && !this.#reading.asString ? value : held;
  }

  /** The names of a seen object's members. */
  names(object: Members): string[] {
    let names = Object.keys(object);
    const isPresent = (name: string): boolean => this.hold(object[name], name) !== undefined;
    if (!this.isDecoded && !names.every(isPresent)) names = names.filter(isPresent);
    return this.#reading.sortNames ? names.sort(compareStrings) : names;
  }

  /** The held members of a seen object, in the order of `names`. */
  values(object: Members): unknown[] {
    if (this.isDecoded && !this.#reading.sortNames) return Object.values(object);
    const values: unknown[] = [];
    this.forEachValue(object, (held) => values.push(held));
    return values;
  }

  /** As `values`, without the list. */
  forEachValue(object: Members, visit: (held: unknown) => void): void {
    if (this.#reading.sortNames) {
      for (const name of this.names(object)) visit(this.hold(object[name], name));
      return;
    }
    for (const name in object) {
      const held = hasOwnProperty.call(object, name) ? this.hold(object[name], name) : undefined;
      if (held !== undefined) visit(held);
    }
  }

  /** The held elements of a seen array: the array itself, unless it is typed or one of them differs. */
  elements(array: readonly unknown[]): readonly unknown[] {
    if (this.isDecoded) return array;
    let copy: unknown[] | undefined = Array.isArray(array) ? undefined : [];
    for (let index = 0; index < array.length; index++) {
      const element = array[index];
      const held = this.hold(element, index) ?? null;
      if (held !== element) copy ??= Array.prototype.slice.call(array, 0, index);
      copy?.push(held);
    }
    return copy ?? array;
  }

  /** A seen object as a plain one of held members, for code that has no reader. It is copied only if need be. */
  members(object: Members): Members {
    if (this.isDecoded) return object;
    const names = Object.keys(object);
    const isUsableAsItIs =
      Object.getPrototypeOf(object) === Object.prototype &&
      Object.getOwnPropertyNames(object).length === names.length &&
      names.every((name) => {
        const member = object[name];
        return member !== undefined && this.hold(member, name) === member;
      });
    if (isUsableAsItIs) return object;
    const copy = {};
    for (const name of names) {
      const held = this.hold(object[name], name);
      if (held !== undefined) setOwn(copy, name, held);
    }
    return copy;
  }

  /** How many code points, elements or members a seen value has. `undefined` for other kinds. */
  lengthOf(seen: unknown): number | undefined {
    if (typeof seen === "string") return countCharacters(seen);
    if (isArray(seen)) return seen.length;
    return isContainer(seen) ? this.names(seen as Members).length : undefined;
  }

  #takeAt(array: unknown, index: number): unknown {
    if (!isArray(array)) return undefined;
    const at = index < 0 ? array.length + index : index;
    return at >= 0 && at < array.length ? (this.take(array[at], at) ?? null) : undefined;
  }

  #isOrdinary(value: object): boolean {
    if (value === this.#lastOrdinary) return true;
    if (!isOrdinary(value)) return false;
    this.#lastOrdinary = value;
    return true;
  }

  #recall(value: object, key: Key): { key: Key; form: unknown } {
    this.#forms ??= new Map();
    let known = this.#forms.get(value);
    if (known === undefined) this.#forms.set(value, (known = { key, form: this.#convert(value, key) }));
    return known;
  }

  /** A held value for which `see` gives `form`, without converting `form` a second time. */
  #standIn(form: unknown, key: Key): unknown {
    return isContainer(form) && !isOrdinary(form) ? this.hold({ toJSON: () => form }, key) : form;
  }

  #scalar(value: unknown): unknown {
    if (typeof value !== "number")
      return typeof value === "symbol" || typeof value === "function" ? undefined : value;
    const { nonFinite } = this.#reading;
    if (Number.isFinite(value) || nonFinite === "keep") return value;
    if (nonFinite !== "select") return nonFinite === "null" ? null : String(value);
    this.hasSelectedNonFinite = true;
    return value;
  }

  #convert(source: object, key: Key): unknown {
    const { dates, ignoresToJson } = this.#reading;
    if (dates !== undefined && isDate(source)) {
      return Number.isNaN(source.getTime()) ? null : formatDate(source, dates);
    }
    // A `RawJson` and a `Buffer` have a `toJSON` that is meant only for `JSON.stringify`.
    const toJson = ignoresToJson || isRaw(source) || isTypedArray(source) ? undefined : toJsonOf(source);
    const value = toJson ? toJson.call(source, String(key)) : source;
    if (typeof value !== "object" || value === null) return this.#scalar(value);

    const text = rawTextOf(value, Object.getPrototypeOf(value) as object | null);
    if (text !== undefined) {
      if (!/^\s*[-\d]/.test(text)) return this.#reading.decodeRaw(text);
      return value instanceof RawJson ? value : trustedRawJson(text);
    }
    if (isMap(value)) return mapAsJson(value);
    return isSet(value) ? [...value] : this.#scalar(unwrapPrimitive(value));
  }
}

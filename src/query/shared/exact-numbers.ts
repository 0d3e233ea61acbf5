// A query needs numbers in a form that loses nothing, while the caller's filters and the results
// get them as the decoding options say. This file goes between the two.
import { decode, hasHooks, revive, type Thawable } from "../../decode/index.js";
import { changeSettings, type Settings, variant } from "../../options/settings.js";
import type { Chunk } from "../../values/input.js";
import { setOwn } from "../../values/own.js";
import { RawJson, trustedRawJson } from "../../values/raw-json.js";
import { isContainer, type Members } from "../../values/kinds.js";
import type { Convert } from "./results.js";

const UNSAFE_DIGITS = 16;
const FULL_STOP = 0x2e;

/** False only if the text has no unsafe integer. Looks at one unit in 16 until it meets a digit. */
export function mayHoldUnsafeInteger(text: Chunk): boolean {
  const unitAt = (index: number): number | undefined =>
    typeof text === "string" ? text.charCodeAt(index) : text[index];
  // NULs count, since they lie between the digits in UTF-16 and UTF-32.
  const isDigit = (unit = -1): boolean => (unit >= 0x30 && unit <= 0x39) || unit === 0;

  for (let end = UNSAFE_DIGITS - 1; end < text.length; end += UNSAFE_DIGITS) {
    if (!isDigit(unitAt(end))) continue;
    let start = end;
    while (isDigit(unitAt(start - 1))) start--;
    while (isDigit(unitAt(end))) end++;
    if (end - start >= UNSAFE_DIGITS && unitAt(start - 1) !== FULL_STOP) return true;
  }
  return false;
}

const withBignums = variant({ allowBignum: true });
const withSpellings = variant({ allowBignum: true, keepNumberText: true });
const withScalars = variant({ allowNonref: true, reviver: undefined });

function isExact(value: unknown): value is bigint | RawJson {
  return typeof value === "bigint" || value instanceof RawJson;
}

function asDecoded(number: bigint | RawJson, settings: Settings): unknown {
  if (typeof number === "bigint") return settings.allowBignum ? number : String(number);
  return decode(number.text, withScalars(settings));
}

/** Wraps what one of the caller's hooks returned, so that its numbers are not taken for the document's. */
class HookResult {
  constructor(readonly value: unknown) {}
}

/** Shows the caller's filters ordinary numbers, and afterwards puts back the exact ones that they left. */
class NumberSwap {
  readonly #settings: Settings;
  readonly #seen = new Set<object>();
  readonly #slots: { holder: Members; key: string; shown: unknown; text: string }[] = [];

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  /** Settings whose hooks see what they would in plain decoding. */
  hooks(): Partial<Settings> {
    const { booleanValues, filterJsonObject, filterJsonSingleKeyObject: byKey, tags } = this.#settings;
    const wrap =
      <Value>(filter: (value: Value) => unknown) =>
      (value: Value): unknown => {
        const result = filter(this.toOrdinary([value])[0] as Value);
        return result === undefined ? undefined : new HookResult(result);
      };
    const wrapClass = (Class: Thawable): Thawable =>
      typeof Class.THAW === "function"
        ? {
            THAW: (format, ...values) =>
              new HookResult(Class.THAW!(format, ...(this.toOrdinary(values) as never[]))),
          }
        : Class;
    return {
      booleanValues: booleanValues && [new HookResult(booleanValues[0]), new HookResult(booleanValues[1])],
      filterJsonObject: filterJsonObject && wrap(filterJsonObject),
      filterJsonSingleKeyObject: byKey && new Map(Array.from(byKey, ([key, filter]) => [key, wrap(filter)])),
      tags: tags && new Map(Array.from(tags, ([name, Class]) => [name, wrapClass(Class)])),
    };
  }

  /** Gives the values, in place, the form that plain decoding would. */
  toOrdinary(values: unknown[]): unknown[] {
    const pending: object[] = [values];
    for (let holder; (holder = pending.pop() as Members | undefined);) {
      for (const [key, value] of Object.entries(holder)) {
        if (value instanceof HookResult) {
          setOwn(holder, key, value.value);
        } else if (isExact(value)) {
          const shown = asDecoded(value, this.#settings);
          setOwn(holder, key, shown);
          this.#slots.push({ holder, key, shown, text: String(value) });
        } else if (isContainer(value) && !this.#seen.has(value)) {
          this.#seen.add(value);
          pending.push(value);
        }
      }
    }
    return values;
  }

  /** Puts the exact numbers back. What it returns tells them from any that the filters made. */
  restore(): Convert {
    const shownFor = new Map<unknown, unknown>();
    for (const { holder, key, shown, text } of this.#slots) {
      if (!Object.is(holder[key], shown)) continue;
      const exact = trustedRawJson(text);
      if (Reflect.defineProperty(holder, key, { value: exact })) shownFor.set(exact, shown);
    }
    return (leaf) => (shownFor.has(leaf) ? shownFor.get(leaf) : leaf);
  }
}

/** Settings that keep every unsafe integer a number, and with `keepNumberText` every spelling. */
export function exactSettings(settings: Settings, keepNumberText: boolean): Settings {
  return keepNumberText ? withSpellings(settings) : withBignums(settings);
}

/** Calls `read` with exact settings. `convert` turns a number into what `settings` would have given. */
export function readExactly(
  read: (settings: Settings) => unknown[],
  settings: Settings,
  keepNumberText: boolean,
): { values: unknown[]; convert: Convert } {
  const exact = exactSettings(settings, keepNumberText);
  if (!hasHooks(settings)) {
    return { values: read(exact), convert: (leaf) => (isExact(leaf) ? asDecoded(leaf, settings) : leaf) };
  }
  const swap = new NumberSwap(settings);
  const { reviver } = settings;
  const decoded = swap.toOrdinary(read(changeSettings(exact, { ...swap.hooks(), reviver: undefined })));
  // In place, since `restore` may have to put a number back in this list.
  if (reviver) decoded.forEach((value, i) => (decoded[i] = revive(value, reviver, settings)));
  return { values: decoded, convert: swap.restore() };
}

import { describe, quote } from "../values/describe.js";
import { isObject, isPlain, type Members } from "../values/kinds.js";
import { setOwn } from "../values/own.js";
import { formatPointer } from "../values/pointer.js";
import type { Step } from "./paths.js";

/** How many elements the arrays may have in all, beyond those that rows set. One short row could ask for billions. */
const MAX_GAPS = 2 ** 24;

function isStep(step: unknown): step is Step {
  return typeof step === "string" || (Number.isSafeInteger(step) && (step as number) >= 0);
}

/** Builds a value from rows. It steps only into containers of its own making, and only by own properties. */
class Assembly {
  /** Holds the result as its element 0. */
  readonly top: unknown[] = [];
  readonly #made = new Set<unknown>();
  readonly #arrays: unknown[][] = [];
  /** The elements of all arrays, and how many of those are set. */
  #length = 0;
  #filled = 0;

  add(row: readonly unknown[], rowIndex: number): void {
    const end = row.findLastIndex((cell) => cell !== undefined);
    if (end < 0) throw new TypeError(`row ${rowIndex} has no leaf`);
    const conflict = (depth: number, wanted: string, found: unknown): TypeError => {
      const place = depth === 0 ? "the top level" : quote(formatPointer(row.slice(0, depth) as Step[]));
      return new TypeError(
        `row ${rowIndex} needs ${wanted} at ${place}, where an earlier row put ${describe(found)}`,
      );
    };

    let holder: object = this.top;
    let key: Step = 0;
    for (let depth = 0; ; depth++) {
      let child = Object.hasOwn(holder, key) ? (holder as Members)[key] : undefined;
      const cell = row[depth];
      if (depth === end) {
        if (!this.#made.has(child)) return this.#set(holder, key, this.#leafOf(cell));
        // `[]` and `{}` say no more than that the container is there.
        if (isEmpty(cell) && Array.isArray(cell) === Array.isArray(child)) return;
        throw conflict(depth, "a leaf", child);
      }
      if (!isStep(cell)) {
        throw new TypeError(
          `row ${rowIndex}: expected a key or an index in column ${depth}, found ${describe(cell)}`,
        );
      }
      const wantsArray = typeof cell === "number";
      if (child === undefined) {
        this.#set(holder, key, (child = this.#make(wantsArray)));
      } else if (!this.#made.has(child) || Array.isArray(child) !== wantsArray) {
        throw conflict(depth, wantsArray ? "an array" : "an object", child);
      }
      holder = child as object;
      key = cell;
    }
  }

  /** Puts null in the elements that no row has set. */
  fillGaps(): void {
    const gaps = this.#length - this.#filled;
    if (gaps === 0) return;
    if (gaps > MAX_GAPS)
      throw new RangeError(`the rows' indexes leave ${gaps} gaps, and the limit is ${MAX_GAPS}`);
    for (const array of this.#arrays)
      for (let index = 0; index < array.length; index++) array[index] ??= null;
  }

  #make(isArray: boolean): object {
    const container = isArray ? [] : {};
    this.#made.add(container);
    if (isArray) this.#arrays.push(container as unknown[]);
    return container;
  }

  #leafOf(leaf: unknown): unknown {
    return isEmpty(leaf) ? this.#make(Array.isArray(leaf)) : leaf;
  }

  #set(holder: object, key: Step, value: unknown): void {
    if (typeof key === "number" && !Object.hasOwn(holder, key)) {
      this.#length += Math.max(0, key + 1 - (holder as unknown[]).length);
      this.#filled++;
    }
    setOwn(holder, key, value);
  }
}

function isEmpty(value: unknown): boolean {
  return Array.isArray(value)
    ? value.length === 0
    : isObject(value) && isPlain(value) && Object.keys(value).length === 0;
}

/**
 * The value whose leaves the rows of `paths` or `pathTable` are, or `undefined` for no rows.
 * Rows may come in any order. An element that no row sets is null.
 */
export function fromPaths(rows: Iterable<readonly unknown[]>): unknown {
  if (typeof rows !== "object" || typeof rows?.[Symbol.iterator] !== "function") {
    throw new TypeError(`expected a list of rows, found ${describe(rows)}`);
  }
  const assembly = new Assembly();
  let rowIndex = 0;
  for (const row of rows) {
    if (!Array.isArray(row))
      throw new TypeError(`row ${rowIndex}: expected an array, found ${describe(row)}`);
    assembly.add(row, rowIndex++);
  }
  assembly.fillGaps();
  return assembly.top[0];
}

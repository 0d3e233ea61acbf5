// Hashes of values, by which the elements of two arrays are lined up. They only guide: the elements that are
// paired are still compared, so a collision can make a patch longer but never wrong.
import { significantDigits, survives } from "../values/decimal.js";
import { isArray, isContainer, type Members } from "../values/kinds.js";
import type { Reader } from "../values/reader.js";

/** What lies deeper is left out, which spares the stack and ends a cycle. */
const MAX_LEVELS = 64;
/** A container of this many values is hashed only once, however many arrays it is in. */
const WORTH_REMEMBERING = 64;

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

function mix(first: number, second: number): number {
  const mixed = Math.imul(Math.imul(first, 0x9e3779b1) ^ second, 0x85ebca6b);
  return mixed ^ (mixed >>> 15);
}

function hashText(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash;
}

function hashScalar(seen: unknown): number {
  if (typeof seen === "string") return hashText(seen);
  if (seen === null || typeof seen === "boolean") return seen === null ? 1 : seen ? 2 : 3;
  if (typeof seen === "number") {
    // Adding zero makes -0 and 0 one.
    double[0] = seen + 0;
    return mix(mix(4, halves[0]), halves[1]);
  }
  const text = String(seen).trim();
  const nearest = Number(text);
  return survives(text, nearest)
    ? hashScalar(nearest)
    : mix(hashScalar(nearest), hashText(significantDigits(text)));
}

/** Equal values get equal fingerprints, whatever the order of their keys or the spelling of their numbers. */
export class Fingerprints {
  readonly #reader: Reader;
  readonly #remembered = new Map<object, number>();
  #visits = 0;

  constructor(reader: Reader) {
    this.#reader = reader;
  }

  of(held: unknown, level = 0): number {
    this.#visits++;
    const seen = this.#reader.see(held);
    if (!isContainer(seen)) return hashScalar(seen);
    if (level === MAX_LEVELS) return 0;
    let hash = this.#remembered.get(seen);
    if (hash !== undefined) return hash;
    const visitsBefore = this.#visits;
    hash = isArray(seen) ? 5 : 6;
    for (const part of this.#parts(seen, level + 1)) hash = (hash + part) | 0;
    if (this.#visits - visitsBefore >= WORTH_REMEMBERING) this.#remembered.set(seen, hash);
    return hash;
  }

  /** A fingerprint for each member or element, together with its key. A scalar has none. */
  partsOf(held: unknown): number[] {
    const seen = this.#reader.see(held);
    return isContainer(seen) ? this.#parts(seen, 1) : [];
  }

  #parts(seen: object, level: number): number[] {
    const reader = this.#reader;
    if (isArray(seen)) return reader.elements(seen).map((held, index) => mix(index, this.of(held, level)));
    const members = seen as Members;
    return reader
      .names(members)
      .map((name) => mix(hashText(name), this.of(reader.hold(members[name], name), level)));
  }
}

// Pairs a decoded value with its text, before a reviver can change it (ECMA-262, CreateJSONParseRecord).
// The decoder has accepted the text as plain JSON, so nothing is judged here.
import { Char } from "../../../assembly/shared/ascii.js";
import type { Members } from "../../values/kinds.js";
import { append } from "../../values/own.js";
import { closes, endOfString, endOfToken, opens } from "../../values/tokens.js";

/** A value as it was decoded. */
export interface Original {
  readonly value: unknown;
  /** The span of a scalar's text. Cut out only when it is passed, the text dies young. */
  readonly start: number;
  readonly end: number;
}

/** As `list.at(index)`, which is slow on arrays of many kinds. Past the end, a plain read would ask the prototype. */
function elementAt<Element>(list: readonly Element[], index: number): Element | undefined {
  return index < list.length ? list[index] : undefined;
}

export class OriginalContainer implements Original {
  readonly value: unknown;
  readonly start: number = 0;
  readonly end: number = 0;
  /** An object's keys; an array has none. */
  readonly #keys: readonly string[] | undefined;
  /** The members, for as long as the text has them in the order of `#keys`. */
  readonly #members: Original[] = [];
  /** The members, once a repeated or integer-like key, or a reviver, has broken that order. */
  #byKey: Map<string, Original> | undefined;

  /** The text of a member that a repeated key replaces is paired with the later value, which may be of any kind. */
  constructor(value: unknown, isObject: boolean) {
    const fits = typeof value === "object" && value !== null && Array.isArray(value) !== isObject;
    this.value = fits ? value : isObject ? {} : [];
    this.#keys = isObject ? Object.keys(this.value as object) : undefined;
  }

  get isObject(): boolean {
    return this.#keys !== undefined;
  }

  /** The key that the text will have next, if it keeps to the order. */
  get likelyKey(): string | undefined {
    return this.#byKey === undefined ? this.#keys && elementAt(this.#keys, this.#members.length) : undefined;
  }

  /** The value of the next member, whose key is `key` if this is an object. */
  nextValue(key: string): unknown {
    if (this.#keys === undefined) return elementAt(this.value as unknown[], this.#members.length);
    const object = this.value as Members;
    return key === this.likelyKey || Object.hasOwn(object, key) ? object[key] : undefined;
  }

  add(key: string, member: Original): void {
    if (this.#keys === undefined || key === this.likelyKey) append(this.#members, member);
    else this.#indexed().set(key, member);
  }

  /** The member that a walk meets as number `index`, under `key`. */
  member(index: number, key: string): Original | undefined {
    const isInOrder =
      this.#keys === undefined || (this.#byKey === undefined && elementAt(this.#keys, index) === key);
    return isInOrder ? elementAt(this.#members, index) : this.#indexed().get(key);
  }

  #indexed(): Map<string, Original> {
    const keys = this.#keys as readonly string[];
    return (this.#byKey ??= new Map(this.#members.map((member, index) => [keys[index], member])));
  }
}

/** The original of `root`, whose one member, under the key `""`, was decoded from `text`. */
export function pairWithText(
  root: Members,
  text: string,
  parse: (text: string) => unknown,
): OriginalContainer {
  const outer: OriginalContainer[] = [];
  let open = new OriginalContainer(root, true);
  let key = "";
  let wantsKey = false;
  for (let at = text[0] === "\ufeff" ? 1 : 0; ;) {
    const start = at++;
    const unit = text.charCodeAt(start);
    if (unit <= Char.Space || unit === Char.Colon || unit === Char.Comma) continue;
    if (opens(unit)) {
      wantsKey = unit === Char.OpenBrace;
      const inner = new OriginalContainer(open.nextValue(key), wantsKey);
      open.add(key, inner);
      append(outer, open);
      open = inner;
      continue;
    }
    if (closes(unit)) open = outer.pop() as OriginalContainer;
    else if (wantsKey) {
      at = endOfString(text, start);
      key = text.slice(start + 1, at - 1);
      const { likelyKey } = open;
      if (key.includes("\\")) key = parse(text.slice(start, at)) as string;
      // The engine's own copy of a key finds its property without being hashed.
      else if (key === likelyKey) key = likelyKey;
      wantsKey = false;
      continue;
    } else {
      at = endOfToken(text, start);
      open.add(key, { value: open.nextValue(key), start, end: at });
    }
    if (outer.length === 0) return open;
    wantsKey = open.isObject;
  }
}

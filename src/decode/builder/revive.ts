// `JSON.parse`'s reviver walk (ECMA-262, InternalizeJSONProperty), without recursion.
import type { Members } from "../../values/kinds.js";
import { plainProperty } from "../../values/own.js";
import { RawJson } from "../../values/raw-json.js";
import type { DecodeSettings, Reviver } from "../settings.js";
import { hasFilters } from "./filters.js";
import { type Original, OriginalContainer, pairWithText } from "./originals.js";

/** The text that a value came from, for `context.source`. */
interface Source {
  /** As strict JSON, if it can be had. */
  read(): string | undefined;
  parse(text: string): unknown;
}

/** A container whose members are being revived. */
interface Visit {
  readonly outer: Visit | undefined;
  readonly depth: number;
  readonly holder: Members;
  /** An object's keys; an array has only a length. */
  readonly keys: string[] | undefined;
  readonly length: number;
  /** Its text, for `context.source`. Unset if the reviver has put another container in its place. */
  readonly original: OriginalContainer | undefined;
  index: number;
}

/** Engines that have `JSON.rawJSON` give a reviver each scalar's source text. */
const PASSES_SOURCE = /* @__PURE__ */ Reflect.has(JSON, "rawJSON");

const SHORT_ARROW = /^(?:[\w$]+|\(\s*(?:[\w$]+\s*(?:,\s*[\w$]+\s*)?)?\))\s*=>/;

/**
 * An arrow function with at most two plain parameters has no way to its `this` or to a third argument.
 * So it needs no sources, and it meets each container only when the walk is done with it.
 */
function seesOnlyKeyAndValue(reviver: Reviver): boolean {
  return SHORT_ARROW.test(Function.prototype.toString.call(reviver));
}

function enter(outer: Visit | undefined, holder: Members, original: Original | undefined): Visit {
  const keys = Array.isArray(holder) ? undefined : Object.keys(holder);
  return {
    outer,
    depth: outer === undefined ? 0 : outer.depth + 1,
    holder,
    keys,
    length: keys?.length ?? (holder.length as number),
    original: original instanceof OriginalContainer ? original : undefined,
    index: 0,
  };
}

/** Whether assigning to a property does what defining it would, which takes several times as long. */
function isPlainProperty(holder: Members, key: string | number): boolean {
  const found = Object.getOwnPropertyDescriptor(holder, key);
  if (found === undefined || !Object.hasOwn(found, "writable")) return false;
  return found.writable === true && found.enumerable === true && found.configurable === true;
}

export function revive(decoded: unknown, reviver: Reviver, settings: DecodeSettings, from?: Source): unknown {
  // Only `allowPartial` gives no value.
  if (decoded === undefined) return undefined;
  const root: Members = { "": decoded };
  const hasForeignValues = hasFilters(settings) || settings.allowTags || settings.booleanValues !== undefined;
  const isShortArrow = !hasForeignValues && seesOnlyKeyAndValue(reviver);
  const passesSource = PASSES_SOURCE && !isShortArrow;
  const text = (passesSource && from?.read()) || "";
  let visit = enter(undefined, root, from && text ? pairWithText(root, text, from.parse) : undefined);
  for (;;) {
    let value: unknown;
    let source: string | undefined;
    if (visit.index < visit.length) {
      const { holder, keys, index } = visit;
      value = keys === undefined ? holder[index] : holder[keys[index]];
      let original = visit.original?.member(index, keys === undefined ? "" : keys[index]);
      if (original !== undefined && !Object.is(original.value, value)) original = undefined;
      if (
        typeof value === "object"
          ? value !== null && !(value instanceof RawJson)
          : typeof value === "function"
      ) {
        // The decoder has limited the depth, so only a reviver that inserts a cycle can pass it.
        if (visit.depth > 2 * settings.maxDepth)
          throw new RangeError("the reviver made the value too deep to walk");
        visit = enter(visit, value as Members, original);
        continue;
      }
      source = original && text.slice(original.start, original.end);
    } else {
      value = visit.holder;
      visit = visit.outer as Visit;
    }

    const { holder, keys } = visit;
    const index = visit.index++;
    const key = keys === undefined ? `${index}` : keys[index];
    const revived: unknown = passesSource
      ? Reflect.apply(reviver, holder, [key, value, source === undefined ? {} : { source }])
      : Reflect.apply(reviver, holder, [key, value]);
    if (visit.outer === undefined) return revived;

    const slot = keys === undefined ? index : key;
    if (revived === undefined) Reflect.deleteProperty(holder, slot);
    else if (isShortArrow) {
      if (!Object.is(revived, value)) holder[slot] = revived;
    } else if (visit.original !== undefined && isPlainProperty(holder, slot)) holder[slot] = revived;
    // A container that the reviver inserted may be a proxy, which must see the steps that the standard names.
    else Reflect.defineProperty(holder, slot, plainProperty(revived));
  }
}

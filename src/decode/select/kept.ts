// Selectors for lists of JSON Pointers, kept for the next call with an equal list.
import { splitPointer } from "../../values/pointer.js";
import { shortText } from "../errors/decode-error.js";
import { compileSelector, type Selector, splitPattern, type Taking } from "./selector.js";

const MOST_LISTS = 256;
/** Lists that begin with one pointer are told apart one by one. */
const MOST_ALIKE = 8;
/** In UTF-16 units, and in words of code. */
const LONGEST_LIST = 2048;
const LARGEST_SELECTOR = 8192;

interface Kept {
  readonly pointers: readonly string[];
  readonly taking: Taking;
  readonly hasPatterns: boolean;
  readonly selector: Selector;
}

/** By first pointer, the newest first. */
const kept = /* @__PURE__ */ new Map<string | undefined, Kept[]>();
let keptCount = 0;

function keep(list: Kept): void {
  if (++keptCount > MOST_LISTS) {
    kept.clear();
    keptCount = 1;
  }
  const first = list.pointers.at(0);
  kept.set(first, [list, ...(kept.get(first) ?? []).slice(0, MOST_ALIKE - 1)]);
}

/** The selector of well-formed pointers. With `hasPatterns`, `*` is any member or element. */
export function selectorOf(given: readonly string[], taking: Taking, hasPatterns = false): Selector {
  const alike = kept.get(given.at(0));
  for (let i = 0; alike !== undefined && i < alike.length; i++) {
    const list = alike[i];
    if (list.taking !== taking || list.hasPatterns !== hasPatterns || list.pointers.length !== given.length)
      continue;
    let same = 0;
    while (same < given.length && list.pointers[same] === given[same]) same++;
    if (same === given.length) return list.selector;
  }
  return compileAndKeep(given, taking, hasPatterns);
}

function compileAndKeep(given: readonly string[], taking: Taking, hasPatterns: boolean): Selector {
  const isShort = given.reduce((length, pointer) => length + pointer.length + 1, 0) <= LONGEST_LIST;
  // A slice would keep alive the whole text that it was cut from.
  const pointers = isShort ? given.map(shortText) : given;
  const selector = compileSelector(pointers.map(hasPatterns ? splitPattern : splitPointer), taking);
  if (isShort && selector.code.length <= LARGEST_SELECTOR) keep({ pointers, taking, hasPatterns, selector });
  return selector;
}

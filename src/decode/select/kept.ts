// Selectors for lists of JSON Pointers, kept for the next call with an equal list.
import { splitPointer } from "../../values/pointer.js";
import { shortText } from "../errors/decode-error.js";
import { compileSelector, type Selector, splitPattern, type Taking } from "./selector.js";

const MOST_LISTS = 256;
const LONGEST_LIST = 2048;

const kept = /* @__PURE__ */ new Map<string, Selector>();

/** The selector of well-formed pointers. With `hasPatterns`, `*` is any member or element. */
export function selectorOf(pointers: readonly string[], taking: Taking, hasPatterns = false): Selector {
  // No pointer has a tilde before a space.
  let name = taking + (hasPatterns ? "*" : "");
  for (const pointer of pointers) name += `~ ${pointer}`;
  let selector = kept.get(name);
  if (selector !== undefined) return selector;
  // A slice would keep alive the whole text that it was cut from.
  const own = name.length > LONGEST_LIST ? pointers : pointers.map(shortText);
  selector = compileSelector(own.map(hasPatterns ? splitPattern : splitPointer), taking);
  if (kept.size === MOST_LISTS) kept.delete(kept.keys().next().value as string);
  if (name.length <= LONGEST_LIST && selector.code.length <= 4 * LONGEST_LIST) kept.set(name, selector);
  return selector;
}

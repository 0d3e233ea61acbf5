// The JSON Patch between two values.
import { isArray, isObject, type Members } from "../values/kinds.js";
import { formatPointer } from "../values/pointer.js";
import type { Reader } from "../values/reader.js";
import { PatchError } from "./error.js";
import { isSame } from "./exact.js";
import type { Operation } from "./operations.js";

/** Two held values at one place. */
interface Pair {
  readonly from: unknown;
  readonly to: unknown;
  readonly path: string;
  readonly depth: number;
}

/** What a pair of containers comes to, in order. No operation in it shifts the place of a later pair. */
type Work = (Pair | Operation)[];

function compareObjects(from: Members, to: Members, outer: Pair, reader: Reader): Work {
  const work: Work = [];
  for (const name of reader.names(from)) {
    const path = outer.path + formatPointer([name]);
    const pair = {
      from: reader.member(from, name),
      to: reader.member(to, name),
      path,
      depth: outer.depth + 1,
    };
    work.push(pair.to === undefined ? { op: "remove", path } : pair);
  }
  for (const name of reader.names(to)) {
    if (reader.member(from, name) !== undefined) continue;
    work.push({ op: "add", path: outer.path + formatPointer([name]), value: reader.member(to, name) });
  }
  return work;
}

/** Pairs elements by position, but for an end that both share: one run put in or taken out shifts nothing else. */
function compareArrays(from: readonly unknown[], to: readonly unknown[], outer: Pair, reader: Reader): Work {
  let fromEnd = from.length;
  let toEnd = to.length;
  if (fromEnd !== toEnd) {
    for (; fromEnd > 0 && toEnd > 0 && isSame(from[fromEnd - 1], to[toEnd - 1], reader); fromEnd--) toEnd--;
  }
  const work: Work = [];
  const paired = Math.min(fromEnd, toEnd);
  const at = (index: number): string => `${outer.path}/${index}`;
  for (let i = 0; i < paired; i++)
    work.push({ from: from[i], to: to[i], path: at(i), depth: outer.depth + 1 });
  for (let i = fromEnd - 1; i >= paired; i--) work.push({ op: "remove", path: at(i) });
  for (let i = paired; i < toEnd; i++) work.push({ op: "add", path: at(i), value: to[i] });
  return work;
}

function compare(pair: Pair, reader: Reader): Work {
  const from = reader.see(pair.from);
  const to = reader.see(pair.to);
  if (from === to) return [];
  if (isObject(from) && isObject(to)) return compareObjects(from, to, pair, reader);
  if (isArray(from) && isArray(to))
    return compareArrays(reader.elements(from), reader.elements(to), pair, reader);
  return isSame(pair.from, pair.to, reader) ? [] : [{ op: "replace", path: pair.path, value: pair.to }];
}

export function diffValues(from: unknown, to: unknown, reader: Reader, maxDepth: number): Operation[] {
  const operations: Operation[] = [];
  const pending: Work = [{ from, to, path: "", depth: 0 }];
  for (let next; (next = pending.pop());) {
    if ("op" in next) operations.push(next);
    else if (next.depth > maxDepth)
      throw new PatchError("MAX_DEPTH", "the data is deeper than maxDepth", next.path);
    else for (const item of compare(next, reader).reverse()) pending.push(item);
  }
  return operations;
}

// The JSON Patch between two values.
import { isArray, isObject, type Members } from "../values/kinds.js";
import { formatPointer } from "../values/pointer.js";
import type { Reader } from "../values/reader.js";
import { align } from "./align.js";
import { PatchError } from "./error.js";
import { isSame } from "./exact.js";
import { Fingerprints } from "./fingerprints.js";
import type { Operation } from "./operations.js";
import { isUnchanged } from "./unchanged.js";

/** Each array around a change looks for it anew. This bounds how often a value is read for that. */
const LEVELS_AHEAD = 8;

/** Two held values at one place. */
interface Pair {
  readonly from: unknown;
  readonly to: unknown;
  readonly path: string;
  readonly depth: number;
}

/** What a pair of containers comes to, in order. Each path counts on the operations before it. */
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

/** Goes from the front, so that each element is at its index in `to` when its turn comes. */
function compareArrays(
  from: readonly unknown[],
  to: readonly unknown[],
  outer: Pair,
  reader: Reader,
  prints: Fingerprints,
  maxDepth: number,
): Work {
  // The ends that both share need no search.
  let start = 0;
  let fromEnd = from.length;
  let toEnd = to.length;
  if (fromEnd !== toEnd) {
    for (; fromEnd > 0 && toEnd > 0 && isSame(from[fromEnd - 1], to[toEnd - 1], reader); fromEnd--) toEnd--;
  }
  const levels = Math.min(LEVELS_AHEAD, maxDepth - outer.depth - 1);
  // A last pair is compared below in any case.
  const canSkip = (x: number, y: number): boolean =>
    start < fromEnd &&
    start < toEnd &&
    (fromEnd - start > 1 || toEnd - start > 1) &&
    isUnchanged(from[x], to[y], reader, levels);
  while (canSkip(start, start)) start++;
  for (; canSkip(fromEnd - 1, toEnd - 1); fromEnd--) toEnd--;

  const work: Work = [];
  const at = (index: number): string => `${outer.path}/${index}`;
  let x = start;
  let y = start;
  const skipTo = (fromIndex: number, toIndex: number): void => {
    for (let i = fromIndex - x - 1; i >= 0; i--) work.push({ op: "remove", path: at(y + i) });
    for (; y < toIndex; y++) work.push({ op: "add", path: at(y), value: to[y] });
    x = fromIndex;
  };
  for (const [i, j] of align(from.slice(start, fromEnd), to.slice(start, toEnd), prints)) {
    skipTo(start + i, start + j);
    // Past `maxDepth` even equal elements are passed on, to be refused.
    if (from[x] !== to[y] || levels < 0)
      work.push({ from: from[x], to: to[y], path: at(y), depth: outer.depth + 1 });
    x++;
    y++;
  }
  skipTo(fromEnd, toEnd);
  return work;
}

function compare(pair: Pair, reader: Reader, prints: Fingerprints, maxDepth: number): Work {
  const from = reader.see(pair.from);
  const to = reader.see(pair.to);
  if (from === to) return [];
  if (isObject(from) && isObject(to)) return compareObjects(from, to, pair, reader);
  if (isArray(from) && isArray(to))
    return compareArrays(reader.elements(from), reader.elements(to), pair, reader, prints, maxDepth);
  return isSame(pair.from, pair.to, reader) ? [] : [{ op: "replace", path: pair.path, value: pair.to }];
}

export function diffValues(from: unknown, to: unknown, reader: Reader, maxDepth: number): Operation[] {
  const operations: Operation[] = [];
  const prints = new Fingerprints(reader);
  const pending: Work = [{ from, to, path: "", depth: 0 }];
  for (let next; (next = pending.pop());) {
    if ("op" in next) operations.push(next);
    else if (next.depth > maxDepth)
      throw new PatchError("MAX_DEPTH", "the data is deeper than maxDepth", next.path);
    else for (const item of compare(next, reader, prints, maxDepth).reverse()) pending.push(item);
  }
  return operations;
}

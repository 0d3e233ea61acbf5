// Decides which element of one array became which of another. The others were removed or added.
import { isContainer } from "../values/kinds.js";
import type { Fingerprints } from "./fingerprints.js";
import { commonSubsequence, type Match } from "./subsequence.js";

/** In a run of changed elements, the most comparisons for each. A longer run is paired by position. */
const COMPARISONS_PER_ELEMENT = 16;
/** A longer stretch is paired by position too: the sets that a search needs have a greatest size. */
const MAX_SEARCHED = 2 ** 23;

type Elements = readonly unknown[];

function byPosition(from: Elements, to: Elements): Match[] {
  const matches: Match[] = [];
  for (let index = 0; index < from.length && index < to.length; index++) matches.push([index, index]);
  return matches;
}

function countShared(parts: number[], others: Set<number>): number {
  let count = 0;
  for (const part of parts) if (others.has(part)) count++;
  return count;
}

/** Pairs changed elements so that as many of their members as possible stay. */
function byLikeness(from: Elements, to: Elements, prints: Fingerprints): Match[] {
  const comparisons = from.length * to.length;
  if (comparisons <= 1 || comparisons > COMPARISONS_PER_ELEMENT * (from.length + to.length))
    return byPosition(from, to);
  const toParts = to.map((held) => prints.partsOf(held));
  // At `x * width + y`, the best score for the elements from `x` and from `y` on.
  const width = to.length + 1;
  const best = new Float64Array((from.length + 1) * width);
  const scores = new Float64Array(best.length);
  for (let x = from.length - 1; x >= 0; x--) {
    const parts = new Set(prints.partsOf(from[x]));
    for (let y = to.length - 1, at = x * width + y; y >= 0; y--, at--) {
      // A pair is worth a little even if it shares nothing: it is one operation in place of two.
      const likeness = parts.size === 0 ? 0 : countShared(toParts[y], parts);
      scores[at] = 0.5 + likeness + best[at + width + 1];
      best[at] = Math.max(scores[at], best[at + width], best[at + 1]);
    }
  }
  const matches: Match[] = [];
  for (let x = 0, y = 0; x < from.length && y < to.length;) {
    const at = x * width + y;
    if (best[at] === scores[at]) matches.push([x++, y++]);
    else if (best[at] === best[at + width]) x++;
    else y++;
  }
  return matches;
}

/** One of the arrays, with the fingerprint of each element. */
interface Side {
  readonly elements: Elements;
  readonly hashes: number[];
}

/** Pairs the elements that stayed the same, and then those between them. */
function byContent(from: Side, to: Side, prints: Fingerprints): Match[] {
  const matches: Match[] = [];
  let x = 0;
  let y = 0;
  const pairUpTo = (fromEnd: number, toEnd: number): void => {
    if (x === fromEnd || y === toEnd) return;
    for (const [i, j] of byLikeness(from.elements.slice(x, fromEnd), to.elements.slice(y, toEnd), prints))
      matches.push([x + i, y + j]);
  };
  for (const match of commonSubsequence(from.hashes, to.hashes)) {
    pairUpTo(match[0], match[1]);
    matches.push(match);
    x = match[0] + 1;
    y = match[1] + 1;
  }
  pairUpTo(from.elements.length, to.elements.length);
  return matches;
}

/** About how many operations the pairing leads to. Counting stops past `limit`. */
function costOf(matches: Match[], from: Side, to: Side, prints: Fingerprints, limit = Infinity): number {
  let cost = from.elements.length + to.elements.length - 2 * matches.length;
  for (const [x, y] of matches) {
    if (cost > limit) break;
    if (from.hashes[x] === to.hashes[y]) continue;
    const before = prints.partsOf(from.elements[x]);
    const after = prints.partsOf(to.elements[y]);
    const most = before.length === 0 || after.length === 0 ? 0 : Math.max(before.length, after.length);
    cost += most === 0 ? 1 : most - countShared(before, new Set(after));
  }
  return cost;
}

/** The pairs of indexes, rising in both arrays. */
export function align(before: Elements, after: Elements, prints: Fingerprints): Match[] {
  const inPlace = byPosition(before, after);
  const longest = Math.max(before.length, after.length);
  if (inPlace.length === 0 || longest === 1 || longest > MAX_SEARCHED) return inPlace;
  // A shift takes two operations, so it cannot beat replacing two scalars, as of a coordinate.
  if (inPlace.length === 2 && longest === 2 && !before.some(isContainer)) return inPlace;
  const from = { elements: before, hashes: before.map((held) => prints.of(held)) };
  const to = { elements: after, hashes: after.map((held) => prints.of(held)) };
  const moved = byContent(from, to, prints);
  if (moved.length === inPlace.length && moved.every(([x, y]) => x === y)) return inPlace;
  // Among repeated values, keeping the most elements can take more operations than replacing a few.
  const cost = costOf(moved, from, to, prints);
  return costOf(inPlace, from, to, prints, cost) <= cost ? inPlace : moved;
}

// The longest common subsequence, by Myers's "An O(ND) Difference Algorithm and Its Variations".

/** An index in the first list and one in the second. */
export type Match = readonly [from: number, to: number];

/** Bounds the time. */
const STEPS_PER_ITEM = 256;
/** Bounds the memory, which grows with the square of the edits. */
const MAX_EDITS = 2048;

/**
 * A round holds, for each path of that many edits, how far it gets in the first list. The path at `slot` has
 * made `slot` removals. It continues the better of two paths of the round before, whose slot this gives.
 */
function slotBefore(before: Int32Array, slot: number): number {
  return slot === 0 || (slot < before.length && before[slot - 1] < before[slot]) ? slot : slot - 1;
}

/** Where a path stands in the first list right after its last edit. */
function startOf(rounds: Int32Array[], edits: number, slot: number): number {
  if (edits === 0) return 0;
  const earlier = slotBefore(rounds[edits - 1], slot);
  return rounds[edits - 1][earlier] + slot - earlier;
}

function traceBack(rounds: Int32Array[], lastSlot: number): Match[] {
  const matches: Match[] = [];
  for (let edits = rounds.length - 1, slot = lastSlot; edits >= 0; edits--) {
    const start = startOf(rounds, edits, slot);
    for (let x = rounds[edits][slot] - 1; x >= start; x--) matches.push([x, x + edits - 2 * slot]);
    if (edits > 0) slot = slotBefore(rounds[edits - 1], slot);
  }
  return matches.reverse();
}

function search(from: number[], to: number[]): Match[] {
  const rounds: Int32Array[] = [];
  let stepsLeft = STEPS_PER_ITEM * (from.length + to.length);
  for (let edits = 0; edits <= MAX_EDITS && stepsLeft > 0; edits++) {
    const round = new Int32Array(edits + 1);
    rounds.push(round);
    for (let slot = 0; slot <= edits; slot++) {
      let x = startOf(rounds, edits, slot);
      let y = x + edits - 2 * slot;
      for (; x < from.length && y < to.length && from[x] === to[y]; x++, y++) stepsLeft--;
      round[slot] = x;
      if (x >= from.length && y >= to.length) return traceBack(rounds, slot);
    }
    stepsLeft -= round.length;
  }
  return [];
}

function indexesOfShared(items: number[], others: number[]): number[] {
  const present = new Set(others);
  return items.map((_, index) => index).filter((index) => present.has(items[index]));
}

/** The places of a longest common subsequence, in order. None, if it is too much work to find. */
export function commonSubsequence(from: number[], to: number[]): Match[] {
  // What only one list has cannot match. Without it, plain additions, removals and changes cost no edits.
  const fromIndexes = indexesOfShared(from, to);
  const toIndexes = indexesOfShared(to, from);
  return search(
    fromIndexes.map((index) => from[index]),
    toIndexes.map((index) => to[index]),
  ).map(([x, y]) => [fromIndexes[x], toIndexes[y]]);
}

// A selector is a set of paths as an automaton in `Region.Selector`. A state stands for a place in the
// document. The names of its members are a trie of UTF-16 units, so a key is matched as its text comes,
// however it is escaped and wherever a window cuts it. All links are addresses, and 0 is none.

/** Byte offsets in a cell of a trie. */
export const enum Cell {
  /** The first of the cells for the next unit. */
  Child = 0,
  /** The state of the member whose name ends here. */
  Target = 4,
  Unit = 8,
  Sibling = 12,
  Size = 16,
}

/** Byte offsets in a state. It starts as a cell does, and is the root of its own trie. */
export const enum State {
  /** Whether the value here is built. If not, a container here is entered. */
  IsBuilt = 8,
  /** The state of every member and element that has none by name or index. */
  Any = 12,
  /** Pairs of an index and its state, in rising order, and where they end. */
  Indexes = 16,
  IndexesEnd = 20,
  Size = 24,
}

/** What stands for the index in an `Enter` event that is no element's. */
export const enum Member {
  Named = -1,
  Document = -2,
}

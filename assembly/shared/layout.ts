// Files in this folder are compiled as AssemblyScript and as TypeScript: enums only.

export const enum Size {
  /** Most input, in bytes or UTF-16 units, that one scan sees. */
  Window = 0x10000,
  /** Least input that lets a scan go on: an escaped surrogate pair. */
  Lookahead = 12,
  /** Most containers open at once. */
  Depth = 10000,
  /** Most keys in a shape. */
  ShapeKeys = 256,
}

/**
 * Start addresses in the fixed memory. Each region ends where the next begins, and has room for a
 * vector store past its last byte. The compiler's static data lies below `Registers`.
 */
export const enum Region {
  Registers = 0x4000,
  /** Where a UTF-16 key of the trie is copied to be aligned. */
  KeyScratch = 0x4800,
  /** 128-bit significands of the powers of ten. */
  Powers = 0x5000,
  /** The window, one byte per unit, then a NUL. */
  Input = 0x8000,
  /** The window of a string input, as UTF-16. */
  Units = 0x19000,
  /** Tape words; or the text that a rewrite produces. */
  Tape = 0x3a000,
  Doubles = 0xcb000,
  NarrowPool = 0x10c000,
  WidePool = 0x11d000,
  /** A frame per open container. */
  Stack = 0x13e000,
  /** A bit per byte of the window: see delimiters.ts. */
  Delimiters = 0x18d000,
  /** Short strings of this tape: see repeats.ts. */
  Repeats = 0x18f400,
  ShapeSlots = 0x190000,
  ShapeNodes = 0x1a0000,
  ShapeKeys = 0x220000,
  /** The encoder's: see writer-layout.ts. */
  Writer = 0x260000,
  /** Room for a copy of all from `Tape` to `Stack`: see src/decode/reentry.ts. */
  Parked = 0x510000,
  /** See selector.ts. */
  Selector = 0x620000,
  End = 0x720000,
}

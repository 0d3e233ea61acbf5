/** What a pass over brackets is in. `String` is one, as the parity of its quotes. */
export const enum Within {
  Structure,
  String,
  Escape,
}

/**
 * The result of a pass over brackets, in one word.
 *
 *     0ddd dddd dddd dddw wlll llll llll llll     d: depth, w: `Within`, l: units passed
 */
export const enum Passed {
  /** Most units in one pass. */
  Most = 0x4000,
  LengthMask = 0x7fff,
  WithinShift = 15,
  WithinMask = 3,
  DepthShift = 17,
}

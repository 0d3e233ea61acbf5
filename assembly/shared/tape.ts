// A tape word is `payload << 3 | Tag`. docs/architecture.md works through an example.

export const enum Tag {
  /** The payload is the value. */
  Integer,
  /** The next of the doubles. */
  Double,
  /** The next `payload` bytes of the narrow pool, all ASCII. */
  Narrow,
  /** The next `payload` units of the wide pool. */
  Wide,
  /** The payload is a shape; a value follows for each of its keys. */
  Object,
  /** `payload` values follow. */
  Array,
  /** An array of the next `payload` doubles. No words follow. */
  Doubles,
  /** The word is `argument << 8 | Special`. */
  Special,
}

/** Low bytes of special words. Those from `OpenArray` on are events, and no part of a whole value. */
export const enum Special {
  Null = 0x07,
  False = 0x0f,
  True = 0x17,
  /** `argument` integer words follow. */
  Integers = 0x1f,
  /** A value for each key of its shape, then keys and values in turn, then `Close`. See `MapWord`. */
  Map = 0x27,
  /** The string that follows, after any parts, spells a number. */
  NumberText = 0x2f,
  /** The string that follows is the last part of one. */
  LastPart = 0x37,
  /** The next `argument` bytes of the narrow pool spell a decimal that a double would change. */
  Inexact = 0x3f,

  OpenArray = 0x87,
  /** As `Map`, but its end may be on a later tape. */
  OpenObject = 0x8f,
  /** A name and an array follow, then `Close`. */
  OpenTag = 0x97,
  Close = 0x9f,
  /** The string that follows is a part of a string or number that the window cut. */
  Part = 0xa7,
  /** `argument` is a position in the window. Start and end come before each key and scalar, the end before `Close`. */
  Mark = 0xaf,
  /**
   * Under a selector, a member of the floor starts at `argument`. Its key, if it has one, came just before. Two words
   * follow: `state << 8 | first character`, and its index or a `Member`. One that is skipped may have no events.
   */
  Enter = 0xb7,
  /** It ends at `argument`, after its value if that is built. A word follows: an entered array's length. */
  Leave = 0xbf,
  /** The record has proved good. */
  Accept = 0xc7,
}

/** A narrow string's payload is `slot << SlotShift | length`. A slot with no length repeats the string last put there. */
export const enum NarrowWord {
  SlotShift = 17,
  LengthMask = 0x1ffff,
  /** Slot 0 is none. */
  Slots = 0x100,
}

/** A map's word is `highest << IndexShift | shape << 8 | Special.Map`. */
export const enum MapWord {
  ShapeMask = 0x3fff,
  /** `highest` is the highest of the keys that are integer words, or `IndexLimit` if that is less. */
  IndexShift = 22,
  IndexLimit = 0x3ff,
}

/**
 * Byte offsets in a node of the shape trie. A node stands for a sequence of keys, and a shape is
 * the index of a node. Shape 0 has no keys.
 */
export const enum Node {
  /** Address of the last key, between two quote bytes. */
  Key = 0,
  /** Bytes of that, with the quotes. */
  KeyLength = 4,
  /** The child that came next last time. This and the next two are offsets from `Region.ShapeNodes`. */
  Next = 8,
  /** The first key, last time, of an object inside this key's value. */
  Inner = 12,
  Parent = 16,
  /** 16 bits each: whether the key is UTF-16, and how many nodes up to this one were made in a row. */
  IsWide = 20,
  Unproven = 22,
  KeyCount = 24,
  /** 16 bits each: how many nodes were made as `Next`, and as `Inner`. */
  Children = 28,
  InnerChildren = 30,
  Size = 32,
}

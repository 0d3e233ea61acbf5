export const enum WriterSize {
  /** Entries on a full tape. */
  Entries = 0x800,
  /** Most UTF-16 units in a tape's text. */
  Piece = 0x4000,
  Keys = 0x7ff,
  /** Bytes for one cached key: a length, then the key in quotes and a colon. */
  KeySlot = 48,
  /** The writer stops at the next tape or line once the output has this many bytes. */
  Output = 0x218000,
}

/** The parts of `Region.Writer`. Each has room for vector access past its last byte. */
export const enum WriterRegion {
  Registers = 0x260000,
  Tape = 0x260040,
  /** The UTF-16 text of the tape's entries, in their order. */
  Text = 0x264080,
  Keys = 0x26c100,
  /** The four digits of each number below 10,000. */
  Digits = 0x284180,
  /** The text on its way in, where the host can only copy it as UTF-8. */
  Utf8 = 0x28e000,
  /** The 256 shuffles that pack UTF-8. */
  Shuffles = 0x29a040,
  /** `WriterSize.Output` bytes, then room for a whole tape of escapes and for the deepest indent. */
  Output = 0x29b040,
}

/** The writer's state between calls, as indexes of 32-bit words. All are zero at the start of a document. */
export const enum WriterRegister {
  /** The next entry to write, and the next unit of text. Zero again once the tape is done. */
  Entry,
  Unit,
  /** Bytes in the output. */
  Length,
  Depth,
  /** An `After`. */
  After,
  /** Nonzero once the output holds a byte that is not ASCII. */
  Wide,
  Count,
}

/** What was written last, which decides the separator. The low bit asks for a comma. */
export const enum After {
  Nothing = 0,
  Value = 1,
  Opening = 2,
}

/**
 * An entry is eight bytes: a finite double, or else a high word that no finite double has.
 *
 *     1111 1111 1111 pppp pppp pppp pppp tttt     p: payload, t: `Token`
 */
export const enum Entry {
  Mark = -0x100000,
  TokenMask = 0xf,
  PayloadShift = 4,
  PayloadMask = 0xffff,
}

/** Tokens up to `Start` are preceded by a separator. */
export const enum Token {
  /** Not on the tape, where a number is its own entry. */
  Number,
  /** A cached key and its colon. Payload: its slot. */
  Key,
  /** Payload: its length in the text. */
  String,
  Null,
  True,
  False,
  /** Payload: the bracket. */
  Open,
  /** A `bigint` whose size is the next entry, as 64 unsigned bits. Payload: 1 if it is negative. */
  Bigint,
  /** Only the separator, for a value that follows in parts. */
  Start,
  /** Payload: the bracket. */
  Close,
  /** Makes a key of the string before it. */
  Colon,
  /** Part of a string, without quotes. Payload: its length in the text. */
  Escaped,
  /** Text whose ASCII needs no escapes. Payload: its length in the text. */
  Verbatim,
  /** Payload: an ASCII character. */
  Character,
  /** Drops the separator before the next entry. */
  Join,
}

/** Bits of the writer's `style` argument. */
export const enum Style {
  Indent = 1,
  SpaceBefore = 2,
  SpaceAfter = 4,
  Ascii = 8,
  Latin1 = 0x10,
  EscapeSlash = 0x20,
  /** What becomes of a lone surrogate. With neither, the writer stops at it. */
  EscapeSurrogates = 0x40,
  ReplaceSurrogates = 0x80,
  /** A double past the safe integers has an exponent, so that it is not read back as a big integer. */
  UnsafeExponent = 0x100,
}

/** Where `style` has, in eight bits each, the ASCII character that indents and how many of it per level. */
export const enum IndentShift {
  Character = 12,
  Length = 20,
}

export const enum WriterStatus {
  Done,
  /** Take the output and call again. */
  Full,
  /** The output ends just before it. */
  LoneSurrogate,
}

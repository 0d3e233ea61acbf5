// The scanner's whole state is its registers and its stack, so copying those two suspends it.

/** Indexes of the 32-bit registers. Positions and pointers are addresses in the memory. */
export const enum Reg {
  /** A double in two registers: the most units in one value at the floor. */
  SizeLimit = 0,
  /** A double: the position that the current value at the floor may not pass. */
  SizeEnd = 2,
  Flags = 4,
  Framing,
  Mode,
  IndentLength,
  /** The deepest frame allowed. */
  DepthLimit,
  /** The top level, or the innermost container that the selector has entered. It and those below it are no values on the tape. */
  Floor,
  /** The selector's first state, or 0 if there is none. */
  Selector,
  /** The cell of the selector that the floor's key has reached so far, or 0. */
  KeyCell,
  /** The floor's current member has had its `Enter` event. */
  IsEntered,

  Cursor,
  End,
  /** No input follows this window. */
  IsFinal,
  /** The window is a string's and not all ASCII: what a byte above 127 stands for is in `Region.Units`. */
  HasUnits,
  /** The window is known to be well-formed Unicode. */
  IsClean,

  Expect,
  Frame,
  /** Containers up to this frame are on the tape as events. */
  Spilled,
  Comment,
  /** The quote that ends the current string, or the `Digits` state of the current number. */
  Token,
  TokenLength,
  IsKey,
  HasParts,

  /** Ends of what this scan wrote. A rewrite's text ends at `Tape`. */
  Tape,
  Doubles,
  Narrow,
  Wide,
  /** How many values at the floor this scan found to be good. */
  Accepted,
  /** How many keys this scan wrote that are indexes from `MapWord.IndexLimit` up. Only the fast path counts them. */
  HighIndexes,
  Fault,
  /** The fault is that the input, or the record, ended. */
  IsCutOff,

  /** Results of `measure`. */
  Lines,
  Characters,
  LastLineCharacters,

  /** Rises when the shape trie is cleared. No part of a scan's state. */
  ShapeGeneration,
  /** A tape that is still being read has shapes on it, so the trie may not be cleared. */
  KeepsShapes,
}

export const enum Flag {
  Relaxed = 1 << 0,
  Loose = 1 << 1,
  BareKeys = 1 << 2,
  SingleQuotes = 1 << 3,
  Tags = 1 << 4,
  NonFinite = 1 << 5,
  ContainersOnly = 1 << 6,
  ReplaceInvalid = 1 << 7,
  KeepSurrogates = 1 << 8,
  /** An unsafe integer is a double, and not text. */
  RoundIntegers = 1 << 9,
  /** A decimal that a double may not hold is text. Integers have at most `Limit.BigintDigits`. */
  Bignum = 1 << 10,
  /** Every number but a small integer is text. */
  NumberText = 1 << 11,
  /** Every container is written as events. */
  Events = 1 << 12,
  Marks = 1 << 13,
  /** The input is bytes, which may end in a DOS end-of-file mark. */
  SkipCtrlZ = 1 << 14,
  Indent = 1 << 15,
  SpaceBefore = 1 << 16,
  SpaceAfter = 1 << 17,
  /** A newline follows each rewritten document. */
  FinalNewline = 1 << 18,
  /** A token that the end of the input cuts leaves its text so far, as a part. */
  Partial = 1 << 19,
  /** What JSON5 has beyond `SingleQuotes` and `NonFinite`. */
  Json5 = 1 << 20,
}

/** A rewrite leaves the digits of a hexadecimal integer between these, for JavaScript to convert. JSON has neither. */
export const enum HexMark {
  Start = 1,
  End = 2,
}

export const enum Limit {
  /** Most containers around a value inside one whole value on the tape, since its reader recurses. */
  TapeNesting = 64,
  /** Converting digits to a bigint takes more than linear time. */
  BigintDigits = 100000,
  /** The most hexadecimal digits that stay within `BigintDigits`. */
  HexDigits = 83048,
  /** A rewrite stops at the next token once it has written this many bytes. */
  Output = 0x40000,
  /** A selection stops at the next member of the floor once the tape has this many bytes. */
  Selected = 0xc000,
}

export const enum Mode {
  Build,
  Check,
  Rewrite,
}

/** What stands at the top level. */
export const enum Framing {
  Single,
  /** One value, whatever follows it. */
  Prefix,
  Values,
  Lines,
  Sequence,
}

/** What the caller put in the window. */
export const enum Encoding {
  Utf8,
  /** In `Region.Units`. */
  Utf16,
}

export const enum Status {
  Running,
  Done,
  /** The next window must start at the cursor. */
  NeedsInput,
  /** See `Reg.Fault`; the cursor is the place. */
  Failed,
  OutputFull,
  /** A value at the floor has ended as events. Its reader may yet refuse it, so the scan waits here. */
  Delivered,
}

export const enum Expect {
  /** A key, an element, a document or, if that may come, the end of the container. */
  Member,
  Colon,
  Value,
  Separator,
  /** Nothing but blanks to the end of the input. */
  End,
  LineEnd,
  RecordMark,
  /** The states from here on do not skip blanks first. */
  String,
  Number,
  BareKey,
  /** A value has just ended. */
  Finished,
  /** The rest of a bad record. */
  Discard,
}

export const enum Comment {
  None,
  Line,
  Block,
}

/** What a number has last shown. It may end in the states from `Zero` on. */
export const enum Digits {
  Start,
  Minus,
  Point,
  ExponentMark,
  ExponentSign,
  /** This and the next, and the last two, are JSON5's. */
  LeadingPoint,
  HexPrefix,
  Zero,
  Integer,
  Fraction,
  Exponent,
  TrailingPoint,
  Hex,
}

/** Byte offsets in a frame of the stack. The first frame is the top level. */
export const enum Frame {
  /** Address of the container's tape word; at the top level and in a tag, the value's first character; in a floor, its state. */
  Header = 0,
  /** The index of the current member; for an object being built, its trie node. */
  State = 4,
  Kind = 8,
  /** The trie node of the nearest key around the container. */
  Context = 12,
  Size = 16,
}

/** A map keeps its highest index above these bits, as in its tape word. */
export const enum Kind {
  Top = 0,
  Array = 1,
  Object = 2,
  /** The object's keys still go to the trie, and not to the tape. */
  Shaped = 4,
  /** A comma has been seen. */
  Continued = 8,
  TagName = 16,
  TagValues = 32,
}

export const enum Fault {
  Value,
  Key,
  Colon,
  ArraySeparator,
  ObjectSeparator,
  End,
  LineEnd,
  RecordMark,
  Literal,
  Digit,
  LeadingZero,
  StringCharacter,
  Escape,
  Hex,
  LoneSurrogate,
  Utf8,
  CommentEnd,
  TagName,
  TagClose,
  TagValues,
  NotContainer,
  TooDeep,
  TooLarge,
  TooManyDigits,
  Identifier,
  HexByte,
  DigitEscape,
}

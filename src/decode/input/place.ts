import { Char } from "../../../assembly/shared/ascii.js";
import type { Chunk } from "../../values/input.js";

/** A position in an input. */
export interface TextPosition {
  /** Units of text before it: bytes of UTF-8, else UTF-16 units. */
  readonly index: number;
  /** Code points before it. */
  readonly characters: number;
  readonly line: number;
  readonly column: number;
}

export const START: TextPosition = { index: 0, characters: 0, line: 1, column: 1 };

export function slice(chunk: Chunk, from: number, to: number): Chunk {
  return typeof chunk === "string" ? chunk.substring(from, to) : chunk.subarray(from, to);
}

/** The place that follows `place` by the units of `chunk` from `from` to `to`. */
export function advancePlace(place: TextPosition, chunk: Chunk, from: number, to: number): TextPosition {
  let { characters, line, column } = place;
  const isText = typeof chunk === "string";
  for (let i = from; i < to; i++) {
    const unit = isText ? chunk.charCodeAt(i) : chunk[i];
    const continues = isText
      ? unit >> 10 === 0x37 && chunk.charCodeAt(i - 1) >> 10 === 0x36
      : unit >> 6 === 2;
    if (continues) continue;
    characters++;
    column++;
    if (unit !== Char.LineFeed) continue;
    line++;
    column = 1;
  }
  return { index: place.index + to - from, characters, line, column };
}

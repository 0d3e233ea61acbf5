// The first step of every call on a whole input.
import { type Chunk, type Input, toChunk } from "../../values/input.js";
import { refuseSize } from "../errors/messages.js";
import type { DecodeSettings } from "../settings.js";

export function utf8Length(chunk: Chunk): number {
  let size = chunk.length;
  if (typeof chunk !== "string") return size;
  for (let i = 0; i < chunk.length; i++) {
    const unit = chunk.charCodeAt(i);
    if (unit >= 0x80) size += unit < 0x800 || unit >> 11 === 0x1b ? 1 : 2;
  }
  return size;
}

/** The input as a chunk, unless it is over `maxSize`. */
export function takeInput(input: Input, settings: DecodeSettings): Chunk {
  const chunk = toChunk(input);
  const { maxSize } = settings;
  if (maxSize === 0 || chunk.length * 3 <= maxSize) return chunk;
  if (chunk.length <= maxSize && utf8Length(chunk) <= maxSize) return chunk;
  throw refuseSize(settings).at({ offset: 0, line: 1, column: 1 });
}

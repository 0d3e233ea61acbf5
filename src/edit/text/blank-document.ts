// Text that has comments or white space and no value, as a settings file has before its first setting.
import { check, DecodeError } from "../../decode/index.js";
import type { Settings } from "../../options/settings.js";
import type { Chunk } from "../../values/input.js";
import { isBreak, skipBlanks, skipInlineSpace, unitAt } from "../../values/tokens.js";
import { allowsComments, findBreak } from "./lines.js";
import { joinLike } from "./pieces.js";

/** `text` is `input` as a string or as UTF-8. Any other fault in the comments is thrown. */
export function isBlank(text: Chunk, input: Chunk, settings: Settings): boolean {
  if (!allowsComments(settings) || skipBlanks(text, 0) !== text.length) return false;
  try {
    check(input, settings);
    // In JSON5, U+2028 has ended a comment.
    return false;
  } catch (error) {
    if (error instanceof DecodeError && error.code === "UNEXPECTED_END") return true;
    throw error;
  }
}

/** The blank text, and below it an empty container whose members will have a line each. */
export function withContainer(text: Chunk, isArray: boolean): Chunk {
  const newline = findBreak(text, 0) ?? "\n";
  const isAtLineStart = skipInlineSpace(text, 0) === text.length || isBreak(unitAt(text, text.length - 1));
  const container = (isArray ? "[" : "{") + newline + (isArray ? "]" : "}") + newline;
  return joinLike(text, [{ text, start: 0, end: text.length }, isAtLineStart ? "" : newline, container]);
}

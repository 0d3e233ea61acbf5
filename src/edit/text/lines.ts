// Line breaks and indentation in the text around an edit.
import { Char } from "../../../assembly/shared/ascii.js";
import type { Settings } from "../../options/settings.js";
import type { Chunk } from "../../values/input.js";
import { isBreak, isInlineSpace, skipCommentsOnLine, skipInlineSpace, unitAt } from "../../values/tokens.js";

/** Comments and trailing commas cannot be read backwards, so with them every member has to be listed. */
export const allowsComments = (settings: Settings): boolean => settings.relaxed || settings.json5;

/** Whether a line may end inside a string, where indentation is data. */
export const allowsBreaksInStrings = (settings: Settings): boolean => settings.loose || settings.json5;

const isSpace = (unit: number): boolean => isInlineSpace(unit) || isBreak(unit);

export function skipSpaceBack(text: Chunk, at: number): number {
  while (isSpace(unitAt(text, at - 1))) at--;
  return at;
}

/** The start of the last line break in the blanks from `at` on that is not inside a comment, or -1. */
export function lastBreak(text: Chunk, at: number): number {
  for (let found = -1; ;) {
    at = skipInlineSpace(text, skipCommentsOnLine(text, at));
    if (!isBreak(unitAt(text, at))) return found;
    found = at;
    at += breakAt(text, at).length;
  }
}

export function breakAt(text: Chunk, at: number): string {
  if (unitAt(text, at) === Char.LineFeed) return "\n";
  return unitAt(text, at + 1) === Char.LineFeed ? "\r\n" : "\r";
}

/** The first line break from `at` on, if there is one. */
export function findBreak(text: Chunk, at: number): string | undefined {
  for (; at < text.length; at++) if (isBreak(unitAt(text, at))) return breakAt(text, at);
  return undefined;
}

/** The spaces and tabs from `at` on. */
export function inlineSpaceAt(text: Chunk, at: number): string {
  let space = "";
  for (; isInlineSpace(unitAt(text, at)); at++) space += unitAt(text, at) === Char.Tab ? "\t" : " ";
  return space;
}

/** The indentation of what starts at `at`, if it is first on its line. */
export function indentBefore(text: Chunk, at: number): string {
  while (at > 0 && isInlineSpace(unitAt(text, at - 1))) at--;
  return at === 0 || isBreak(unitAt(text, at - 1)) ? inlineSpaceAt(text, at) : "";
}

import { eastAsianWidth } from "get-east-asian-width";
import { escapeControls } from "../../values/printable.js";

/** The most characters shown on each side of the place. */
export const REACH = 60;

const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;

/** How many cells of a terminal the text takes, near enough to put a caret under it. */
function widthOf(text: string): number {
  let width = 0;
  for (const character of text)
    width += ZERO_WIDTH.test(character) ? 0 : eastAsianWidth(character.codePointAt(0)!);
  return width;
}

const show = (characters: string[]): string => escapeControls(characters.join("").replaceAll("\t", "  "));

/** The line around a place, clipped if it is long, and a line with a caret under the place. */
export function excerptLines(before: string, after: string): [line: string, caret: string] {
  const left = Array.from(before.slice(before.lastIndexOf("\n") + 1));
  const right = Array.from(after.replace(/\r?\n.*/s, ""));
  const lead = (left.length > REACH ? "…" : "") + show(left.slice(-REACH));
  const tail =
    escapeControls(right[0] ?? "") + show(right.slice(1, REACH)) + (right.length > REACH ? "…" : "");
  return [lead + tail, " ".repeat(widthOf(lead)) + "^"];
}

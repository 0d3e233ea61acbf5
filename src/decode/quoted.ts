// Finds the strings in plain JSON text, and judges nothing.
import { Char } from "../../assembly/shared/ascii.js";

/** Just after the string that starts at `start` or has an escape there. Zero if it has no end. */
export function endOfString(text: string, start: number): number {
  for (let quote = text.indexOf('"', start + 1); ; quote = text.indexOf('"', quote + 1)) {
    let before = quote - 1;
    while (text.charCodeAt(before) === Char.Backslash) before--;
    if ((quote - before) % 2 === 1) return quote + 1;
  }
}

export function hasEscapedKey(text: string): boolean {
  for (let at = text.indexOf("\\"); at >= 0; at = text.indexOf("\\", at)) {
    at = endOfString(text, at);
    if (at === 0) return false;
    while (text.charCodeAt(at) <= Char.Space) at++;
    if (text.charCodeAt(at) === Char.Colon) return true;
  }
  return false;
}

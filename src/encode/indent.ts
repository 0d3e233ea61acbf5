import { indentStyle } from "./tape.js";

/**
 * Stands for a gap that the writer cannot repeat by itself. JSON text never has it unescaped.
 * `widenIndent` would not do here: it would also change the lines of raw JSON, which is written as it is.
 */
const PLACEHOLDER = "\x01";

/** Whether the writer can indent by `gap` with no help from `withGap`. */
export function isPlainGap(gap: string): boolean {
  return /^(?: *|\t+)$/.test(gap);
}

/** The `Style` that indents each level by `gap`. */
export function gapStyle(gap: string): number {
  return isPlainGap(gap) ? indentStyle(gap[0] ?? " ", gap.length) : indentStyle(PLACEHOLDER, 1);
}

/** Finishes text that was written under `gapStyle(gap)`. */
export function withGap(text: string, gap: string): string {
  return isPlainGap(gap) ? text : text.replaceAll(PLACEHOLDER, () => gap);
}

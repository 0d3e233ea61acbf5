// Reads the layout of a document, and gives it to what is added.
import { Char } from "../../../assembly/shared/ascii.js";
import type { Chunk } from "../../values/input.js";
import {
  closes,
  endOfToken,
  opens,
  isBreak,
  isInlineSpace,
  isQuote,
  skipBlanks,
  skipSpace,
  skipString,
  unitAt,
} from "../../values/tokens.js";
import { breakAt, inlineSpaceAt, lastBreak } from "./lines.js";
import type { Stretch } from "./pieces.js";

/** The lines at the place where a value stands. */
export interface Lines {
  /** Whether members here have a line each. */
  readonly isBroken: boolean;
  readonly newline: string;
  /** That of the line on which the value starts. */
  readonly indent: string;
  /** What one more level adds to it. */
  readonly step: string;
}

/** A colon, and a comma within a line, each with the space around it. */
export interface Marks {
  readonly colon: string;
  readonly comma: string;
}

export function isEmpty({ text, start, end }: Stretch): boolean {
  return skipBlanks(text, start + 1) === end - 1;
}

/** `outer`, changed to the line that starts with the break at `at`. */
export function linesAt(text: Chunk, at: number, outer: Lines): Lines {
  const newline = breakAt(text, at);
  const indent = inlineSpaceAt(text, at + newline.length);
  const step = indent.startsWith(outer.indent) ? indent.slice(outer.indent.length) : outer.step;
  return { isBroken: true, newline, indent, step };
}

/** The lines of a container's members. The first one decides; an empty container follows what is around it. */
export function linesInside(container: Stretch, outer: Lines): Lines {
  const { text, start } = container;
  const at = lastBreak(text, start + 1);
  if (!isEmpty(container)) {
    if (at >= 0) return linesAt(text, at, outer);
    return outer.isBroken ? { ...outer, isBroken: false } : outer;
  }
  if (at < 0 && !outer.isBroken) return outer;
  const newline = at < 0 ? outer.newline : breakAt(text, at);
  return { isBroken: true, newline, indent: outer.indent + outer.step, step: outer.step };
}

/** How far into a container its marks are looked for. */
const SAMPLE = 256;

/** The offset of a container's first own `mark` near its start; failing that, of a nested one; or -1. */
function findMark({ text, start, end }: Stretch, mark: number): number {
  const limit = Math.min(end, start + SAMPLE);
  let nested = -1;
  for (let at = skipBlanks(text, start + 1), depth = 0; at < limit;) {
    const unit = unitAt(text, at);
    if (unit === mark && depth === 0) return at;
    if (unit === mark && nested < 0) nested = at;
    depth += Number(opens(unit)) - Number(closes(unit));
    at = isQuote(unit) ? skipString(text, at, limit) : at + 1;
    if (at < limit) at = skipBlanks(text, at);
  }
  return nested;
}

/** One space or tab if there is any at `at`: more of them align a column. */
function spaceAt(text: Chunk, at: number): string {
  const unit = unitAt(text, at);
  return unit === Char.Tab ? "\t" : unit === Char.Space || isBreak(unit) ? " " : "";
}

function colonOf(container: Stretch): string | undefined {
  const { text } = container;
  const at = findMark(container, Char.Colon);
  if (at < 0) return undefined;
  return `${isInlineSpace(unitAt(text, at - 1)) ? " " : ""}:${spaceAt(text, at + 1)}`;
}

function commaOf(container: Stretch): string | undefined {
  const { text } = container;
  const at = findMark(container, Char.Comma);
  if (at < 0 || closes(unitAt(text, skipBlanks(text, at + 1)))) return undefined;
  return `,${spaceAt(text, at + 1)}`;
}

/** The marks of a value, or else of its document. Where only one is seen, the other is spaced like it. */
export function marksOf(value: Stretch, document: Stretch, lines: Lines, askedColon: string): Marks {
  const sample = (read: typeof colonOf, from: Stretch): string | undefined =>
    opens(unitAt(from.text, from.start)) ? read(from) : undefined;
  let colon = sample(colonOf, value);
  let comma = sample(commaOf, value);
  if (colon === undefined) colon = sample(colonOf, document);
  else comma ??= colon.endsWith(":") ? "," : ", ";
  comma ??= sample(commaOf, document);
  if (comma !== undefined) colon ??= comma === "," ? ":" : ": ";
  colon ??= lines.isBroken && askedColon === ":" ? ": " : askedColon;
  return { colon, comma: comma ?? (colon.endsWith(":") ? "," : ", ") };
}

/** Whether an object has members, and no white space at its end or where `linesInside` and `marksOf` look. */
export function isCompact(text: Chunk, start: number, end: number): boolean {
  const limit = Math.min(end - 1, start + SAMPLE);
  let hasColon = false;
  let at = start + 1;
  for (let depth = 0; at < limit;) {
    const unit = unitAt(text, at);
    if (unit <= Char.Space) return false;
    at = isQuote(unit) ? skipString(text, at, limit) : at + 1;
    if (unit === Char.Colon) hasColon = true;
    else if (unit === Char.Comma && depth === 0) break;
    else if (unit === Char.OpenBrace || unit === Char.OpenBracket) depth++;
    else if (unit === Char.CloseBrace || unit === Char.CloseBracket) depth--;
  }
  return hasColon && unitAt(text, at) > Char.Space && unitAt(text, end - 2) > Char.Space;
}

/** The encoder's text for a container, laid out for a place. No option could ask for the document's own marks and line ends. */
export function layOut(json: string, lines: Lines, marks: Marks): string {
  let result = "";
  let depth = 0;
  const newLine = (): string =>
    lines.isBroken ? lines.newline + lines.indent + lines.step.repeat(depth) : "";
  for (let at = 0; at < json.length;) {
    const unit = json.charCodeAt(at);
    const end = endOfToken(json, at);
    const token = json.slice(at, end);
    at = skipSpace(json, end);
    if (opens(unit) && closes(json.charCodeAt(at))) {
      result += token + json[at];
      at = skipSpace(json, at + 1);
    } else if (opens(unit)) {
      depth++;
      result += token + newLine();
    } else if (closes(unit)) {
      depth--;
      result += newLine() + token;
    } else if (unit === Char.Comma) result += lines.isBroken ? token + newLine() : marks.comma;
    else result += unit === Char.Colon ? marks.colon : token;
  }
  return result;
}

/** Moves the lines of a value, after its first, from one indentation to another. Empty lines stay empty. */
export function reindent(text: string, from: string, to: string): string {
  return text.replace(new RegExp(`([\\r\\n])${from}(?![\\r\\n])`, "g"), `$1${to}`);
}

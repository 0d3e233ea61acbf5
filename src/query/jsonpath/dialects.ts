// What people write who learnt JSONPath before RFC 9535, and how the RFC spells it.
import { inBackticks } from "../shared/error.js";
import { formatKey } from "./evaluate.js";

/** How far from a fault a habit is looked for. */
const WINDOW = 64;

const spelt = (spelling: string): string => `spells this ${inBackticks(spelling)}`;

const asName = (name: string): string => spelt(/^(?:0|[1-9]\d*)$/.test(name) ? `[${name}]` : formatKey(name));

/** Patterns for the text up to the fault and from it on. The advice gets what the two have captured, joined. */
const HABITS: readonly (readonly [before: RegExp, after: RegExp, advise: (found: string) => string])[] = [
  [/^$/, /^([\p{L}_*].*)/su, (path) => `starts a query with \`$\`, as in ${inBackticks(`$.${path}`)}`],
  [/^$/, /^@?([.[].*)/s, (path) => `starts a query with \`$\`, as in ${inBackticks(`$${path}`)}`],
  [/[[,]\s*$/, /^\(\s*@\.length\s*-\s*([1-9]\d*)\s*\)/, (count) => spelt(`[-${count}]`)],
  [/[[,]\s*$/, /^\(/, () => "has no scripts, and writes a filter as `[?@.name == 1]`"],
  [/([=!]=)$/, /^=/, spelt],
  [/$/, /^=~/, () => `${spelt("search(@.name, 'pattern')")}, or \`match\` for the whole string`],
  [/[^=<>]$/, /^=(?!=)/, () => spelt("==")],
  [/<$/, /^>/, () => spelt("!=")],
  [/[\s)]$/, /^and\b/i, () => spelt("&&")],
  [/[\s)]$/, /^or\b/i, () => spelt("||")],
  [/\s$/, /^in\b/, () => spelt("@.name == 1 || @.name == 2")],
  [/\.(?:length|size)$/, /^\(\)/, () => `${spelt("length(@.name)")}, in a filter`],
  [/\.$/, /^\[/, () => "has no dot before `[`"],
  [/\.([\p{L}\d_]*)$/u, /^([-$@:\d][-$@:\p{L}\d_]*)/u, asName],
  [/[[,]\s*$/, /^([\p{L}_][-\p{L}\d_]*)\s*[\],]/u, asName],
];

/** Advice on a syntax error at `position`, if it looks like the habit of another dialect. */
export function adviceAt(expression: string, position: number): string | undefined {
  const head = expression.slice(Math.max(0, position - WINDOW), position);
  const tail =
    expression.length > position + WINDOW
      ? `${expression.slice(position, position + WINDOW)}…`
      : expression.slice(position);
  for (const [before, after, advise] of HABITS) {
    const left = before.exec(head);
    const right = after.exec(tail);
    if (left && right) return `RFC 9535 ${advise((left[1] ?? "") + (right[1] ?? ""))}`;
  }
  return undefined;
}

// json-p3 refuses some valid literals (`0.5`, `'\u0000'`) and rounds large ones. So it parses a copy
// of the query in which every literal is a harmless one of the same length, and they are read here.
import { Cursor, NUMBER } from "../shared/cursor.js";
import { inBackticks } from "../shared/error.js";
import { MAX_NESTING } from "../shared/limits.js";

const NAME = /[A-Za-z_\x80-\uffff][\w\x80-\uffff]*/y;
const LOOSE_NUMBER = /-?\d+(?:\.-?\d*)?(?:[eE][+-]?\d+)?/y;

/** What leads up to a fault that json-p3 lets pass: `[1:2 3]`, `count(@,)` and `!!@`. */
const OVERLOOKED = /\d[ \t\n\r]+(?=[-\d])|,[ \t\n\r]*(?=\))|![ \t\n\r]*(?=!)/;

export interface MaskedQuery {
  readonly text: string;
  /** The value of each string, by the position after its opening quote. */
  readonly strings: ReadonlyMap<number, string>;
}

export function maskLiterals(expression: string): MaskedQuery {
  const cursor = new Cursor(expression);
  const strings = new Map<number, string>();
  const checkPairs = (found: string, start: number): string =>
    found.isWellFormed() ? found : cursor.refuse("SYNTAX", "found half of a surrogate pair", start);
  let text = "";
  let depth = 0;
  while (cursor.next !== "") {
    const { next, position } = cursor;
    let token: string | undefined;
    if (next === "'" || next === '"') {
      strings.set(position + 1, checkPairs(cursor.quoted(), position));
      text += next + "_".repeat(cursor.position - position - 2) + next;
    } else if ((token = cursor.match(NAME))) {
      text += checkPairs(token, position);
      // json-p3 would take a hyphen as part of the name.
      if (cursor.sees("-")) cursor.fail("the end of the name");
    } else if ((token = cursor.match(LOOSE_NUMBER))) {
      if (new Cursor(token).match(NUMBER) !== token) cursor.refuse("SYNTAX", "malformed number", position);
      text += token.replace(/^0(?=.)/, "1");
    } else {
      depth += Number(next === "(" || next === "[") - Number(next === ")" || next === "]");
      if (depth > MAX_NESTING) {
        cursor.refuse("MAX_DEPTH", `the expression nests deeper than ${MAX_NESTING} levels`, position);
      }
      text += expression[cursor.position++];
    }
  }
  const slip = OVERLOOKED.exec(text);
  if (slip) {
    const position = slip.index + slip[0].length;
    cursor.refuse("SYNTAX", `unexpected ${inBackticks(text[position])}`, position);
  }
  return { text, strings };
}

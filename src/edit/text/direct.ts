// The short way for what a gateway does: a few scalars put in and members taken out, where there is no white space
// to follow. Each change is one cut in the text. All else, and every error, is left to the draft, its plain counterpart.
import { Char } from "../../../assembly/shared/ascii.js";
import type { Span } from "../../decode/index.js";
import type { Settings } from "../../options/settings.js";
import type { Chunk } from "../../values/input.js";
import { unitAt } from "../../values/tokens.js";
import type { Change } from "../draft.js";
import { isCompact } from "./layout.js";
import type { Piece } from "./pieces.js";
import { simpleText } from "./scalar.js";

/** The text from `start` to `end` gives way to `added`. */
interface Cut {
  readonly start: number;
  readonly end: number;
  readonly added: string;
}

/** The member of an object that has this key. `null` if the key is repeated. */
function memberOf({ members }: Span, key: string): Span | null | undefined {
  let found: Span | undefined;
  for (let i = 0; i < members!.length; i++) {
    if (members![i].key !== key) continue;
    if (found !== undefined) return null;
    found = members![i];
  }
  return found;
}

/** Takes out a member with the comma after it or, for the last of several, the comma before it. */
function removal(text: Chunk, { keyStart, end }: Span): Cut | undefined {
  const before = unitAt(text, keyStart - 1);
  const after = unitAt(text, end);
  if (after === Char.Comma && before > Char.Space && unitAt(text, end + 1) > Char.Space)
    return { start: keyStart, end: end + 1, added: "" };
  if (after === Char.CloseBrace && before === Char.Comma && unitAt(text, keyStart - 2) > Char.Space)
    return { start: keyStart - 1, end, added: "" };
  return undefined;
}

function cutFor(text: Chunk, root: Span, change: Change, settings: Settings): Cut | undefined {
  const { op, value } = change;
  const { steps } = change.target;
  let parent = root;
  let member: Span | null | undefined = root;
  for (let i = 0; i < steps.length; i++) {
    if (!member || unitAt(text, member.start) !== Char.OpenBrace) return undefined;
    member = memberOf((parent = member), steps[i]);
  }
  if (member === null || member === root) return undefined;
  if (op === "remove") return member && removal(text, member);

  const json = op === "add" || op === "replace" ? simpleText(value, settings) : undefined;
  if (json === undefined) return undefined;
  if (member !== undefined) return { start: member.start, end: member.end, added: json };

  const key = op === "add" ? simpleText(steps[steps.length - 1], settings) : undefined;
  if (key === undefined || !isCompact(text, parent.start, parent.end)) return undefined;
  return { start: parent.end - 1, end: parent.end - 1, added: `,${key}:${json}` };
}

/** The edited text, if the changes are such and none touches another. `root` has the spans of all their pointers. */
export function editDirectly(
  text: Chunk,
  root: Span,
  changes: readonly Change[],
  settings: Settings,
): Piece[] | undefined {
  const cuts: Cut[] = [];
  for (let i = 0; i < changes.length; i++) {
    const cut = cutFor(text, root, changes[i], settings);
    if (cut === undefined) return undefined;
    for (let j = 0; j < i; j++) if (changes[j].target.pointer === changes[i].target.pointer) return undefined;
    // In the order of the text. Members that are added to one object keep the order of their changes.
    let place = i;
    for (; place > 0 && cuts[place - 1].start > cut.start; place--) cuts[place] = cuts[place - 1];
    cuts[place] = cut;
  }
  const pieces: Piece[] = [];
  let at = 0;
  for (let i = 0; i < cuts.length; i++) {
    const { start, end, added } = cuts[i];
    if (start < at) return undefined;
    if (start > at) pieces.push({ text, start: at, end: start });
    pieces.push(added);
    at = end;
  }
  pieces.push({ text, start: at, end: text.length });
  return pieces;
}

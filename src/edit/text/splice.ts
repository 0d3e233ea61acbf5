// Writes a changed container as stretches of its old text, with new text between them.
//
// The text between the brackets is shared out among the members, and goes or stays with them:
//
//     ⏎  // above⏎  "key": value , // beside
//     ^lead      ^line         ^end        ^trailEnd
//                   ^keyStart   ^comma
//
// What is above a member stays when the member goes, as it may be a heading or a setting that is switched off.
import { Char } from "../../../assembly/shared/ascii.js";
import type { Chunk } from "../../values/input.js";
import {
  isBreak,
  skipBlanks,
  skipCommentsOnLine,
  skipInlineSpace,
  skipSpace,
  unitAt,
} from "../../values/tokens.js";
import { breakAt, inlineSpaceAt, lastBreak, skipSpaceBack } from "./lines.js";
import type { Member, TextContainer, TextNode } from "./container.js";
import { type Lines, linesAt } from "./layout.js";
import type { Piece } from "./pieces.js";

/** A piece, or a value that is still to be written, for a line with this indentation. */
export type Part = Piece | { readonly node: TextNode; readonly indent: string };

/** A written member or, without `member`, a run of those that were not selected. */
interface Item {
  readonly member: Member | undefined;
  readonly lead: number;
  readonly keyStart: number;
  readonly end: number;
  /** -1 if none follows. */
  readonly comma: number;
  readonly trailEnd: number;
}

/** Comments after a comma or an opening bracket belong to it if they end the line, else to what follows. */
function endOfTrail(text: Chunk, at: number): number {
  const end = skipCommentsOnLine(text, at);
  return end > at && isBreak(unitAt(text, skipInlineSpace(text, end))) ? end : at;
}

function itemsOf({ node, written, offset }: TextContainer, lead: number): Item[] {
  const { text } = node;
  const items: Item[] = [];
  const add = (member: Member | undefined, keyStart: number, end: number): void => {
    const next = skipBlanks(text, end);
    const comma = unitAt(text, next) === Char.Comma ? next : -1;
    const trailEnd = comma < 0 ? skipCommentsOnLine(text, end) : endOfTrail(text, comma + 1);
    items.push({ member, lead, keyStart, end, comma, trailEnd });
    lead = trailEnd;
  };
  const addRunBefore = (limit: number): void => {
    const start = skipBlanks(text, lead);
    if (start === limit) return;
    const end = skipSpaceBack(text, limit);
    add(undefined, start, unitAt(text, end - 1) === Char.Comma ? skipSpaceBack(text, end - 1) : end);
  };
  for (const member of written) {
    const { keyStart, end } = member.span!;
    addRunBefore(keyStart + offset);
    add(member, keyStart + offset, end + offset);
  }
  addRunBefore(node.end - 1);
  return items;
}

class Splicer {
  readonly #parts: Part[] = [];
  readonly #container: TextContainer;
  readonly #text: Chunk;
  /** The stretch of old text that is still growing. */
  #start: number;
  #end: number;
  #count = 0;
  /** If what was written last may be a comment that runs to the end of the line, the break that ended it. */
  #owedBreak = "";
  /** The space before a removed member that was first on its line, for the next on that line to take. */
  #freedSpace: string | undefined;

  constructor(container: TextContainer) {
    this.#container = container;
    this.#text = container.node.text;
    this.#start = this.#end = container.node.start;
  }

  /** For a container whose members all stay. */
  replaceValues(): Part[] {
    const { node, written } = this.#container;
    let at = node.start;
    for (const member of written) at = this.#keepThrough(at, member);
    this.#keep(at, node.end);
    return this.#finish();
  }

  reshape(): Part[] {
    const { node } = this.#container;
    const text = this.#text;
    const head = endOfTrail(text, node.start + 1);
    const items = itemsOf(this.#container, head);
    const present = this.#container.listMembers();
    const total = present.length + items.filter((item) => item.member === undefined).length;
    const last = items.at(-1);
    const commas = last && last.comma >= 0 ? total : total - 1;
    let tail = last?.trailEnd ?? head;

    this.#keep(node.start, node.start + 1);
    this.#keepBlanks(node.start + 1, head);
    if (!last && skipSpace(text, head) < node.end - 1) {
      tail = Math.max(head, skipSpaceBack(text, node.end - 1));
      this.#keepBlanks(head, tail);
    }
    let next = 0;
    const addNew = (): void => {
      for (; next < present.length && !present[next].span; next++) this.#add(present[next], commas, items);
    };
    for (const item of items) {
      if (item.member?.isRemoved) {
        this.#drop(item);
        continue;
      }
      if (item.member) {
        addNew();
        next++;
      }
      this.#keepItem(item, commas, item === items[0]);
    }
    addNew();
    this.#close(tail, last === undefined);
    return this.#finish();
  }

  #keepItem(item: Item, commas: number, wasFirst: boolean): void {
    const { member, lead, keyStart, end, comma, trailEnd } = item;
    const text = this.#text;
    const isDisplaced = wasFirst && this.#count > 0;
    if ((isDisplaced || this.#freedSpace !== undefined) && lastBreak(text, lead) < 0) {
      this.#writeSpace(this.#freedSpace ?? this.#container.marks.comma.slice(1));
      this.#keep(skipSpace(text, lead), keyStart);
    } else {
      this.#keepBlanks(lead, keyStart);
      this.#endComment();
    }
    this.#freedSpace = undefined;
    this.#keep(member ? this.#keepThrough(keyStart, member) : keyStart, end);
    const hasComma = this.#count++ < commas;
    if (comma < 0) {
      if (hasComma) this.#write(",");
    } else if (hasComma) this.#keep(end, comma + 1);
    else if (skipSpace(text, end) < comma) this.#keep(end, comma);
    this.#keepBlanks(comma < 0 ? end : comma + 1, trailEnd);
  }

  #drop({ lead, end, comma, trailEnd }: Item): void {
    const text = this.#text;
    const line = lastBreak(text, lead);
    if (line >= 0) {
      this.#keepBlanks(lead, line);
      const { newline, indent } = linesAt(text, line, this.#container.lines);
      this.#freedSpace = newline + indent;
    } else if (this.#count === 0) this.#freedSpace ??= inlineSpaceAt(text, lead);
    // Where commas start their lines, the comments above the next member come before this one's comma.
    if (comma >= 0 && skipSpace(text, end) < comma && lastBreak(text, end) >= 0) {
      this.#keepBlanks(skipCommentsOnLine(text, end), lastBreak(text, end));
    }
    // A comment beside it stays if the line does.
    const sharesLine = line < 0 && !isBreak((this.#freedSpace ?? "").charCodeAt(0));
    if (sharesLine) this.#keepBlanks(comma < 0 ? end : comma + 1, trailEnd);
  }

  #add({ label, node }: Member, commas: number, items: readonly Item[]): void {
    const { lines, node: own } = this.#container;
    if (lines.isBroken) this.#writeSpace(lines.newline + lines.indent);
    else if (this.#count > 0) this.#writeSpace(this.#freedSpace ?? this.#container.marks.comma.slice(1));
    else this.#writeSpace(inlineSpaceAt(this.#text, items[0]?.lead ?? own.start + 1));
    this.#freedSpace = undefined;
    this.#write(label);
    this.#write({ node: node!, indent: lines.indent });
    if (this.#count++ < commas) this.#write(",");
  }

  #close(tail: number, wasEmpty: boolean): void {
    const { node, lines } = this.#container;
    const text = this.#text;
    const bracket = node.end - 1;
    const isBare = this.#count === 0 && !wasEmpty && skipSpace(text, tail) === bracket && !this.#owedBreak;
    if (wasEmpty && this.#count > 0 && lines.isBroken && lastBreak(text, tail) < 0) {
      this.#write(lines.newline + node.lines!.indent);
    } else if (!isBare) this.#keepBlanks(tail, bracket);
    this.#endComment(node.lines);
    this.#keep(bracket, node.end);
  }

  /** Keeps the text from `at` to a member's value, writes that if it was touched, and tells how far it got. */
  #keepThrough(at: number, { span, node }: Member): number {
    if (node === undefined) return at;
    const { offset, lines } = this.#container;
    this.#keep(at, span!.start + offset);
    this.#write({ node, indent: lines.indent });
    return span!.end + offset;
  }

  /** Keeps white space and comments, which end before a line break or a token. */
  #keepBlanks(start: number, end: number): void {
    if (start === end) return;
    const text = this.#text;
    const first = skipInlineSpace(text, start);
    if (first < end && !isBreak(unitAt(text, first))) this.#endComment();
    this.#keep(start, end);
    if (first >= end) return;
    const next = skipInlineSpace(text, end);
    this.#owedBreak = skipSpace(text, start) < end && isBreak(unitAt(text, next)) ? breakAt(text, next) : "";
  }

  #writeSpace(space: string): void {
    if (this.#owedBreak && !isBreak(space.charCodeAt(0))) return this.#endComment();
    this.#write(space);
    this.#owedBreak = "";
  }

  #endComment(lines: Lines = this.#container.lines): void {
    if (this.#owedBreak) this.#write(this.#owedBreak + lines.indent);
    this.#owedBreak = "";
  }

  #keep(start: number, end: number): void {
    if (start === end) return;
    if (start !== this.#end) {
      this.#finish();
      this.#start = start;
    }
    this.#end = end;
  }

  #write(part: Part): void {
    if (part !== "") this.#finish().push(part);
  }

  #finish(): Part[] {
    if (this.#start < this.#end) this.#parts.push({ text: this.#text, start: this.#start, end: this.#end });
    this.#start = this.#end;
    return this.#parts;
  }
}

export function partsOf(container: TextContainer): Part[] {
  const splicer = new Splicer(container);
  return container.isReshaped ? splicer.reshape() : splicer.replaceValues();
}

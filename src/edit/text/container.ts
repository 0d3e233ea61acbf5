// The parts of a document that edits have touched: values, and the arrays and objects that hold them.
import { Char } from "../../../assembly/shared/ascii.js";
import type { Span } from "../../decode/index.js";
import { stepIndex } from "../../values/pointer.js";
import { unitAt } from "../../values/tokens.js";
import type { Container } from "../draft.js";
import { List } from "../list.js";
import { type Lines, linesInside, type Marks } from "./layout.js";
import type { Stretch } from "./pieces.js";

/** A value: a stretch of the document, or all of a text that was added. */
export interface TextNode extends Stretch {
  /** The lines for which its text is indented. `undefined` for the encoder's text, until it is given a place. */
  readonly lines: Lines | undefined;
  /** What the first scan found in it, if that holds all that edits will ask for. */
  readonly span: Span | undefined;
  /** Its members, once an edit has gone into it. */
  container: TextContainer | undefined;
}

export function nodeOfText(text: string, lines: Lines | undefined): TextNode {
  return { text, start: 0, end: text.length, lines, span: undefined, container: undefined };
}

/** A member or an element. */
export interface Member {
  /** Where it was written, less the container's `offset`. `undefined` for one that was added. */
  readonly span: Span | undefined;
  /** For one that was added to an object: its key and colon. */
  readonly label: string;
  /** The previous member with the same key. */
  earlier: Member | undefined;
  /** Its value, once an edit has asked for it or replaced it. */
  node: TextNode | undefined;
  isRemoved: boolean;
}

/** What a container needs of its document. */
export interface OwnerDocument {
  /** Whether the first of a repeated key counts, and not the last. */
  readonly keepsFirst: boolean;
  /** Whether the first scan followed the edit's pointers, and did not merely list the top level. */
  readonly isSelected: boolean;
  marksOf(container: TextContainer): Marks;
  encode(plain: unknown): string;
  /** `node` as it stands in `container`, in place of `old` if there was one. */
  place(node: TextNode, container: TextContainer, old?: TextNode): TextNode;
}

/** An array or an object, with the changes made to it. It knows all of its members, or those that were selected. */
export class TextContainer implements Container<TextNode> {
  readonly isArray: boolean;
  length: number;
  readonly node: TextNode;
  /** The line breaks and indentation of its members. */
  readonly lines: Lines;
  /** What to add to the offsets in its spans. */
  readonly offset: number;
  /** The known members as they were written. */
  readonly written: readonly Member[];
  /** Whether members were added or removed. */
  isReshaped = false;
  /** The known members in their new order. An object's removed members may still be in here, marked. */
  #members: List<Member>;
  #marks: Marks | undefined;
  /** An object's last member of each key. */
  readonly #byKey: Map<string | number, Member> | undefined;
  readonly #owner: OwnerDocument;

  constructor(node: TextNode, span: Span, owner: OwnerDocument) {
    this.isArray = unitAt(node.text, node.start) === Char.OpenBracket;
    this.length = span.length;
    this.node = node;
    this.lines = linesInside(node, node.lines!);
    this.offset = node.start - span.start;
    this.#owner = owner;
    this.#byKey = this.isArray ? undefined : new Map();
    const members: Member[] = [];
    for (const found of span.members!) {
      const member = {
        span: found,
        label: "",
        earlier: this.#byKey?.get(found.key),
        node: undefined,
        isRemoved: false,
      };
      this.#byKey?.set(found.key, member);
      members.push(member);
    }
    this.written = members.slice();
    this.#members = new List(members);
  }

  /** The known members that it has now, in order. */
  listMembers(): readonly Member[] {
    const present = this.#members.flush().filter((member) => !member.isRemoved);
    this.#members = new List(present);
    return present;
  }

  get marks(): Marks {
    return (this.#marks ??= this.#owner.marksOf(this));
  }

  get(step: string): TextNode | undefined {
    let member = this.#find(step);
    if (this.#owner.keepsFirst) while (member?.earlier) member = member.earlier;
    return member && this.#valueOf(member);
  }

  getAll(step: string): TextNode[] {
    const nodes: TextNode[] = [];
    for (let member = this.#find(step); member; member = member.earlier) nodes.push(this.#valueOf(member));
    return nodes;
  }

  /** Of a repeated key only the first stays, which is where decoding puts it. */
  put(step: string, node: TextNode): void {
    let member = this.#find(step);
    if (member === undefined) {
      member = this.#added(this.#owner.encode(step) + this.marks.colon, node);
      this.#members.insert(this.#members.length, member);
    } else {
      for (; member.earlier; member = member.earlier) this.#drop(member);
      member.node = this.#owner.place(node, this, this.#valueOf(member));
    }
    this.#byKey?.set(step, member);
  }

  insert(index: number, node: TextNode): void {
    const position = index === this.length ? this.#members.length : this.#positionOf(index);
    this.#members.insert(position, this.#added("", node));
    this.length++;
  }

  remove(step: string): void {
    for (let member = this.#find(step); member; member = member.earlier) this.#drop(member);
    if (this.#byKey) this.#byKey.delete(step);
    else {
      this.#members.remove(this.#positionOf(Number(step)));
      this.length--;
    }
  }

  #find(step: string): Member | undefined {
    if (this.#byKey) return this.#byKey.get(step);
    const position = this.#positionOf(stepIndex(step));
    return position < 0 ? undefined : this.#members.get(position);
  }

  /** An array with unknown elements is not looked into again once it has shifted: see `stablePointers`. */
  #positionOf(index: number): number {
    if (this.#members.length === this.length) return index < this.length ? index : -1;
    return this.#members.flush().findIndex((member) => member.span?.key === index);
  }

  #valueOf(member: Member): TextNode {
    const { offset, lines } = this;
    const span = member.span!;
    const { text } = this.node;
    return (member.node ??= {
      text,
      start: span.start + offset,
      end: span.end + offset,
      lines,
      span: this.node.span && this.#owner.isSelected ? span : undefined,
      container: undefined,
    });
  }

  #added(label: string, node: TextNode): Member {
    this.isReshaped = true;
    return {
      span: undefined,
      label,
      earlier: undefined,
      node: this.#owner.place(node, this),
      isRemoved: false,
    };
  }

  #drop(member: Member): void {
    member.isRemoved = this.isReshaped = true;
  }
}

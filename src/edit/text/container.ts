// An array or an object in text, with the changes made to it. It knows all of its members, or those that were selected.
import { Char } from "../../../assembly/shared/ascii.js";
import type { Span } from "../../decode/index.js";
import { stepIndex } from "../../values/pointer.js";
import type { Container } from "../draft.js";
import { List } from "../list.js";
import { unitAt } from "./blanks.js";
import { type Lines, linesInside, type Marks } from "./layout.js";
import type { Member, TextNode } from "./node.js";

/** What a container needs of its document. */
export interface Surroundings {
  readonly keepsFirst: boolean;
  /** Whether the first scan followed the edit's pointers, and did not merely list the top level. */
  readonly isSelected: boolean;
  marksOf(container: TextContainer): Marks;
  encodeKey(key: string): string;
  /** `node` as it stands in `container`, in place of `old` if there was one. */
  place(node: TextNode, container: TextContainer, old?: TextNode): TextNode;
}

export class TextContainer implements Container<TextNode> {
  readonly isArray: boolean;
  length: number;
  readonly node: TextNode;
  /** Those of its members. */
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
  readonly #surroundings: Surroundings;

  constructor(node: TextNode, span: Span, surroundings: Surroundings) {
    this.isArray = unitAt(node.text, node.start) === Char.OpenBracket;
    this.length = span.length;
    this.node = node;
    this.lines = linesInside(node, node.lines!);
    this.offset = node.start - span.start;
    this.#surroundings = surroundings;
    this.#byKey = this.isArray ? undefined : new Map();
    const members: Member[] = [];
    for (const found of span.members!) {
      const member = {
        span: found,
        label: "",
        twin: this.#byKey?.get(found.key),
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
    const present = this.#members.settle().filter((member) => !member.isRemoved);
    this.#members = new List(present);
    return present;
  }

  get marks(): Marks {
    return (this.#marks ??= this.#surroundings.marksOf(this));
  }

  get(step: string): TextNode | undefined {
    let member = this.#find(step);
    if (this.#surroundings.keepsFirst) while (member?.twin) member = member.twin;
    return member && this.#valueOf(member);
  }

  getAll(step: string): TextNode[] {
    const nodes: TextNode[] = [];
    for (let member = this.#find(step); member; member = member.twin) nodes.push(this.#valueOf(member));
    return nodes;
  }

  /** Of a repeated key only the first stays, which is where decoding puts it. */
  put(step: string, node: TextNode): void {
    let member = this.#find(step);
    if (member === undefined) {
      member = this.#added(this.#surroundings.encodeKey(step) + this.marks.colon, node);
      this.#members.insert(this.#members.length, member);
    } else {
      for (; member.twin; member = member.twin) this.#drop(member);
      member.node = this.#surroundings.place(node, this, this.#valueOf(member));
    }
    this.#byKey?.set(step, member);
  }

  insert(index: number, node: TextNode): void {
    const position = index === this.length ? this.#members.length : this.#positionOf(index);
    this.#members.insert(position, this.#added("", node));
    this.length++;
  }

  remove(step: string): void {
    for (let member = this.#find(step); member; member = member.twin) this.#drop(member);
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
    return this.#members.settle().findIndex((member) => member.span?.key === index);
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
      span: this.node.span && this.#surroundings.isSelected ? span : undefined,
      container: undefined,
    });
  }

  #added(label: string, node: TextNode): Member {
    this.isReshaped = true;
    return {
      span: undefined,
      label,
      twin: undefined,
      node: this.#surroundings.place(node, this),
      isRemoved: false,
    };
  }

  #drop(member: Member): void {
    member.isRemoved = this.isReshaped = true;
  }
}

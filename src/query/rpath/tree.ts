// The data as a tree of nodes, made as they are reached. A node stands for one place, where a value
// may be in several, so nodes can be told apart and put in document order.
import { isArray, isContainer, isObject, type Members } from "../../values/kinds.js";
import type { Reader } from "../../values/reader.js";

/** A member's name or an element's index. The root and attributes have none. */
export type Key = string | number | undefined;

export interface Node {
  readonly key: Key;
  readonly value: unknown;
  /** The value as the caller's functions see it, with numbers as the decoding options say. */
  readonly shown: unknown;
  children: readonly Node[] | undefined;
  /** Its attributes, and those of its own properties that were asked for and are not among the children. */
  attributes: Map<string, Node> | undefined;
}

const NONE: readonly Node[] = [];

export function makeNode(key: Key, value: unknown, shown: unknown): Node {
  return { key, value, shown, children: undefined, attributes: undefined };
}

export const valueOf = (node: Node): unknown => node.value;

export class Tree {
  readonly root: Node;
  readonly reader: Reader;
  readonly #isLeaf: ((value: unknown, key: Key) => unknown) | undefined;

  constructor(root: Node, reader: Reader, isLeaf: ((value: unknown, key: Key) => unknown) | undefined) {
    this.root = root;
    this.reader = reader;
    this.#isLeaf = isLeaf;
  }

  children(node: Node): readonly Node[] {
    return (node.children ??= this.#makeChildren(node));
  }

  /** An enumerable own property that the JSON form leaves out. Only a step that names it finds it. */
  hiddenChild(node: Node, name: string): Node | undefined {
    const { reader } = this;
    const { key, value, shown } = node;
    if (reader.isDecoded || typeof value !== "object") return undefined;
    for (const child of this.children(node)) if (child.key === name) return undefined;
    if (!isObject(value) || !Object.hasOwn(value, name)) return undefined;
    if (!Object.keys(value).includes(name) || this.#isLeaf?.(shown, key)) return undefined;
    const child = reader.find(value, name);
    if (child === undefined) return undefined;
    const id = JSON.stringify(name);
    node.attributes ??= new Map();
    if (!node.attributes.has(id)) node.attributes.set(id, makeNode(name, child, child));
    return node.attributes.get(id);
  }

  #makeChildren({ key, value, shown }: Node): readonly Node[] {
    const { reader } = this;
    const seen = reader.see(value) as Members;
    if (!isContainer(seen) || this.#isLeaf?.(shown, key)) return NONE;
    const isCopied = shown !== value && seen === value;
    const children: Node[] = [];
    for (const childKey of isArray(seen) ? seen.keys() : reader.names(seen)) {
      const child = reader.hold(seen[childKey], childKey) ?? null;
      children.push(makeNode(childKey, child, isCopied ? (shown as Members)[childKey] : child));
    }
    return children;
  }

  /** The nodes in document order, in which a node's attributes come before its children. */
  inOrder(nodes: ReadonlySet<Node>): Node[] {
    const ordered: Node[] = [];
    const pending = [this.root];
    for (let node; ordered.length < nodes.size && (node = pending.pop());) {
      if (nodes.has(node)) ordered.push(node);
      const children = node.children ?? NONE;
      for (let index = children.length - 1; index >= 0; index--) pending.push(children[index]);
      if (node.attributes) for (const attribute of node.attributes.values()) pending.push(attribute);
    }
    return ordered;
  }
}

// Runs a query segment by segment, so that neither deep data nor a long query needs the stack.
import { isArray, isContainer, type Members } from "../../values/kinds.js";
import type { Reader } from "../../values/reader.js";
import { descend, tooMany } from "../shared/descend.js";
import { MAX_MATCHES } from "../shared/limits.js";
import { forEachIndex } from "../shared/slice.js";
import type { Scope, Segment, Selector, Term } from "./syntax.js";

/** A match and where it is. */
export interface Match<Value = unknown> {
  /** The normalized path of RFC 9535, such as `$['a'][0]`. */
  path: string;
  value: Value;
}

type Key = string | number;

/** What is kept for each match, so that only those who ask for paths pay for them. */
export interface Tracking<Node> {
  root(value: unknown): Node;
  valueOf(node: Node): unknown;
  child(parent: Node, key: Key, value: unknown): Node;
}

/** One step of a normalized path (RFC 9535, section 2.7). */
export function formatKey(key: Key): string {
  if (typeof key === "number") return `[${key}]`;
  const escape = (found: string): string => (found === "'" ? "\\'" : JSON.stringify(found).slice(1, -1));
  return `['${key.replace(/[\0-\x1f'\\]/g, escape)}']`;
}

export const VALUES: Tracking<unknown> = {
  root: (value) => value,
  valueOf: (node) => node,
  child: (_parent, _key, value) => value,
};

export const MATCHES: Tracking<Match> = {
  root: (value) => ({ path: "$", value }),
  valueOf: (node) => node.value,
  child: (parent, key, value) => ({ path: parent.path + formatKey(key), value }),
};

/** Receives a child of `parent`, which is `undefined` if it is absent. */
type Take<Node> = (parent: Node, key: Key, child: unknown) => void;

function forEachChild<Node>(parent: Node, seen: unknown, reader: Reader, take: Take<Node>): void {
  if (isArray(seen)) {
    for (let index = 0; index < seen.length; index++) take(parent, index, reader.element(seen, index));
  } else if (isContainer(seen)) {
    const members = seen as Members;
    for (const name of reader.names(members)) take(parent, name, reader.hold(members[name], name));
  }
}

const fromStart = (index: number, { length }: readonly unknown[]): number =>
  index < 0 ? length + index : index;

/** Whether a held value may have children: in its JSON form, or behind it. */
function mayHaveChildren(held: unknown, reader: Reader): boolean {
  return isContainer(held) || isContainer(reader.see(held));
}

/** Gives `take` what a selector picks from `parent`, whose value is `held`. */
function applySelector<Node>(
  selector: Selector,
  parent: Node,
  held: unknown,
  scope: Scope,
  take: Take<Node>,
): void {
  const { reader } = scope;
  if (selector.kind === "name") return take(parent, selector.name, reader.find(held, selector.name));
  const seen = reader.see(held);
  switch (selector.kind) {
    case "index": {
      const array = isArray(seen) && fromStart(selector.index, seen) >= 0 ? seen : held;
      const index = isArray(array) ? fromStart(selector.index, array) : selector.index;
      return take(parent, index, reader.findAt(held, selector.index));
    }
    case "slice":
      if (!isArray(seen)) return;
      return forEachIndex(selector.slice, seen.length, (index) =>
        take(parent, index, reader.element(seen, index)),
      );
    case "wildcard":
      return forEachChild(parent, seen, reader, take);
    case "filter":
      return forEachChild(parent, seen, reader, (_parent, key, child) => {
        if (selector.test(child, scope)) take(parent, key, child);
      });
  }
}

/** The nodes that a query selects from `start`. */
export function evaluate<Node>(
  segments: readonly Segment[],
  start: Node,
  scope: Scope,
  tracking: Tracking<Node>,
): Node[] {
  const { reader } = scope;
  let nodes = [start];
  for (const { selectors, isDescendant, position } of segments) {
    const place = { expression: scope.expression, position };
    const selected: Node[] = [];
    const take: Take<Node> = (parent, key, child) => {
      if (child === undefined) return;
      if (selected.push(tracking.child(parent, key, child)) > MAX_MATCHES) throw tooMany(place);
    };
    const select = (node: Node): void => {
      for (const selector of selectors) applySelector(selector, node, tracking.valueOf(node), scope, take);
    };
    const visit = (node: Node): Node[] => {
      const seen = reader.see(tracking.valueOf(node));
      select(node);
      const containers: Node[] = [];
      forEachChild(node, seen, reader, (parent, key, child) => {
        if (mayHaveChildren(child, reader)) containers.push(tracking.child(parent, key, child));
      });
      return containers;
    };
    for (const node of nodes) {
      if (!mayHaveChildren(tracking.valueOf(node), reader)) continue;
      if (isDescendant) descend(node, tracking.valueOf, visit, place);
      else select(node);
    }
    nodes = selected;
  }
  return nodes;
}

/** The names and indexes of a query that can have one match at most, else `undefined`. */
export function singularKeys(segments: readonly Segment[]): Key[] | undefined {
  const keys: Key[] = [];
  for (const { selectors, isDescendant } of segments) {
    const [selector] = selectors;
    if (isDescendant || selectors.length > 1) return undefined;
    if (selector.kind === "name") keys.push(selector.name);
    else if (selector.kind === "index") keys.push(selector.index);
    else return undefined;
  }
  return keys;
}

function followKeys(start: unknown, keys: readonly Key[], reader: Reader): unknown {
  let held = start;
  for (const key of keys) held = typeof key === "string" ? reader.find(held, key) : reader.findAt(held, key);
  return held;
}

/** A query inside a filter, from `@` or from `$`. */
export function subquery(segments: readonly Segment[], isRelative: boolean, position: number): Term {
  const nodes = (current: unknown, scope: Scope): unknown[] => {
    if (isRelative) return evaluate(segments, current, scope, VALUES);
    let matches = scope.rootMatches.get(segments);
    if (!matches) scope.rootMatches.set(segments, (matches = evaluate(segments, scope.root, scope, VALUES)));
    return matches;
  };
  const keys = singularKeys(segments);
  if (!keys) return { position, nodes, test: (current, scope) => nodes(current, scope).length > 0 };
  const value = (current: unknown, { root, reader }: Scope): unknown =>
    followKeys(isRelative ? current : root, keys, reader);
  return { position, nodes, value, test: (current, scope) => value(current, scope) !== undefined };
}

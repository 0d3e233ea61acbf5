import { descend, tooMany } from "../descend.js";
import { MAX_MATCHES } from "../limits.js";
import { isArray, isContainer, isObject, memberOf } from "../model.js";
import { forEachIndex } from "../slice.js";
import type { Query, Scope, Selector, Typed } from "./syntax.js";

type Key = string | number;
type Emit = (key: Key, child: unknown) => void;

/** A match and where it is. */
export interface Match<Value = unknown> {
  /** The normalized path of RFC 9535, such as `$['a'][0]`. */
  path: string;
  value: Value;
}

/** What is kept for each match, so that only those who ask for paths pay for them. */
export interface Tracking<Node> {
  valueOf(node: Node): unknown;
  child(parent: Node, key: Key, value: unknown): Node;
}

export const VALUES: Tracking<unknown> = { valueOf: (node) => node, child: (_parent, _key, value) => value };

function formatKey(key: Key): string {
  if (typeof key === "number") return `[${key}]`;
  const escape = (found: string): string => (found === "'" ? "\\'" : JSON.stringify(found).slice(1, -1));
  return `['${key.replace(/[\0-\x1f'\\]/g, escape)}']`;
}

export const MATCHES: Tracking<Match> = {
  valueOf: (node) => node.value,
  child: (parent, key, value) => ({ path: parent.path + formatKey(key), value }),
};

function forEachChild(value: unknown, scope: Scope, emit: Emit): void {
  if (isArray(value)) for (let index = 0; index < value.length; index++) emit(index, value[index]);
  else if (isObject(value)) for (const name of scope.names(value)) emit(name, value[name]);
}

function applySelector(selector: Selector, value: unknown, scope: Scope, emit: Emit): void {
  switch (selector.kind) {
    case "name":
      return emit(selector.name, memberOf(value, selector.name));
    case "index":
      if (isArray(value))
        emit(selector.index + (selector.index < 0 ? value.length : 0), value.at(selector.index));
      return;
    case "slice":
      if (isArray(value)) forEachIndex(selector.slice, value.length, (index) => emit(index, value[index]));
      return;
    case "children": {
      const { test } = selector;
      return forEachChild(value, scope, test ? (key, child) => test(child, scope) && emit(key, child) : emit);
    }
  }
}

/** The nodes that a query selects from `start`. A child that is `undefined` counts as absent. */
export function evaluate<Node>(query: Query, start: Node, scope: Scope, tracking: Tracking<Node>): Node[] {
  let nodes = [start];
  for (const segment of query) {
    const selected: Node[] = [];
    let parent: Node;
    const emit: Emit = (key, child) => {
      if (child === undefined) return;
      if (selected.push(tracking.child(parent, key, child)) > MAX_MATCHES) throw tooMany(segment);
    };
    const select = (node: Node): void => {
      parent = node;
      for (const selector of segment.selectors) applySelector(selector, tracking.valueOf(node), scope, emit);
    };
    const visit = (node: Node): Node[] => {
      select(node);
      const containers: Node[] = [];
      forEachChild(tracking.valueOf(node), scope, (key, child) => {
        if (isContainer(child)) containers.push(tracking.child(node, key, child));
      });
      return containers;
    };
    for (const node of nodes) {
      if (segment.descendant) descend(node, tracking.valueOf, visit, segment);
      else select(node);
    }
    nodes = selected;
  }
  return nodes;
}

/** The keys of a query that can match one node at most, else `undefined`. */
function singularKeys(query: Query): Key[] | undefined {
  const keys: Key[] = [];
  for (const { descendant, selectors } of query) {
    const [selector] = selectors;
    if (descendant || selectors.length > 1) return undefined;
    if (selector.kind === "name") keys.push(selector.name);
    else if (selector.kind === "index") keys.push(selector.index);
    else return undefined;
  }
  return keys;
}

/** A query inside a filter, from `$` or from `@`. */
export function filterQuery(query: Query, fromRoot: boolean): Typed {
  const nodes = (current: unknown, scope: Scope): unknown[] => {
    if (!fromRoot) return evaluate(query, current, scope, VALUES);
    const matches = scope.rootMatches.get(query) ?? evaluate(query, scope.root, scope, VALUES);
    scope.rootMatches.set(query, matches);
    return matches;
  };
  const keys = singularKeys(query);
  if (keys === undefined) return { nodes, logical: (current, scope) => nodes(current, scope).length > 0 };

  const value = (current: unknown, scope: Scope): unknown => {
    let found = fromRoot ? scope.root : current;
    for (const key of keys) {
      if (typeof key === "string") found = memberOf(found, key);
      else found = isArray(found) ? found.at(key) : undefined;
    }
    return found;
  };
  return { nodes, value, logical: (current, scope) => value(current, scope) !== undefined };
}

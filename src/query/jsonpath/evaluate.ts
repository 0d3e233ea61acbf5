// Runs the selectors that json-p3 has parsed, segment by segment. Its own loop overflows the stack on deep
// data and on an array of some 100,000 elements, and reads values without a `Reader`.
import {
  JSONPathNode,
  JSONPathNodeList,
  jsonpath,
  TokenKind,
  type JSONPathQuery,
  type JSONValue,
} from "json-p3";
import { isArray, isContainer, type Members } from "../../values/kinds.js";
import type { Reader } from "../../values/reader.js";
import { descend, tooMany } from "../shared/descend.js";
import { MAX_MATCHES } from "../shared/limits.js";
import { forEachIndex } from "../shared/slice.js";

/** What one run of a query shares. */
export interface Scope {
  readonly expression: string;
  readonly root: unknown;
  readonly reader: Reader;
  /** The matches of the filters' `$` queries, which are the same for every node tested. */
  readonly rootMatches: Map<JSONPathQuery, JSONPathNodeList>;
}

/** The scope reaches the filters in the place of the root value. */
export const scopeOf = (rootValue: JSONValue): Scope => rootValue as unknown as Scope;

/** A match and where it is. */
export interface Match<Value = unknown> {
  /** The normalized path of RFC 9535, such as `$['a'][0]`. */
  path: string;
  value: Value;
}

type Key = string | number;

/** What is kept for each match, so that only those who ask for paths pay for them. */
interface Tracking<Node> {
  valueOf(node: Node): unknown;
  child(parent: Node, key: Key, value: unknown): Node;
}

/** json-p3's own paths lose a leading U+0002, which it uses as a mark. */
function formatKey(key: Key): string {
  if (typeof key === "number") return `[${key}]`;
  const escape = (found: string): string => (found === "'" ? "\\'" : JSON.stringify(found).slice(1, -1));
  return `['${key.replace(/[\0-\x1f'\\]/g, escape)}']`;
}

export const VALUES: Tracking<unknown> = { valueOf: (node) => node, child: (_parent, _key, value) => value };

export const MATCHES: Tracking<Match> = {
  valueOf: (node) => node.value,
  child: (parent, key, value) => ({ path: parent.path + formatKey(key), value }),
};

const NO_STEPS: never[] = [];

/** A node without a location, for the list that a filter tests. */
function toLibraryNode(value: unknown, scope: Scope): JSONPathNode {
  return new JSONPathNode(value as JSONValue, NO_STEPS, scope as unknown as JSONValue);
}

type Take = (key: Key, child: unknown) => void;

const { FilterSelector, IndexSelector, NameSelector, SliceSelector } = jsonpath.selectors;

function forEachChild(seen: object, reader: Reader, take: Take): void {
  if (isArray(seen))
    for (let index = 0; index < seen.length; index++) take(index, reader.element(seen, index));
  else
    for (const name of reader.names(seen as Members)) take(name, reader.hold((seen as Members)[name], name));
}

/** Gives `take` what a selector picks from a seen container, which is `undefined` for an absent child. */
function applySelector(selector: jsonpath.JSONPathSelector, seen: object, scope: Scope, take: Take): void {
  const { reader } = scope;
  if (selector instanceof NameSelector) {
    if (!isArray(seen)) take(selector.name, reader.member(seen as Members, selector.name));
  } else if (selector instanceof IndexSelector) {
    if (!isArray(seen)) return;
    const index = selector.index < 0 ? seen.length + selector.index : selector.index;
    take(index, reader.element(seen, index));
  } else if (selector instanceof SliceSelector) {
    if (!isArray(seen)) return;
    const slice = { start: selector.start, end: selector.stop, step: selector.step ?? 1 };
    forEachIndex(slice, seen.length, (index) => take(index, reader.element(seen, index)));
  } else if (selector instanceof FilterSelector) {
    const { environment, expression } = selector;
    const rootValue = scope as unknown as JSONValue;
    forEachChild(seen, reader, (key, child) => {
      if (expression.evaluate({ environment, currentValue: child as JSONValue, rootValue })) take(key, child);
    });
  } else {
    forEachChild(seen, reader, take);
  }
}

/** The nodes that a query selects from `start`. */
export function evaluate<Node>(
  query: JSONPathQuery,
  start: Node,
  scope: Scope,
  tracking: Tracking<Node>,
): Node[] {
  const { reader } = scope;
  const see = (node: Node): unknown => reader.see(tracking.valueOf(node));
  let nodes = [start];
  for (const { selectors, token } of query.segments) {
    const place = { expression: scope.expression, position: token.index };
    const selected: Node[] = [];
    const select = (parent: Node): void => {
      const take: Take = (key, child) => {
        if (child === undefined) return;
        if (selected.push(tracking.child(parent, key, child)) > MAX_MATCHES) throw tooMany(place);
      };
      for (const selector of selectors) applySelector(selector, see(parent) as object, scope, take);
    };
    const visit = (node: Node): Node[] => {
      select(node);
      const containers: Node[] = [];
      forEachChild(see(node) as object, reader, (key, child) => {
        if (isContainer(reader.see(child))) containers.push(tracking.child(node, key, child));
      });
      return containers;
    };
    for (const node of nodes) {
      if (!isContainer(see(node))) continue;
      if (token.kind === TokenKind.DDOT) descend(node, tracking.valueOf, visit, place);
      else select(node);
    }
    nodes = selected;
  }
  return nodes;
}

/** The matches of a query inside a filter. */
export function evaluateInFilter(query: JSONPathQuery, start: unknown, scope: Scope): JSONPathNodeList {
  return new JSONPathNodeList(
    evaluate(query, start, scope, VALUES).map((value) => toLibraryNode(value, scope)),
  );
}

// Runs json-p3's selectors, segment by segment. Its own loop overflows the stack on deep data and on
// an array of some 100,000 elements, and would step into a `RawJson`.
import { JSONPathNode, JSONPathNodeList, TokenKind, type JSONPathQuery, type JSONValue } from "json-p3";
import { descend, tooMany } from "../descend.js";
import { MAX_MATCHES } from "../limits.js";
import { isArray, isContainer, type Members, type Names } from "../model.js";

/** What one run of a query shares. */
export interface Scope {
  readonly expression: string;
  readonly root: unknown;
  readonly names: Names;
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

/** A node without a location, so that of each child is just its key. */
function toLibraryNode(value: unknown, scope: Scope): JSONPathNode {
  return new JSONPathNode(value as JSONValue, NO_STEPS, scope as unknown as JSONValue);
}

/** The nodes that a query selects from `start`. A child that is `undefined` counts as absent. */
export function evaluate<Node>(
  query: JSONPathQuery,
  start: Node,
  scope: Scope,
  tracking: Tracking<Node>,
): Node[] {
  let nodes = [start];
  for (const { selectors, token } of query.segments) {
    const place = { expression: scope.expression, position: token.index };
    const selected: Node[] = [];
    const select = (parent: Node): void => {
      const value = tracking.valueOf(parent);
      const shown = toLibraryNode(!Array.isArray(value) && isArray(value) ? Array.from(value) : value, scope);
      for (const selector of selectors) {
        for (const { value: child, location } of selector.resolve(shown)) {
          if (child === undefined) continue;
          if (selected.push(tracking.child(parent, location[0], child)) > MAX_MATCHES) throw tooMany(place);
        }
      }
    };
    const visit = (node: Node): Node[] => {
      select(node);
      const value = tracking.valueOf(node) as Members;
      const containers: Node[] = [];
      for (const key of isArray(value) ? value.keys() : scope.names(value)) {
        if (isContainer(value[key])) containers.push(tracking.child(node, key, value[key]));
      }
      return containers;
    };
    for (const node of nodes) {
      if (!isContainer(tracking.valueOf(node))) continue;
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

// Runs json-p3's selectors, segment by segment. Its own loop overflows the stack on deep data and on
// an array of some 100,000 elements, and would step into a `RawJson`.
import { JSONPathNode, TokenKind, type JSONPathQuery, type JSONValue } from "json-p3";
import { descend, tooMany } from "../descend.js";
import { MAX_MATCHES } from "../limits.js";
import { isArray, isContainer, type Members, type Names } from "../model.js";

/** What one run of a query shares. */
export interface Scope {
  readonly expression: string;
  readonly root: unknown;
  readonly names: Names;
  /** The matches of the filters' `$` queries, which are the same for every node tested. */
  readonly rootMatches: Map<JSONPathQuery, JSONPathNode[]>;
}

/** The scope reaches the filters in the place of the root value. */
export const scopeOf = (rootValue: JSONValue): Scope => rootValue as unknown as Scope;

/** A node whose `location` is only its last step: whole ones take quadratic time in the depth. */
type Node = JSONPathNode & { parent?: Node };

const NO_STEPS: never[] = [];

function nodeOf(value: unknown, location: (string | number)[], scope: Scope): Node {
  return new JSONPathNode(value as JSONValue, location, scope as unknown as JSONValue);
}

function containersIn(parent: Node, scope: Scope): Node[] {
  const { value } = parent;
  const containers: Node[] = [];
  for (const key of isArray(value) ? value.keys() : scope.names(value as Members)) {
    const child = (value as Members)[key];
    if (isContainer(child)) containers.push(Object.assign(nodeOf(child, [key], scope), { parent }));
  }
  return containers;
}

/** The nodes that a query selects from `start`. A child that is `undefined` counts as absent. */
export function evaluate(query: JSONPathQuery, start: unknown, scope: Scope): Node[] {
  let nodes = [nodeOf(start, NO_STEPS, scope)];
  for (const { selectors, token } of query.segments) {
    const place = { expression: scope.expression, position: token.index };
    const selected: Node[] = [];
    const select = (parent: Node): void => {
      const { value } = parent;
      const shown = nodeOf(
        isArray(value) && !Array.isArray(value) ? Array.from(value) : value,
        NO_STEPS,
        scope,
      );
      for (const selector of selectors) {
        for (const child of selector.resolve(shown) as Node[]) {
          if (child.value === undefined) continue;
          child.parent = parent;
          if (selected.push(child) > MAX_MATCHES) throw tooMany(place);
        }
      }
    };
    const visit = (node: Node): Node[] => {
      select(node);
      return containersIn(node, scope);
    };
    for (const node of nodes) {
      if (!isContainer(node.value)) continue;
      if (token.kind === TokenKind.DDOT) descend(node, ({ value }) => value, visit, place);
      else select(node);
    }
    nodes = selected;
  }
  return nodes;
}

function formatKey(key: string | number): string {
  if (typeof key === "number") return `[${key}]`;
  const escape = (found: string): string => (found === "'" ? "\\'" : JSON.stringify(found).slice(1, -1));
  return `['${key.replace(/[\0-\x1f'\\]/g, escape)}']`;
}

/** The normalized path of a node. json-p3 would take a leading U+0002 for a mark of its own. */
export function pathOf(match: Node): string {
  let path = "";
  for (let node = match; node.parent; node = node.parent) path = formatKey(node.location[0]) + path;
  return `$${path}`;
}

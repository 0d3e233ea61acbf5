import { QueryError } from "./error.js";
import { MAX_DATA_DEPTH, MAX_MATCHES } from "./limits.js";
import { isContainer } from "../../values/kinds.js";

/** The place in an expression to which a failure on the data is put down. */
export interface ExpressionPlace {
  readonly expression: string;
  readonly position: number;
}

/** The error for a step that gathers more than it may. */
export function tooMany({ expression, position }: ExpressionPlace): QueryError {
  return new QueryError(
    "MAX_SIZE",
    `the query gathers more than ${MAX_MATCHES} values`,
    expression,
    position,
  );
}

/**
 * Visits a node and its descendants in document order, without recursion.
 * `visit` returns the children to go on to.
 */
export function descend<Node>(
  start: Node,
  valueOf: (node: Node) => unknown,
  visit: (node: Node) => readonly Node[],
  { expression, position }: ExpressionPlace,
): void {
  const open: { value: unknown; children: readonly Node[]; next: number }[] = [];

  const enter = (node: Node): void => {
    const value = valueOf(node);
    const children = visit(node);
    if (children.length === 0) return;
    // Brent's method: any cycle soon meets its ancestor at the last depth that is a power of two.
    const depth = open.length;
    if (depth > 0 && isContainer(value) && open[(1 << (31 - Math.clz32(depth))) - 1].value === value) {
      throw new QueryError("CYCLE", "the data contains itself", expression, position);
    }
    if (depth === MAX_DATA_DEPTH) {
      const reason = `the data nests deeper than ${MAX_DATA_DEPTH} levels`;
      throw new QueryError("MAX_DEPTH", reason, expression, position);
    }
    open.push({ value, children, next: 0 });
  };

  enter(start);
  while (open.length > 0) {
    const top = open[open.length - 1];
    if (top.next < top.children.length) enter(top.children[top.next++]);
    else open.pop();
  }
}

// The function extensions of RFC 9535, section 2.4.
import { cached } from "../cache.js";
import type { Place } from "../descend.js";
import { QueryError } from "../error.js";
import { lengthOf } from "../model.js";
import { compilePattern } from "./pattern.js";
import { matches } from "./pattern-match.js";
import type { Term, Typed } from "./syntax.js";

export interface FilterFunction {
  readonly parameters: readonly ("value" | "nodes")[];
  /** Gets one term for each parameter, of that parameter's type. */
  build(terms: Term<unknown>[], place: Place): Typed;
}

const compile = cached(compilePattern);

function patternTest(whole: boolean): FilterFunction {
  return {
    parameters: ["value", "value"],
    build: ([subject, pattern], { expression, position }) => ({
      logical(current, scope) {
        const text = subject(current, scope);
        const source = pattern(current, scope);
        if (typeof text !== "string" || typeof source !== "string") return false;
        const compiled = compile(source);
        if (!(compiled instanceof QueryError)) return matches(compiled, text, whole);
        // The RFC wants false for a malformed pattern. One past our limits might have matched.
        if (compiled.code === "SYNTAX") return false;
        throw new QueryError(compiled.code, "the regular expression is too large", expression, position);
      },
    }),
  };
}

function onNodes(result: (nodes: readonly unknown[]) => unknown): FilterFunction {
  return {
    parameters: ["nodes"],
    build: ([nodes]) => ({ value: (current, scope) => result(nodes(current, scope) as unknown[]) }),
  };
}

export const FUNCTIONS: ReadonlyMap<string, FilterFunction> = new Map(
  Object.entries<FilterFunction>({
    length: {
      parameters: ["value"],
      build: ([subject]) => ({ value: (current, scope) => lengthOf(subject(current, scope)) }),
    },
    count: onNodes((nodes) => nodes.length),
    value: onNodes((nodes) => (nodes.length === 1 ? nodes[0] : undefined)),
    match: patternTest(true),
    search: patternTest(false),
  }),
);

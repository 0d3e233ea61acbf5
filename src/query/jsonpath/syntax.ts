// A compiled JSONPath query: segments as data, filters as closures.
import type { Place } from "../descend.js";
import type { Names } from "../model.js";
import type { Slice } from "../slice.js";

/** What one run of a query shares. */
export interface Scope {
  readonly root: unknown;
  readonly names: Names;
  /** The matches of the filters' `$` queries, which are the same for every node tested. */
  readonly rootMatches: Map<Query, unknown[]>;
}

/** A part of a filter, applied to the node being tested. */
export type Term<Result> = (current: unknown, scope: Scope) => Result;

export type Selector =
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "index"; readonly index: number }
  | { readonly kind: "slice"; readonly slice: Slice }
  | { readonly kind: "children"; readonly test: Term<boolean> | undefined };

export interface Segment extends Place {
  readonly descendant: boolean;
  readonly selectors: readonly Selector[];
}

export type Query = readonly Segment[];

/** An expression in a filter, as each of the RFC's three types that it may stand for (section 2.4.1). */
export interface Typed {
  /** Gives `undefined` for the RFC's Nothing. */
  readonly value?: Term<unknown> | undefined;
  readonly logical?: Term<boolean>;
  readonly nodes?: Term<readonly unknown[]>;
}

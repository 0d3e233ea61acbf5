// A parsed query. Segments stay data, so that they can be analysed; filters are compiled to closures.
import type { Reader } from "../../values/reader.js";
import type { Reach } from "../shared/reach.js";
import type { Slice } from "../shared/slice.js";

/** What one run of a query shares. */
export interface Scope {
  readonly expression: string;
  readonly root: unknown;
  readonly reader: Reader;
  /** The matches of the filters' `$` queries, which are the same for every node tested. */
  readonly rootMatches: Map<readonly Segment[], unknown[]>;
}

/** Part of a filter, given the held value of `@`. */
export type Evaluate<Result> = (current: unknown, scope: Scope) => Result;

export type Selector =
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "index"; readonly index: number }
  | { readonly kind: "slice"; readonly slice: Slice }
  | { readonly kind: "wildcard" }
  | { readonly kind: "filter"; readonly test: Evaluate<boolean>; readonly reach: Reach };

export interface Segment {
  readonly selectors: readonly Selector[];
  readonly isDescendant: boolean;
  readonly position: number;
}

/**
 * An expression in a filter, with a member for each of the RFC's types that it may be used as (section 2.4.1).
 * A value is held, and `undefined` stands for Nothing.
 */
export interface Term {
  readonly position: number;
  readonly isCall?: boolean;
  readonly value?: Evaluate<unknown>;
  readonly test?: Evaluate<boolean>;
  readonly nodes?: Evaluate<unknown[]>;
}

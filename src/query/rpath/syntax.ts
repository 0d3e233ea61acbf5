import type { ExpressionPlace } from "../shared/descend.js";
import type { SpacedName } from "./spaces.js";

export type Target =
  { readonly kind: "any" | "self" } | { readonly kind: "name" | "attribute"; readonly name: SpacedName };

export interface Step extends ExpressionPlace {
  /** Written after `//`. */
  readonly descendant: boolean;
  readonly target: Target;
  readonly predicates: readonly Predicate[];
}

export interface Path {
  readonly kind: "path";
  readonly absolute: boolean;
  readonly steps: readonly Step[];
}

export type Operand = Path | { readonly kind: "literal"; readonly value: unknown };

export type Predicate =
  | Path
  | { readonly kind: "range"; readonly first: number; readonly last: number }
  | {
      readonly kind: "comparison";
      readonly operator: string;
      readonly left: Operand;
      readonly right: Operand;
    }
  | { readonly kind: "all" | "some"; readonly parts: readonly Predicate[] };

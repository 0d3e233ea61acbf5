// Keywords that depend on other subschemas. The library compiles a reference's target again at each
// use, and its `unevaluated…` counts what a failed branch has evaluated.
import type { Keyword } from "json-schema-library";
import { makeError } from "../failure.js";
import { isObject } from "../../values/kinds.js";
import { visit, type Node } from "../visit.js";
import { defineKeyword } from "./define.js";

/** A resolved reference. With `anchor`, the outermost resource that has that dynamic anchor wins. */
export interface Link {
  readonly target: Node;
  readonly anchor: string | undefined;
}

export const REFERENCES: readonly string[] = ["$ref", "$recursiveRef", "$dynamicRef"];

const reference = (keyword: string): Keyword =>
  defineKeyword<Link>(keyword, ({ target, anchor }, { scopes }, path) => {
    const found = anchor === undefined ? target : scopes.find((scope) => scope.has(anchor))?.get(anchor);
    return visit(found ?? target, undefined, "", path);
  });

const unevaluated = (
  keyword: "unevaluatedItems" | "unevaluatedProperties",
  applies: (value: unknown) => boolean,
): Keyword => ({
  ...defineKeyword<Node>(keyword, (wanted, { shown, seen }, path) => {
    if (!applies(shown)) return undefined;
    const rest = Object.entries(shown as object).filter(([step]) => !seen!.has(step));
    return rest.map(([step, child]) => visit(wanted, child, `/${step}`, path));
  }),
  order: -20,
  parse: (node) => void (node[keyword] = node.schema[keyword]),
});

export const LINK_KEYWORDS: readonly Keyword[] = [
  ...REFERENCES.map(reference),
  unevaluated("unevaluatedItems", Array.isArray),
  unevaluated("unevaluatedProperties", isObject),
  // The schema `false`, as a keyword whose value is the keyword that held it.
  defineKeyword("false", () => makeError("false", {})),
];

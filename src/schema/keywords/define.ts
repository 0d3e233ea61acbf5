import type { Keyword, ValidationPath, ValidationReturnType } from "json-schema-library";
import { visitOf, type Node, type Visit } from "../visit.js";

/** A keyword for `extendDraft`. `check` gets the keyword's value, and the data as it really is. */
export function defineKeyword<Wanted>(
  keyword: string,
  check: (wanted: Wanted, visit: Visit, path: ValidationPath, node: Node) => ValidationReturnType,
): Keyword {
  return {
    id: keyword,
    keyword,
    addValidate: ({ schema }) => schema[keyword] !== undefined,
    validate: ({ node, path }) => check(node.schema[keyword], visitOf(path), path, node as unknown as Node),
  };
}

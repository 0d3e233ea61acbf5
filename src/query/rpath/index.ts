import { cached } from "../shared/cache.js";
import { runQuery } from "../shared/document.js";
import { isObject } from "../../values/kinds.js";
import { ownOption, resolveQueryOptions, type AsString, type QueryOptions } from "../shared/options.js";
import { copyTree } from "../shared/results.js";
import { bindPath } from "./evaluate.js";
import { parsePath } from "./parse.js";
import type { AttributeSpace, Callbacks, Namespace, Spaces } from "./spaces.js";
import { makeNode, Tree, valueOf } from "./tree.js";

export { QueryError, type QueryErrorCode } from "../shared/error.js";
export type { QueryOptions } from "../shared/options.js";
export type { AttributeSpace, Namespace } from "./spaces.js";

/** The options of `rpath`. */
export interface RpathOptions extends QueryOptions {
  /** More ways to name nodes, by prefix: `prefix:name` matches a node to which the function gives that name. */
  namespaces?: Readonly<Record<string, Namespace>> | undefined;
  /** More attributes, by prefix: `@prefix~name` is what the function gives for the node and that name. */
  attributeSpaces?: Readonly<Record<string, AttributeSpace>> | undefined;
  /** The namespace of a name without a prefix. The default is `"nm"`. */
  defaultNamespace?: string | undefined;
  /** Return true to treat an array or object as having no children. */
  isLeaf?: Callbacks["isLeaf"] | undefined;
}

const OWN_OPTIONS = ["namespaces", "attributeSpaces", "defaultNamespace", "isLeaf"] as const;

const compile = cached(parsePath);

function checkFunctions<Member>(name: string, table: unknown = {}): Record<string, Member> {
  if (isObject(table) && Object.values(table).every((member) => typeof member === "function")) {
    return table as Record<string, Member>;
  }
  throw new TypeError(`option ${name}: expected an object whose members are functions`);
}

function resolveSpaces(options: RpathOptions | undefined): Spaces {
  const namespaces = checkFunctions<Namespace>("namespaces", ownOption(options, "namespaces"));
  const attributeSpaces = checkFunctions<AttributeSpace>(
    "attributeSpaces",
    ownOption(options, "attributeSpaces"),
  );
  const defaultNamespace = ownOption(options, "defaultNamespace") ?? "nm";
  if (!["nm", "cl", ...Object.keys(namespaces)].includes(defaultNamespace)) {
    throw new TypeError('option defaultNamespace: expected "nm", "cl" or a name in namespaces');
  }
  return { namespaces, attributeSpaces, defaultNamespace };
}

/**
 * The matches of an XPath-like path, in document order.
 *
 * @throws {QueryError} if the path is malformed.
 * @example rpath('{"p":[{"n":1},{"n":2,"t":"x"}]}', "/p/*[t]/n"); // [2]
 */
export function rpath(data: unknown, path: string, options: RpathOptions & AsString): string[];
export function rpath(data: unknown, path: string, options?: RpathOptions): unknown[];
export function rpath(data: unknown, path: string, options?: RpathOptions): unknown[] {
  const settings = resolveQueryOptions(options, OWN_OPTIONS);
  const spaces = resolveSpaces(options);
  const find = bindPath(compile(path), spaces);
  const isLeaf = ownOption(options, "isLeaf");
  if (isLeaf !== undefined && typeof isLeaf !== "function")
    throw new TypeError("option isLeaf: expected a function");
  const callsBack = Boolean(options?.namespaces ?? options?.attributeSpaces ?? isLeaf);

  return runQuery(data, settings, ({ root, reader, convert }) => {
    const shown = callsBack && convert ? copyTree(root, Object.keys, convert) : root;
    const tree = new Tree(makeNode(undefined, root, shown), reader, isLeaf);
    return tree.inOrder(find(tree.root, tree)).map(valueOf);
  });
}

import type { Checked } from "../../options/check.js";
import { callback, code, isFunction, orNull, text, type OptionSpec } from "../../options/specs.js";
import { cached } from "../shared/cache.js";
import { originalRoot, runQuery } from "../shared/document.js";
import { isObject } from "../../values/kinds.js";
import { QUERY_OPTIONS, resolveQueryOptions, type AsString, type QueryOptions } from "../shared/options.js";
import { copyTree } from "../shared/results.js";
import { bindPath } from "./evaluate.js";
import { parsePath } from "./parse.js";
import {
  BUILT_IN_SPACE,
  type AttributeSpace,
  type Callbacks,
  type Namespace,
  type Spaces,
} from "./spaces.js";
import type { Step } from "./syntax.js";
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
  /** The space of an attribute without a prefix. The default is the built-in one, `"a"`. */
  defaultAttributeSpace?: string | undefined;
  /** Return true to treat an array or object as having no children. */
  isLeaf?: Callbacks["isLeaf"] | undefined;
}

function functionsByPrefix<Member>(): OptionSpec<Record<string, Member>, undefined> {
  return code(
    "an object whose members are functions",
    (table) => isObject(table) && Object.values(table).every(isFunction),
  );
}

const RPATH_OPTIONS = {
  ...QUERY_OPTIONS,
  namespaces: functionsByPrefix<Namespace>(),
  attributeSpaces: functionsByPrefix<AttributeSpace>(),
  defaultNamespace: orNull(text()),
  defaultAttributeSpace: orNull(text()),
  isLeaf: callback<Callbacks["isLeaf"]>(),
};

const compile = cached(parsePath);

function matchesIn(tree: Tree, find: ReturnType<typeof bindPath>): unknown[] {
  return tree.inOrder(find(tree.root, tree)).map(valueOf);
}

function isPlainName({ descendant, target, predicates }: Step): boolean {
  return !descendant && target.kind === "name" && target.name.space === undefined && predicates.length === 0;
}

function resolveSpaces(own: Checked<typeof RPATH_OPTIONS>): Spaces {
  const { namespaces = {}, attributeSpaces = {} } = own;
  const defaultNamespace = own.defaultNamespace ?? "nm";
  if (!["nm", "cl", ...Object.keys(namespaces)].includes(defaultNamespace)) {
    throw new TypeError('option defaultNamespace: expected "nm", "cl" or a name in namespaces');
  }
  const defaultAttributeSpace = own.defaultAttributeSpace ?? undefined;
  if (![undefined, BUILT_IN_SPACE, ...Object.keys(attributeSpaces)].includes(defaultAttributeSpace)) {
    throw new TypeError('option defaultAttributeSpace: expected "a" or a name in attributeSpaces');
  }
  return { namespaces, attributeSpaces, defaultNamespace, defaultAttributeSpace };
}

/**
 * The matches of an XPath-like path, in document order.
 *
 * @throws {QueryError} if the path is malformed.
 * @example rpath('{"p":[{"n":1},{"n":2,"t":"x"}]}', "/p/*[t]/n"); // [2]
 */
export function rpath(data: unknown, path: string, options: RpathOptions & AsString): string[];
export function rpath<Value = unknown>(data: unknown, path: string, options?: RpathOptions): Value[];
export function rpath(data: unknown, path: string, options?: RpathOptions): unknown[] {
  const settings = resolveQueryOptions(options, RPATH_OPTIONS);
  const spaces = resolveSpaces(settings.own);
  const parsed = compile(path);
  const { namespaces, attributeSpaces, isLeaf } = settings.own;
  const callsBack = Boolean(namespaces ?? attributeSpaces ?? isLeaf);
  const find = bindPath(parsed, spaces);

  return runQuery(data, settings, (document) => {
    const { root, reader, convert } = document;
    const shown = callsBack && convert ? copyTree(root, Object.keys, convert) : root;
    const tree = new Tree(makeNode(undefined, root, shown), reader, isLeaf);
    const found = matchesIn(tree, find);
    // Where the JSON form leads a path of names nowhere, the own properties behind it are tried.
    const behind = found.length === 0 && !callsBack && reader.behindToJson();
    if (!behind || spaces.defaultNamespace !== "nm" || !parsed.steps.every(isPlainName)) return found;
    const original = originalRoot(data, document);
    const ownTree = new Tree(makeNode(undefined, original, original), behind, undefined);
    // Bound anew, since a bound path remembers what it found.
    const own = matchesIn(ownTree, bindPath(parsed, spaces));
    return own.filter((value) => reader.take(value, "") !== undefined);
  });
}

// Namespaces, which give a node the names that a step matches, and attribute spaces.
import type { Place } from "../descend.js";
import { QueryError, quote } from "../error.js";
import { isObject, isPlain, kindOf, lengthOf, memberOf, type Names } from "../model.js";
import type { Key, Node } from "./tree.js";

// A method's parameters are bivariant, so a callback may declare the type of node that it expects.
export interface Callbacks {
  namespace(value: unknown, key: Key): string | readonly string[] | null | undefined;
  attributeSpace(value: unknown, name: string): unknown;
  isLeaf(value: unknown, key: Key): boolean;
}

/** Gives a node's name, or several, or none. `key` is the node's name in its object or its index in its array. */
export type Namespace = Callbacks["namespace"];

/** Gives a node's attribute `name`, or `undefined` if it has none. */
export type AttributeSpace = Callbacks["attributeSpace"];

/** The options that say what names mean. */
export interface Spaces {
  readonly namespaces: Readonly<Record<string, Namespace>>;
  readonly attributeSpaces: Readonly<Record<string, AttributeSpace>>;
  readonly defaultNamespace: string;
}

/** A name in a path, and the space written before it. */
export interface SpacedName extends Place {
  readonly space: string | undefined;
  readonly name: string;
}

/** The classes of an instance, its own first and without `Object`. */
function classNames(value: unknown): string[] {
  const names: string[] = [];
  if (typeof value !== "object" || value === null || Array.isArray(value) || kindOf(value) === "number") {
    return names;
  }
  for (let link = value; !isPlain(link);) {
    link = Object.getPrototypeOf(link) as object;
    const Class = memberOf(link, "constructor");
    if (typeof Class === "function" && Class.name !== "") names.push(Class.name);
  }
  return names;
}

const ATTRIBUTES = new Map<string, (value: unknown, names: Names) => unknown>([
  ["length", lengthOf],
  ["names", (value, names) => (isObject(value) ? names(value) : undefined)],
  ["class", (value) => classNames(value)[0] ?? kindOf(value)],
]);

function unknown(what: string, name: string, cure: string, { expression, position }: Place): never {
  throw new QueryError(
    "UNKNOWN_FUNCTION",
    `there is no ${what} ${quote(name)}: ${cure}`,
    expression,
    position,
  );
}

/** Tests whether a node has a name. */
export function nameTest(wanted: SpacedName, spaces: Spaces): (node: Node) => boolean {
  const { name, space = spaces.defaultNamespace } = wanted;
  const namespace = memberOf(spaces.namespaces, space) as Namespace | undefined;
  if (namespace) {
    return ({ shown, key }) => {
      const names = namespace(shown, key);
      return Array.isArray(names) ? names.includes(name) : names === name;
    };
  }
  if (space === "nm") return ({ key }) => key === name;
  if (space === "cl") return ({ value }) => kindOf(value) === name || classNames(value).includes(name);
  return unknown("namespace", space, "quote a name that has a colon, or see `namespaces`", wanted);
}

/** Reads an attribute from a node. */
export function attributeReader(wanted: SpacedName, spaces: Spaces): (node: Node, names: Names) => unknown {
  const { name, space } = wanted;
  if (space === undefined) {
    const read = ATTRIBUTES.get(name) ?? unknown("attribute", name, "use @length, @names or @class", wanted);
    return ({ value }, names) => read(value, names);
  }
  const read =
    (memberOf(spaces.attributeSpaces, space) as AttributeSpace | undefined) ??
    unknown("attribute space", space, "see `attributeSpaces`", wanted);
  return ({ shown }) => read(shown, name);
}

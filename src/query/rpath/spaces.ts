// Namespaces, which give a node the names that a step matches, and attribute spaces.
import { isArray, isObject, isPlain, isRaw, kindOf, ownProperty } from "../../values/kinds.js";
import type { Reader } from "../../values/reader.js";
import type { ExpressionPlace } from "../shared/descend.js";
import { QueryError, inBackticks } from "../shared/error.js";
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
  /** Without one, a bare `@name` is built in, even if the caller has a space called `a`. */
  readonly defaultAttributeSpace: string | undefined;
}

/** A name in a path, and the space written before it. */
export interface SpacedName extends ExpressionPlace {
  readonly space: string | undefined;
  readonly name: string;
}

/** The classes of an instance, its own first and without `Object`. */
function classNames(value: unknown): string[] {
  const names: string[] = [];
  if (typeof value !== "object" || value === null || Array.isArray(value) || isRaw(value)) {
    return names;
  }
  for (let link = value; !isPlain(link);) {
    link = Object.getPrototypeOf(link) as object;
    const Class = ownProperty(link, "constructor");
    if (typeof Class === "function" && Class.name !== "") names.push(Class.name);
  }
  return names;
}

/** An instance has the kind of its JSON form, its classes, and `object` unless it is a typed array. */
function hasClass(held: unknown, name: string, reader: Reader): boolean {
  if (kindOf(reader.see(held)) === name) return true;
  const names = classNames(held);
  return name === "object" ? names.length > 0 && !isArray(held) : names.includes(name);
}

function namesOf(held: unknown, reader: Reader): string[] | undefined {
  const seen = reader.see(held);
  return isObject(seen) ? reader.names(seen) : undefined;
}

/** The prefix of the built-in attributes. */
export const BUILT_IN_SPACE = "a";

const ATTRIBUTES = new Map<string, (held: unknown, reader: Reader) => unknown>([
  ["length", (held, reader) => reader.lengthOf(reader.see(held))],
  ["names", namesOf],
  ["class", (held, reader) => classNames(held)[0] ?? kindOf(reader.see(held))],
]);

function unknown(
  what: string,
  name: string,
  advice: string,
  { expression, position }: ExpressionPlace,
): never {
  throw new QueryError(
    "UNKNOWN_FUNCTION",
    `there is no ${what} ${inBackticks(name)}: ${advice}`,
    expression,
    position,
  );
}

/** Tests whether a node has a name. */
export function nameTest(wanted: SpacedName, spaces: Spaces): (node: Node, reader: Reader) => boolean {
  const { name, space = spaces.defaultNamespace } = wanted;
  const namespace = ownProperty(spaces.namespaces, space) as Namespace | undefined;
  if (namespace) {
    return ({ shown, key }) => {
      const names = namespace(shown, key);
      return Array.isArray(names) ? names.includes(name) : names === name;
    };
  }
  if (space === "nm") return ({ key }) => key === name;
  if (space === "cl") return ({ value }, reader) => hasClass(value, name, reader);
  return unknown("namespace", space, "quote a name that has a colon, or see `namespaces`", wanted);
}

/** Reads an attribute from a node. */
export function attributeReader(wanted: SpacedName, spaces: Spaces): (node: Node, reader: Reader) => unknown {
  const { name, space = spaces.defaultAttributeSpace } = wanted;
  if (space !== undefined) {
    const attributeSpace = ownProperty(spaces.attributeSpaces, space) as AttributeSpace | undefined;
    if (attributeSpace) return ({ shown }) => attributeSpace(shown, name);
    if (space !== BUILT_IN_SPACE) unknown("attribute space", space, "see `attributeSpaces`", wanted);
  }
  const read = ATTRIBUTES.get(name) ?? unknown("attribute", name, "use @length, @names or @class", wanted);
  return ({ value }, reader) => read(value, reader);
}

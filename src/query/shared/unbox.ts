// The option `autoUnbox`. It is applied before a query starts, so the arrays that a query makes stay arrays.
import { isArray, isContainer, isRaw, type Members } from "../../values/kinds.js";
import { plainProperty } from "../../values/own.js";
import type { Reader } from "../../values/reader.js";
import { MAX_DATA_DEPTH } from "./limits.js";

interface Container {
  readonly seen: object;
  readonly depth: number;
  readonly parents: unknown[];
}

/** The JSON form of a held array or object. What a `RawJson` holds is text, and is left alone. */
function open(held: unknown, reader: Reader): object | undefined {
  if (!isContainer(held) || isRaw(held)) return undefined;
  const seen = reader.see(held);
  return isContainer(seen) ? seen : undefined;
}

/** The held scalar in an array of one scalar, else `undefined`. */
function loneScalar(seen: object, reader: Reader): unknown {
  if (!isArray(seen) || seen.length !== 1) return undefined;
  const element = reader.element(seen, 0);
  return isContainer(reader.see(element)) ? undefined : element;
}

/** Every container in a held value, by its held form. */
function findContainers(root: unknown, reader: Reader): Map<unknown, Container> {
  const containers = new Map<unknown, Container>();
  const meet = (held: unknown, depth: number): Container | undefined => {
    const seen = open(held, reader);
    if (seen && !containers.has(held)) containers.set(held, { seen, depth, parents: [] });
    return seen && containers.get(held);
  };

  meet(root, 1);
  // The loop also reaches the entries that it adds.
  for (const [held, { seen, depth }] of containers) {
    if (depth > MAX_DATA_DEPTH) {
      throw new RangeError(`option autoUnbox: the data nests deeper than ${MAX_DATA_DEPTH} levels`);
    }
    const children = isArray(seen) ? reader.elements(seen) : reader.values(seen as Members);
    for (const child of children) meet(child, depth + 1)?.parents.push(held);
  }
  return containers;
}

/**
 * A held value with each array of one scalar replaced by that scalar. Only the containers around such an
 * array are copied. What is shared or cyclic stays so.
 */
export function unboxScalars(root: unknown, reader: Reader): unknown {
  const containers = findContainers(root, reader);
  const replacements = new Map<unknown, unknown>();
  for (const [held, { seen }] of containers) {
    const scalar = loneScalar(seen, reader);
    if (scalar !== undefined) replacements.set(held, scalar);
  }

  const copies: [seen: object, copy: object][] = [];
  for (const held of replacements.keys()) {
    for (const parent of containers.get(held)!.parents) {
      if (replacements.has(parent)) continue;
      const { seen } = containers.get(parent)!;
      // An instance keeps its class, which rpath can ask for.
      const prototype = seen === parent ? Object.getPrototypeOf(seen) : Object.prototype;
      const copy: object = isArray(seen) ? [] : Object.create(prototype);
      replacements.set(parent, copy);
      copies.push([seen, copy]);
    }
  }

  const replace = (held: unknown): unknown => (replacements.has(held) ? replacements.get(held) : held);
  for (const [seen, copy] of copies) {
    if (isArray(seen)) {
      for (const element of reader.elements(seen)) (copy as unknown[]).push(replace(element));
    } else {
      for (const [name, member] of Object.entries(reader.members(seen as Members))) {
        Object.defineProperty(copy, name, plainProperty(replace(member)));
      }
    }
  }
  return replace(root);
}

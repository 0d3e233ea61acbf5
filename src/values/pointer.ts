import { isArray, isContainer, ownProperty, type Members } from "./kinds.js";
import type { Reader } from "./reader.js";

/** The JSON Pointer (RFC 6901) of a list of keys and indexes. */
export function formatPointer(path: readonly (string | number)[]): string {
  let pointer = "";
  for (const step of path) pointer += "/" + String(step).replaceAll("~", "~0").replaceAll("/", "~1");
  return pointer;
}

/** The position of the first character that keeps `pointer` from being a JSON Pointer, or -1. */
export function findPointerFault(pointer: string): number {
  return pointer.search(/^[^/]|~(?![01])/);
}

/** The steps of a well-formed JSON Pointer. */
export function splitPointer(pointer: string): string[] {
  return pointer
    .split("/")
    .slice(1)
    .map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
}

/** The array index that a pointer step names, or -1. */
export function stepIndex(step: string): number {
  return /^(?:0|[1-9]\d{0,14})$/.test(step) ? Number(step) : -1;
}

/** The child at one step of a pointer, or `undefined`. What the decoder has just made needs no reader. */
export function childAt(held: unknown, step: string, reader?: Reader): unknown {
  const seen = reader ? reader.see(held) : held;
  if (isArray(seen))
    return reader ? reader.element(seen, stepIndex(step)) : ownProperty(seen, stepIndex(step));
  if (!isContainer(seen)) return undefined;
  return reader ? reader.member(seen as Members, step) : ownProperty(seen, step);
}

/** The value that the steps of a pointer lead to, or `undefined`. */
export function follow(root: unknown, steps: readonly string[], reader?: Reader): unknown {
  return steps.reduce((held, step) => childAt(held, step, reader), root);
}

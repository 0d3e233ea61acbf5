// The value so far of containers that are still open. Only those are copied: all that is finished is shared.
import type { Members } from "../../values/kinds.js";
import { append, setOwn } from "../../values/own.js";
import type { DecodeSettings } from "../settings.js";
import type { Container } from "./open-containers.js";
import { isProtoMember } from "./proto-keys.js";

function copyElements({ runs }: Container, last: unknown): unknown[] {
  if (runs.length === 0) return last === undefined ? [] : [last];
  // The runs become one for good, and `last` joins it for a moment, so that the copy is one `slice`.
  const elements = runs[0];
  if (runs.length > 1) for (const run of runs.splice(1)) for (const value of run) append(elements, value);
  if (last === undefined) return elements.slice();
  append(elements, last);
  const copy = elements.slice();
  elements.pop();
  return copy;
}

/** Past about this many members V8 keeps an object as a hash table, which it is slow to spread. */
const MOST_SPREAD = 128;

function copyObject(object: Members, size: number): Members {
  if (size <= MOST_SPREAD) return { ...object };
  // With no prototype yet, no key can meet a setter, not even `__proto__`.
  const copy: Members = Object.create(null);
  for (const key of Object.keys(object)) copy[key] = object[key];
  return Object.setPrototypeOf(copy, Object.prototype);
}

function copyMembers({ object, keys, length }: Container, last: unknown, settings: DecodeSettings): Members {
  const key = keys.at(-1);
  if (key === undefined || last === undefined) return copyObject(object!, length);
  if (settings.duplicateKeys === "last" && settings.protoKeys === "keep") {
    // The whole value will replace this one. V8 is slow to add a key to the copy.
    setOwn(object!, key, last);
    return copyObject(object!, length);
  }
  const copy = copyObject(object!, length);
  const isLeftOut =
    (settings.protoKeys !== "keep" && isProtoMember(key, last)) ||
    (settings.duplicateKeys !== "last" && Object.hasOwn(copy, key));
  if (!isLeftOut) setOwn(copy, key, last);
  return copy;
}

/** What closing all of `stack` would give, after adding the unfinished `scalar` if there is one. Nothing is closed. */
export function snapshot(stack: readonly Container[], scalar: unknown, settings: DecodeSettings): unknown {
  let value = scalar;
  for (let depth = stack.length - 1; depth >= 0; depth--) {
    const container = stack[depth];
    value = container.object ? copyMembers(container, value, settings) : copyElements(container, value);
  }
  return value;
}

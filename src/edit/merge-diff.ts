// The JSON Merge Patch (RFC 7396) between two values.
import { isObject, type Members } from "../values/kinds.js";
import { setOwn } from "../values/own.js";
import { formatPointer } from "../values/pointer.js";
import type { Reader } from "../values/reader.js";
import { PatchError } from "./error.js";
import { isSame } from "./exact.js";

/** An object of the second value, what stood in its place, and the changes between them. */
interface Level {
  /** `undefined` if no object stood there. */
  readonly from: Members | undefined;
  readonly to: Members;
  readonly changes: Members;
  readonly path: string;
  readonly depth: number;
}

export function mergeDiffValues(first: unknown, second: unknown, reader: Reader, maxDepth: number): unknown {
  const objectOf = (held: unknown): Members | undefined => {
    const seen = reader.see(held);
    return isObject(seen) ? seen : undefined;
  };
  const top = objectOf(second);
  if (top === undefined) return second;
  const result = {};
  const pending: Level[] = [{ from: objectOf(first), to: top, changes: result, path: "", depth: 1 }];
  const droppedIfEmpty: [outer: Members, name: string][] = [];
  for (let next; (next = pending.pop());) {
    const { from, to, changes, path, depth } = next;
    if (depth > maxDepth) throw new PatchError("MAX_DEPTH", "the data is deeper than maxDepth", path);
    for (const name of from ? reader.names(from) : []) {
      if (reader.member(to, name) === undefined) setOwn(changes, name, null);
    }
    for (const name of reader.names(to)) {
      const before = from && reader.member(from, name);
      const after = reader.member(to, name);
      if (before === after) continue;
      const object = objectOf(after);
      if (object !== undefined) {
        const place = path + formatPointer([name]);
        const inner = { from: objectOf(before), to: object, changes: {}, path: place, depth: depth + 1 };
        setOwn(changes, name, inner.changes);
        if (inner.from) droppedIfEmpty.push([changes, name]);
        pending.push(inner);
      } else if (after === null) {
        const reason = "a merge patch cannot set a member to null, which only a JSON Patch can";
        throw new PatchError("INVALID_OPERATION", reason, path + formatPointer([name]));
      } else if (before === undefined || !isSame(before, after, reader)) setOwn(changes, name, after);
    }
  }
  // Inner ones first, since dropping one may empty the one around it.
  for (const [outer, name] of droppedIfEmpty.reverse()) {
    if (Object.keys(outer[name] as Members).length === 0) delete outer[name];
  }
  return result;
}

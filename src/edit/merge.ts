// JSON Merge Patch (RFC 7396).
import { isObject, type Members } from "../values/kinds.js";
import { formatPointer } from "../values/pointer.js";
import type { Reader } from "../values/reader.js";
import { type Container, type Draft, MAX_SELECTED_POINTERS } from "./draft.js";
import { PatchError } from "./error.js";

/** The pointer of each member of `changes` at any depth, if they are few. */
export function mergePointers(changes: unknown, reader: Reader): string[] | undefined {
  const places = [{ pointer: "", held: changes }];
  // The loop also reaches the places that it adds.
  for (const { pointer, held } of places) {
    const seen = reader.see(held);
    if (!isObject(seen)) continue;
    for (const name of reader.names(seen)) {
      const place = { pointer: pointer + formatPointer([name]), held: reader.member(seen, name) };
      if (places.push(place) > MAX_SELECTED_POINTERS) return undefined;
    }
  }
  return places.slice(1).map(({ pointer }) => pointer);
}

export function applyMerge<Node>(
  draft: Draft<Node>,
  changes: unknown,
  reader: Reader,
  maxDepth: number,
): void {
  const isObjectNode = (node: Node | undefined): boolean =>
    node !== undefined && draft.open(node)?.isArray === false;
  const top = reader.see(changes);
  if (!isObject(top)) {
    draft.root = draft.make(changes);
    return;
  }
  if (!isObjectNode(draft.root)) draft.root = draft.make({});
  const pending: [target: Container<Node>, changes: Members, pointer: string, depth: number][] = [
    [draft.open(draft.root)!, top, "", 1],
  ];
  for (let next; (next = pending.pop());) {
    const [target, members, pointer, depth] = next;
    if (depth > maxDepth) throw new PatchError("MAX_DEPTH", "the changes are deeper than maxDepth", pointer);
    for (const name of reader.names(members)) {
      const held = reader.member(members, name);
      const seen = reader.see(held);
      if (seen === null) target.remove(name);
      else if (!isObject(seen)) target.put(name, draft.make(held));
      else {
        if (!isObjectNode(target.get(name))) target.put(name, draft.make({}));
        pending.push([draft.open(target.get(name)!)!, seen, pointer + formatPointer([name]), depth + 1]);
      }
    }
  }
}

// JSON Patch (RFC 6902).
import { Char } from "../../assembly/shared/ascii.js";
import { describe } from "../values/describe.js";
import { isObject } from "../values/kinds.js";
import type { Reader } from "../values/reader.js";
import { type Draft, MAX_SELECTED_POINTERS } from "./draft.js";
import { PatchError } from "./error.js";
import { isSame } from "./exact.js";
import { Target } from "./target.js";

const asJson = (value: unknown): string => describe(value).replace(/^(-?\d+)n$/, "$1");

/** One operation of a JSON Patch. */
export type Operation =
  | { op: "add" | "replace" | "test"; path: string; value: unknown }
  | { op: "remove"; path: string }
  | { op: "move" | "copy"; from: string; path: string };

export type CheckedOperation =
  | { op: "add" | "replace" | "test" | "remove"; target: Target; from: undefined; value: unknown }
  | { op: "move" | "copy"; target: Target; from: Target; value: undefined };

export function checkOperation(given: unknown, index: number, reader: Reader): CheckedOperation {
  const operation = reader.see(given);
  if (!isObject(operation)) {
    throw new PatchError("INVALID_OPERATION", `expected an object, found ${describe(given)}`, "", index);
  }
  const op = reader.member(operation, "op");
  const target = new Target(reader.member(operation, "path"), '"path"', index);
  switch (op) {
    case "remove":
      return { op, target, from: undefined, value: undefined };
    case "add":
    case "replace":
    case "test": {
      const value = reader.member(operation, "value");
      if (value === undefined) throw target.error("INVALID_OPERATION", `"${op}" needs a "value"`);
      return { op, target, from: undefined, value };
    }
    case "move":
    case "copy":
      return {
        op,
        target,
        from: new Target(reader.member(operation, "from"), '"from"', index),
        value: undefined,
      };
    default: {
      const reason = `expected "op" to be add, remove, replace, move, copy or test, found ${describe(op)}`;
      throw target.error("INVALID_OPERATION", reason);
    }
  }
}

const isInside = (pointer: string, outer: string): boolean =>
  pointer[outer.length] === "/" && pointer.startsWith(outer);

/** Whether a target lies in nothing that is `disturbed`. If it `shifts` what may be an array, that is added. */
function isStable({ pointer, steps }: Target, shifts: boolean, disturbed: string[]): boolean {
  for (let i = 0; i < disturbed.length; i++) if (isInside(pointer, disturbed[i])) return false;
  const first = steps.length > 0 ? steps[steps.length - 1].charCodeAt(0) : 0;
  if (shifts && (first === Char.Minus || (first >= Char.Zero && first <= Char.Nine)))
    disturbed.push(pointer.slice(0, pointer.lastIndexOf("/")));
  return true;
}

/**
 * The patch's pointers, if they are few and each means in the original what it means when its turn comes.
 * It may not, once an operation has shifted an array or put an old value in a new place.
 */
export function stablePointers(operations: readonly CheckedOperation[]): string[] | undefined {
  if (operations.length > MAX_SELECTED_POINTERS) return undefined;
  const pointers: string[] = [];
  const disturbed: string[] = [];
  for (let i = 0; i < operations.length; i++) {
    const { op, target, from } = operations[i];
    if (from && !isStable(from, op === "move", disturbed)) return undefined;
    if (!isStable(target, op !== "replace" && op !== "test", disturbed)) return undefined;
    if (from) {
      pointers.push(from.pointer);
      disturbed.push(target.pointer);
    }
    pointers.push(target.pointer);
  }
  return pointers;
}

export function applyOperation<Node>(draft: Draft<Node>, operation: CheckedOperation, reader: Reader): void {
  const { op, target, from, value } = operation;
  switch (op) {
    case "add":
      return target.add(draft, draft.make(value));
    case "replace":
      return target.replace(draft, draft.make(value));
    case "remove":
      target.find(draft);
      return target.remove(draft);
    case "test": {
      const found = draft.read(target.find(draft));
      if (isSame(found, value, reader)) return;
      throw target.error("TEST_FAILED", `the test for ${asJson(value)} failed: found ${asJson(found)}`);
    }
    case "copy": {
      const copy = draft.copy(from.find(draft));
      if (copy === undefined) throw target.error("MAX_SIZE", "the copies are longer than maxSize");
      return target.add(draft, copy);
    }
    case "move": {
      const node = from.find(draft);
      if (from.pointer === target.pointer) return;
      if (isInside(target.pointer, from.pointer)) {
        throw target.error("INVALID_OPERATION", "a value cannot be moved into itself");
      }
      from.remove(draft);
      return target.add(draft, node);
    }
  }
}

/** Adds or replaces, and makes what is missing on the way: an array before `-`, else an object. */
export function applySet<Node>(draft: Draft<Node>, target: Target, value: unknown): void {
  const { steps } = target;
  let node: Node | undefined = draft.root;
  for (let depth = 0; depth < steps.length; depth++) {
    node = target.open(draft, node, depth).get(steps[depth]);
    if (node !== undefined) continue;
    // A computed key makes an own property, even of `__proto__`.
    const nested = steps
      .slice(depth + 1)
      .reduceRight((inner, step) => (step === "-" ? [inner] : { [step]: inner }), value);
    return target.add(draft, draft.make(nested), depth);
  }
  target.replace(draft, draft.make(value));
}

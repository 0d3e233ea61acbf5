// A place that an edit names, and the ways to reach it in a draft.
import { cached } from "../query/shared/cache.js";
import { describe, quote } from "../values/describe.js";
import { findPointerFault, formatPointer, splitPointer, stepIndex } from "../values/pointer.js";
import type { Container, Draft } from "./draft.js";
import { PatchError, type PatchErrorCode } from "./error.js";

const parse = cached((pointer) => ({ fault: findPointerFault(pointer), steps: splitPointer(pointer) }));

export class Target {
  readonly pointer: string;
  readonly steps: readonly string[];
  readonly #index: number | undefined;

  /** `index` is that of the operation, in a patch. */
  constructor(pointer: unknown, name: string, index?: number) {
    if (typeof pointer !== "string") {
      const reason = `expected ${name} as a string, found ${describe(pointer)}`;
      throw index === undefined
        ? new TypeError(reason)
        : new PatchError("INVALID_OPERATION", reason, "", index);
    }
    this.pointer = pointer;
    this.#index = index;
    const { fault, steps } = parse(pointer);
    if (fault >= 0) {
      const reason =
        fault === 0 ? 'a JSON Pointer starts with "/"' : 'in a JSON Pointer, "~" is written "~0"';
      throw this.error("INVALID_POINTER", reason);
    }
    this.steps = steps;
  }

  error(code: PatchErrorCode, reason: string): PatchError {
    return new PatchError(code, reason, this.pointer, this.#index);
  }

  /** The node here, which must exist. */
  find<Node>(draft: Draft<Node>, depth = this.steps.length): Node {
    let node = draft.root;
    for (let at = 0; at < depth; at++) node = this.#child(this.open(draft, node, at), at);
    return node;
  }

  /** Opens the node that the first `depth` steps led to. */
  open<Node>(draft: Draft<Node>, node: Node, depth: number): Container<Node> {
    const container = draft.open(node);
    if (container) return container;
    throw this.error("NOT_FOUND", `${this.#name(depth)} is not an array or an object`);
  }

  /** Adds as RFC 6902 does: into an array it inserts, and in an object it may replace. */
  add<Node>(draft: Draft<Node>, node: Node, depth = this.steps.length - 1): void {
    if (depth < 0) {
      draft.root = node;
      return;
    }
    const parent = this.open(draft, this.find(draft, depth), depth);
    const step = this.steps[depth];
    if (!parent.isArray) return parent.put(step, node);
    const index = step === "-" ? parent.length : stepIndex(step);
    if (index < 0 || index > parent.length) throw this.#absence(parent, depth, "INVALID_INDEX");
    parent.insert(index, node);
  }

  replace<Node>(draft: Draft<Node>, node: Node): void {
    const depth = this.steps.length - 1;
    if (depth < 0) return this.add(draft, node);
    const parent = this.open(draft, this.find(draft, depth), depth);
    this.#child(parent, depth);
    parent.put(this.steps[depth], node);
  }

  /** Removes what is here, also under each repeat of a key on the way: another parser may prefer that one. */
  remove<Node>(draft: Draft<Node>): void {
    const { steps } = this;
    if (steps.length === 0) throw this.error("INVALID_OPERATION", "the whole document cannot be removed");
    const last = steps.length - 1;
    let nodes = [draft.root];
    for (let depth = 0; depth < last; depth++) {
      nodes = nodes.flatMap((node) => draft.open(node)?.getAll(steps[depth]) ?? []);
    }
    for (const node of nodes) {
      const parent = draft.open(node);
      if (parent?.get(steps[last]) !== undefined) parent.remove(steps[last]);
    }
  }

  #child<Node>(parent: Container<Node>, depth: number): Node {
    const child = parent.get(this.steps[depth]);
    if (child !== undefined) return child;
    const isMalformed = parent.isArray && stepIndex(this.steps[depth]) < 0;
    throw this.#absence(parent, depth, isMalformed ? "INVALID_INDEX" : "NOT_FOUND");
  }

  #absence<Node>(parent: Container<Node>, depth: number, code: PatchErrorCode): PatchError {
    const lack = parent.isArray ? `is an array of ${parent.length}, and has no index` : "has no member";
    return this.error(code, `${this.#name(depth)} ${lack} ${quote(this.steps[depth])}`);
  }

  #name(depth: number): string {
    return depth === 0 ? "the document" : quote(formatPointer(this.steps.slice(0, depth)));
  }
}

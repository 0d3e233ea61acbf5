// A document with only what some paths select: from its value, or cut from its text.
import {
  ANY,
  type DecodeSettings,
  groupByStep,
  keptMembers,
  type Path,
  slice,
  type Span,
} from "../../decode/index.js";
import type { Chunk } from "../../values/input.js";
import { isArray, isContainer, type Members } from "../../values/kinds.js";
import { setOwn } from "../../values/own.js";
import { childAt, stepIndex } from "../../values/pointer.js";
import type { Reader } from "../../values/reader.js";

/** The paths that have reached one place. It is opened on first use, since `*` can multiply the places. */
export class PointerTree {
  readonly isWhole: boolean;
  readonly #paths: readonly Path[];
  readonly #depth: number;
  #named: Map<string, PointerTree> | undefined;
  #any: PointerTree | undefined;

  constructor(paths: readonly Path[], depth: number) {
    this.isWhole = paths.some((path) => path.length === depth);
    this.#paths = paths;
    this.#depth = depth;
  }

  get named(): Map<string, PointerTree> {
    if (this.#named !== undefined) return this.#named;
    this.#named = new Map();
    for (const [step, group] of groupByStep(this.#paths, this.#depth)) {
      if (step === ANY) this.#any = new PointerTree(group, this.#depth + 1);
      else this.#named.set(step, new PointerTree(group, this.#depth + 1));
    }
    return this.#named;
  }

  child(name: string): PointerTree | undefined {
    return this.named.get(name) ?? this.#any;
  }

  /** The indexes that it names in an array of this length, in order. */
  indexes(length: number): string[] {
    const names = [...this.named.keys()];
    if (this.#any !== undefined) return Array.from({ length }, (_, index) => String(index));
    return names.filter((name) => stepIndex(name) >= 0).sort((a, b) => Number(a) - Number(b));
  }
}

/** `undefined` if nothing is left of the value: it is a scalar on the way. */
export function projectValue(held: unknown, branch: PointerTree, reader: Reader): unknown {
  if (branch.isWhole) return held;
  const seen = reader.see(held);
  if (!isContainer(seen)) return undefined;
  const result: unknown[] | Members = isArray(seen) ? [] : {};
  for (const name of isArray(seen) ? branch.indexes(seen.length) : reader.names(seen as Members)) {
    const inner = branch.child(name);
    const value = inner && projectValue(childAt(held, name, reader), inner, reader);
    if (value === undefined) continue;
    if (Array.isArray(result)) result.push(value);
    else setOwn(result, name, value);
  }
  return result;
}

const utf8 = /* @__PURE__ */ new TextDecoder("utf-8", { ignoreBOM: true });

/** The same as text, which is as lenient as the source and may have its white space. */
export function projectText(
  source: Chunk,
  span: Span,
  branch: PointerTree,
  settings: DecodeSettings,
): string | undefined {
  const cut = (from: number, to: number): string => {
    const piece = slice(source, from, to);
    return typeof piece === "string" ? piece : utf8.decode(piece);
  };
  if (branch.isWhole) return cut(span.start, span.end);
  if (span.members === undefined) return undefined;
  const members: string[] = [];
  for (const [name, member] of keptMembers(span, settings)) {
    const inner = branch.child(name);
    const text = inner && projectText(source, member, inner, settings);
    if (text !== undefined) members.push(cut(member.keyStart, member.start) + text);
  }
  return cut(span.start, span.start + 1) === "[" ? `[${members.join()}]` : `{${members.join()}}`;
}

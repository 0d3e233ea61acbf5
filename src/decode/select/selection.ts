// Reads what the scanner tells of a selector's matches.
import { Char } from "../../../assembly/shared/ascii.js";
import { Member } from "../../../assembly/shared/selector.js";
import type { OpenContainers } from "../builder/open-containers.js";
import { append } from "../../values/own.js";
import { isBuilt, loadSelector, type Selector } from "./selector.js";

/** Where a value lies, as indexes in the text. */
export interface Span {
  readonly key: string | number;
  /** For an element, `start`. */
  readonly keyStart: number;
  readonly start: number;
  readonly end: number;
  /** If it is a container: those of its members that a path names. */
  readonly members: Span[] | undefined;
  /** If it is an array that was entered: how many elements it has. */
  readonly length: number;
}

export const enum Visit {
  /** No path names it. */
  Skipped,
  /** A scalar that is not built. */
  Passed,
  Built,
  Array,
  Object,
}

/** The document, or a member of a container that was entered. */
export interface Match extends Span {
  readonly parent: Match | undefined;
  readonly state: number;
  readonly visit: Visit;
  end: number;
  members: Span[] | undefined;
  length: number;
  value: unknown;
}

export function pathOf(match: Match | undefined): (string | number)[] {
  const steps: (string | number)[] = [];
  for (; match?.parent !== undefined; match = match.parent) append(steps, match.key);
  return steps.reverse();
}

/** `word` is the first that follows an `Enter` event. */
export function visitOf(selector: Selector, word: number): Visit {
  if (word >> 8 === 0) return Visit.Skipped;
  if (isBuilt(selector, word >> 8)) return Visit.Built;
  const first = word & 0xff;
  return first === Char.OpenBrace ? Visit.Object : first === Char.OpenBracket ? Visit.Array : Visit.Passed;
}

export abstract class Selection {
  /** The innermost match that has not ended. */
  current: Match | undefined;
  protected readonly selector: Selector;

  constructor(selector: Selector) {
    this.selector = selector;
  }

  /** Has the scanner follow the selector. */
  load(): void {
    loadSelector(this.selector);
  }

  /** `word` and `index` are the two words that follow an `Enter` event: see assembly/shared/tape.ts. */
  enter(containers: OpenContainers, start: number, word: number, index: number): void {
    const state = word >> 8;
    const isNamed = index === Member.Named;
    const match: Match = {
      parent: this.current,
      state,
      visit: visitOf(this.selector, word),
      key: isNamed ? (containers.values.pop() as string) : index,
      keyStart: isNamed ? containers.start : start,
      start,
      end: start,
      members: undefined,
      length: 0,
      value: null,
    };
    this.current = match;
    if (state !== 0) this.onStart(match);
  }

  leave(containers: OpenContainers, end: number, length: number): void {
    const match = this.current as Match;
    this.current = match.parent;
    if (match.visit === Visit.Skipped) return;
    match.end = end;
    if (match.visit === Visit.Built) match.value = containers.values.pop();
    else if (match.visit === Visit.Array) match.length = length;
    this.onEnd(match);
  }

  /** The input ends here, and `containers` has what there is of the current value. */
  cutOff(containers: OpenContainers, end: number): void {
    if (this.current?.visit === Visit.Built && containers.values.length > 0) this.leave(containers, end, 0);
    this.accept();
  }

  /** The record has proved good. */
  accept(): void {}

  protected abstract onStart(match: Match): void;
  protected abstract onEnd(match: Match): void;
}

// Edits a value. A container is copied when an edit first goes into it, so the caller's is never written to.
import { isArray, isContainer, type Members } from "../values/kinds.js";
import { setOwn } from "../values/own.js";
import { childAt } from "../values/pointer.js";
import { isOrdinary, type Reader } from "../values/reader.js";
import type { Container, Draft } from "./draft.js";

/** A held value, and where a copy of it has to go. */
interface Slot {
  held: unknown;
  readonly owner?: object;
  readonly step?: string;
}

class ValueContainer implements Container<Slot> {
  readonly isArray: boolean;
  readonly #own: object;
  readonly #reader: Reader;

  constructor(own: object, reader: Reader) {
    this.isArray = Array.isArray(own);
    this.#own = own;
    this.#reader = reader;
  }

  get length(): number {
    return (this.#own as unknown[]).length;
  }

  get(step: string): Slot | undefined {
    const held = childAt(this.#own, step, this.#reader);
    return held === undefined ? undefined : { held, owner: this.#own, step };
  }

  getAll(step: string): Slot[] {
    const slot = this.get(step);
    return slot ? [slot] : [];
  }

  put(step: string, { held }: Slot): void {
    setOwn(this.#own, step, held);
  }

  insert(index: number, { held }: Slot): void {
    (this.#own as unknown[]).splice(index, 0, held);
  }

  remove(step: string): void {
    if (this.isArray) (this.#own as unknown[]).splice(Number(step), 1);
    else delete (this.#own as Members)[step];
  }
}

export class ValueDraft implements Draft<Slot> {
  #root: Slot;
  readonly #reader: Reader;
  /** The copies made here that stand in one place only, and so may be written to. */
  readonly #owned = new Set<unknown>();

  constructor(held: unknown, reader: Reader) {
    this.#root = { held };
    this.#reader = reader;
  }

  get root(): Slot {
    return this.#root;
  }

  set root({ held }: Slot) {
    this.#root = { held };
  }

  open(slot: Slot): Container<Slot> | undefined {
    const reader = this.#reader;
    if (!this.#owned.has(slot.held)) {
      const seen = reader.see(slot.held);
      if (!isContainer(seen)) return undefined;
      slot.held = isArray(seen) ? [...reader.elements(seen)] : { ...reader.members(seen as Members) };
      this.#owned.add(slot.held);
      if (slot.owner) setOwn(slot.owner, slot.step!, slot.held);
    }
    return new ValueContainer(slot.held as object, reader);
  }

  make(held: unknown): Slot {
    return { held };
  }

  /** Both places share the value, until an edit goes into one of them. */
  copy({ held }: Slot): Slot {
    for (const pending = [held]; pending.length > 0;) {
      const next = pending.pop();
      if (this.#owned.delete(next)) for (const child of Object.values(next as object)) pending.push(child);
    }
    return { held };
  }

  read({ held }: Slot): unknown {
    return held;
  }

  finish(): unknown {
    const root = this.#root;
    // The result is a new object even if nothing was changed.
    if (isContainer(root.held) && isOrdinary(root.held)) this.open(root);
    return root.held;
  }
}

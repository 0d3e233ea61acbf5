// Edits a value. A container is copied when an edit first goes into it, so the caller's is never written to.
import { isArray, isContainer, type Members } from "../values/kinds.js";
import { setOwn } from "../values/own.js";
import { stepIndex } from "../values/pointer.js";
import { isOrdinary, type Reader } from "../values/reader.js";
import type { Container, Draft } from "./draft.js";
import { List } from "./list.js";

/** A held value, and where a copy of it has to go. */
interface Slot {
  held: unknown;
  readonly owner?: Container<Slot>;
  readonly step?: string;
}

class ValueContainer implements Container<Slot> {
  readonly isArray: boolean;
  readonly #own: object;
  readonly #elements: List<unknown> | undefined;
  readonly #reader: Reader;

  constructor(own: object, reader: Reader) {
    this.isArray = Array.isArray(own);
    this.#own = own;
    this.#elements = Array.isArray(own) ? new List(own) : undefined;
    this.#reader = reader;
  }

  get length(): number {
    return this.#elements!.length;
  }

  get(step: string): Slot | undefined {
    const held = this.isArray
      ? this.#element(stepIndex(step))
      : this.#reader.member(this.#own as Members, step);
    return held === undefined ? undefined : { held, owner: this, step };
  }

  getAll(step: string): Slot[] {
    const slot = this.get(step);
    return slot ? [slot] : [];
  }

  put(step: string, { held }: Slot): void {
    if (this.#elements) this.#elements.set(Number(step), held);
    else setOwn(this.#own, step, held);
  }

  insert(index: number, { held }: Slot): void {
    this.#elements!.insert(index, held);
  }

  remove(step: string): void {
    if (this.#elements) this.#elements.remove(Number(step));
    else delete (this.#own as Members)[step];
  }

  /** Until this is called, an array may lack the latest changes. */
  flush(): void {
    this.#elements?.flush();
  }

  #element(index: number): unknown {
    if (index < 0 || index >= this.length) return undefined;
    return this.#reader.hold(this.#elements!.get(index), index) ?? null;
  }
}

export class ValueDraft implements Draft<Slot> {
  #root: Slot;
  readonly #reader: Reader;
  /** The copies made here that stand in one place only, and so may be written to. */
  readonly #owned = new Map<unknown, ValueContainer>();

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
      this.#owned.set(slot.held, new ValueContainer(slot.held as object, reader));
      slot.owner?.put(slot.step!, slot);
    }
    return this.#owned.get(slot.held);
  }

  make(held: unknown): Slot {
    return { held };
  }

  /** Both places share the value, until an edit goes into one of them. */
  copy({ held }: Slot): Slot {
    for (const own of this.#flush(held)) this.#owned.delete(own);
    return { held };
  }

  read({ held }: Slot): unknown {
    this.#flush(held);
    return held;
  }

  finish(): unknown {
    const root = this.#root;
    // The result is a new object even if nothing was changed.
    if (isContainer(root.held) && isOrdinary(root.held)) this.open(root);
    for (const container of this.#owned.values()) container.flush();
    return root.held;
  }

  /** Brings the copies in a value up to date, and lists them. */
  #flush(held: unknown): unknown[] {
    const copies = this.#owned.has(held) ? [held] : [];
    // The loop also reaches the copies that it adds.
    for (const own of copies) {
      this.#owned.get(own)!.flush();
      for (const child of Object.values(own as object)) if (this.#owned.has(child)) copies.push(child);
    }
    return copies;
  }
}

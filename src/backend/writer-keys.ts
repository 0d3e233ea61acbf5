// Keys that the writer already holds in quotes, so that a repeated key is one tape entry and no text.
// Only keys that every style writes alike are kept, so all calls share them.
import { WriterSize } from "../../assembly/shared/writer-layout.js";
import { keyBytes } from "./writer-memory.js";

/** The slot of no key. */
export const NO_SLOT = 0;

const LONGEST_KEY = WriterSize.KeySlot - 3;
const NEEDS_NO_ESCAPE = /^[ !#-.0-[\]-~]*$/;

const slots = new Map<string, number>();
// `NO_SLOT` is a right answer for any key, so its entry may be any string.
const keys: string[] = [""];
/** For each slot, the slots of the last two keys that came next. */
const successors = new Uint16Array(WriterSize.Keys * 2);

function addKey(key: string): number {
  const slot = keys.length;
  if (slot === WriterSize.Keys || key.length > LONGEST_KEY || !NEEDS_NO_ESCAPE.test(key)) return NO_SLOT;
  let at = slot * WriterSize.KeySlot;
  keyBytes[at++] = key.length + 2;
  keyBytes[at++] = 0x22;
  for (let i = 0; i < key.length; i++) keyBytes[at++] = key.charCodeAt(i);
  keyBytes[at] = 0x22;
  keys.push(key);
  slots.set(key, slot);
  return slot;
}

function learnSuccessor(key: string, previous: number): number {
  const slot = slots.get(key) ?? addKey(key);
  successors[previous * 2 + 1] = successors[previous * 2];
  successors[previous * 2] = slot;
  return slot;
}

/** The slot of `key`, or `NO_SLOT`. The slot of the key before it usually saves the look-up. */
export function findKeySlot(key: string, previous: number): number {
  const likeliest = successors[previous * 2];
  if (keys[likeliest] === key) return likeliest;
  const other = successors[previous * 2 + 1];
  return keys[other] === key ? other : learnSuccessor(key, previous);
}

export function areKeySlotsFull(): boolean {
  return keys.length === WriterSize.Keys;
}

/** Forgets every key. No tape may be under way. */
export function clearKeySlots(): void {
  successors.fill(NO_SLOT, 0, keys.length * 2);
  keys.length = 1;
  slots.clear();
}

// Keys that the writer already holds in quotes, so that a repeated key is one tape entry and no text.
// Only keys that every style writes alike are kept, so all calls share them.
import { Entry, Token, WriterSize } from "../../../assembly/shared/writer-layout.js";
import { keyBytes } from "./views.js";

const LONGEST_KEY = WriterSize.KeySlot - 4;
const NEEDS_NO_ESCAPE = /^[ !#-.0-[\]-~]*$/;

/** A key, linked to the last two that came after it. Following a link saves the look-up. */
export class CachedKey {
  readonly key: string = "";
  /** Its entry on the tape, or zero if it must be written as text. */
  readonly word: number = 0;
  next: CachedKey = this;
  other: CachedKey = this;

  constructor(key: string, word: number) {
    this.key = key;
    this.word = word;
  }
}

/** Stands for every key that is not cached, and for the start of a document. */
export const UNCACHED = /* @__PURE__ */ new CachedKey("", 0);

const cache = new Map<string, CachedKey>();

function addKey(key: string): CachedKey {
  const slot = cache.size;
  if (slot === WriterSize.Keys || key.length > LONGEST_KEY || !NEEDS_NO_ESCAPE.test(key)) return UNCACHED;
  const text = `"${key}":`;
  const start = slot * WriterSize.KeySlot;
  keyBytes[start] = text.length;
  for (let i = 0; i < text.length; i++) keyBytes[start + 1 + i] = text.charCodeAt(i);
  const cached = new CachedKey(key, Entry.Mark | (slot << Entry.PayloadShift) | Token.Key);
  cache.set(key, cached);
  return cached;
}

/** Finds a key that is neither link of the one before it, and makes it the first. */
export function linkKey(previous: CachedKey, key: string): CachedKey {
  previous.other = previous.next;
  return (previous.next = cache.get(key) ?? addKey(key));
}

export function isKeyCacheFull(): boolean {
  return cache.size === WriterSize.Keys;
}

/** Forgets every key. No tape may be under way. */
export function clearKeyCache(): void {
  UNCACHED.next = UNCACHED.other = UNCACHED;
  cache.clear();
}

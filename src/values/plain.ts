// Plain data: a value that is in its JSON form at every level.
import { isArray, isContainer, type Members } from "./kinds.js";
import { setOwn } from "./own.js";
import { RawJson } from "./raw-json.js";
import { isOrdinary, type Reader } from "./reader.js";

/** Deeper data is copied unchecked, which keeps the check's stack small and ends it on a cycle. */
const CHECKED_LEVELS = 64;

function isPlainData(value: unknown, levels: number): boolean {
  if (typeof value === "number") return Number.isFinite(value);
  if (typeof value !== "object") return typeof value !== "function" && typeof value !== "symbol";
  if (value === null || value instanceof RawJson) return true;
  if (levels === 0 || !isOrdinary(value)) return false;
  for (const child of Array.isArray(value) ? value : Object.values(value)) {
    if (!isPlainData(child, levels - 1)) return false;
  }
  return true;
}

/**
 * A held value as data that the encoder writes without options: itself if it is such, else a copy.
 * What is shared or cyclic stays so. What lies below `maxDepth` is left out, as the encoder stops before it.
 */
export function toPlainData(held: unknown, reader: Reader, maxDepth: number): unknown {
  if (reader.isDecoded || isPlainData(held, CHECKED_LEVELS)) return held;
  const copies = new Map<object, { copy: object; depth: number }>();
  const copyOf = (child: unknown, depth: number): unknown => {
    const seen = child instanceof RawJson ? child : reader.see(child);
    if (!isContainer(seen)) return seen;
    if (!copies.has(seen)) copies.set(seen, { copy: isArray(seen) ? [] : {}, depth });
    return copies.get(seen)!.copy;
  };

  const result = copyOf(held, 0);
  // The loop also reaches the entries that it adds.
  for (const [seen, { copy, depth }] of copies) {
    if (depth > maxDepth) break;
    if (isArray(seen)) {
      for (const element of reader.elements(seen)) (copy as unknown[]).push(copyOf(element, depth + 1));
    } else {
      for (const [name, member] of Object.entries(reader.members(seen as Members))) {
        setOwn(copy, name, copyOf(member, depth + 1));
      }
    }
  }
  return result;
}

import { isArray, isContainer, kindOf, type Members } from "./kinds.js";
import { order } from "./order.js";
import type { Reader } from "./reader.js";

/** Gives zero for two equal numbers, each a double, a `bigint` or a `RawJson`. */
type CompareNumbers = (left: never, right: never) => number;

// Visited pairs are recorded, to end cycles, only once a comparison has grown large: most are small.
const PAIRS_BEFORE_REMEMBERING = 256;

function equalLeaves(left: unknown, right: unknown, compareNumbers: CompareNumbers): boolean {
  if (left === right) return true;
  if (typeof left === typeof right && typeof left !== "object") return false;
  if (kindOf(left) !== "number" || kindOf(right) !== "number") return false;
  return compareNumbers(left as never, right as never) === 0;
}

/** Pushes the pairs of children that must be equal. False if the containers differ already. */
function pairChildren(left: object, right: object, reader: Reader, pending: unknown[]): boolean {
  if (isArray(left) || isArray(right)) {
    if (!isArray(left) || !isArray(right) || left.length !== right.length) return false;
    for (let index = 0; index < left.length; index++) {
      pending.push(reader.element(left, index), reader.element(right, index));
    }
    return true;
  }
  const names = reader.names(left as Members);
  if (names.length !== reader.lengthOf(right)) return false;
  for (const name of names) {
    pending.push(reader.hold((left as Members)[name], name), reader.member(right as Members, name));
  }
  return true;
}

/**
 * JSON equality of two held values. It does not recurse, and takes each pair of containers once, so cycles end.
 * By default a number with a fraction or an exponent counts as its nearest double.
 */
export function equal(
  first: unknown,
  second: unknown,
  reader: Reader,
  compareNumbers: CompareNumbers = order,
): boolean {
  if (typeof first === "string" && typeof second === "string") return first === second;
  const seen = reader.see(first);
  if (!isContainer(seen)) return equalLeaves(seen, reader.see(second), compareNumbers);
  const pending: unknown[] = [first, second];
  let partners: Map<object, Set<object>> | undefined;
  let pairs = 0;
  while (pending.length > 0) {
    const right = reader.see(pending.pop());
    const left = reader.see(pending.pop());
    if (left === right || !isContainer(left) || !isContainer(right)) {
      if (!equalLeaves(left, right, compareNumbers)) return false;
      continue;
    }
    if (++pairs > PAIRS_BEFORE_REMEMBERING) {
      partners ??= new Map();
      const known = partners.get(left) ?? new Set();
      if (known.has(right)) continue;
      partners.set(left, known.add(right));
    }
    if (!pairChildren(left, right, reader, pending)) return false;
  }
  return true;
}

import { RawJson } from "../values/raw-json.js";
import { compareStrings, isArray, isContainer, isPlain, numberOf, type Members } from "./model.js";

// Small comparisons, the usual kind, are spared the cost of remembering.
const PAIRS_BEFORE_REMEMBERING = 256;

function equalLeaves(left: unknown, right: unknown): boolean {
  if (left === right) return true;
  if (typeof left === "string" || typeof right === "string") return false;
  if (order(left, right) === 0) return true;
  return left instanceof RawJson && right instanceof RawJson && left.text === right.text;
}

/** Pushes the pairs of children that must be equal. False if the containers differ already. */
function pairChildren(left: object, right: object, pending: unknown[]): boolean {
  if (isArray(left) || isArray(right)) {
    if (!isArray(left) || !isArray(right) || left.length !== right.length) return false;
    for (let index = 0; index < left.length; index++) pending.push(left[index], right[index]);
    return true;
  }
  const names = Object.keys(left);
  if (names.length !== Object.keys(right).length) return false;
  for (const name of names) {
    if (!Object.hasOwn(right, name)) return false;
    pending.push((left as Members)[name], (right as Members)[name]);
  }
  // What a Date or a Map holds is out of sight, so two of them cannot be called equal.
  return names.length > 0 || (isPlain(left) && isPlain(right));
}

/** JSON equality. It does not recurse, and takes each pair of containers once, so cycles end. */
export function equal(first: unknown, second: unknown): boolean {
  if (!isContainer(first) || !isContainer(second)) return equalLeaves(first, second);
  const pending: unknown[] = [first, second];
  let partners: Map<object, Set<object>> | undefined;
  let pairs = 0;
  while (pending.length > 0) {
    const right = pending.pop();
    const left = pending.pop();
    if (left === right || !isContainer(left) || !isContainer(right)) {
      if (!equalLeaves(left, right)) return false;
      continue;
    }
    if (++pairs > PAIRS_BEFORE_REMEMBERING) {
      partners ??= new Map();
      const known = partners.get(left) ?? new Set();
      if (known.has(right)) continue;
      partners.set(left, known.add(right));
    }
    if (!pairChildren(left, right, pending)) return false;
  }
  return true;
}

/** Negative, zero or positive for two numbers or two strings. `NaN` for values that have no order. */
export function order(left: unknown, right: unknown): number {
  if (typeof left === "string") return typeof right === "string" ? compareStrings(left, right) : NaN;
  const leftNumber = numberOf(left) ?? NaN;
  const rightNumber = numberOf(right) ?? NaN;
  if (leftNumber < rightNumber) return -1;
  if (leftNumber > rightNumber) return 1;
  return leftNumber <= rightNumber ? 0 : NaN;
}

export const COMPARATOR = /[=!]=|[<>]=?/y;

/** The comparisons of RFC 9535, by operator. */
export const COMPARISONS: Readonly<Record<string, (left: unknown, right: unknown) => boolean>> = {
  "==": equal,
  "!=": (left, right) => !equal(left, right),
  "<": (left, right) => order(left, right) < 0,
  ">": (left, right) => order(left, right) > 0,
  "<=": (left, right) => order(left, right) < 0 || equal(left, right),
  ">=": (left, right) => order(left, right) > 0 || equal(left, right),
};

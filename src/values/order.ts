// The order of values that are in their JSON form.
import { numberOf } from "./kinds.js";

/** Orders strings by code point. `<` goes by UTF-16 unit, and so puts U+10000 before U+FFFF. */
export function compareStrings(left: string, right: string): number {
  const shared = Math.min(left.length, right.length);
  for (let index = 0; index < shared; index++) {
    if (left.charCodeAt(index) !== right.charCodeAt(index)) {
      return left.codePointAt(index)! - right.codePointAt(index)!;
    }
  }
  return left.length - right.length;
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

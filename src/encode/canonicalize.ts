import type { Backend } from "../backend/instance.js";
import { EncodeError } from "./error.js";
import { sortKeys } from "./key-order.js";
import { NativeRules } from "./native-rules.js";
import { Refusal } from "./rules.js";

/** RFC 8785: `JSON.stringify` with sorted keys, where every number is a finite double. */
class CanonicalRules extends NativeRules {
  override keysOf(object: object): readonly string[] {
    return sortKeys(Object.keys(object), false);
  }

  // Raw text has its own spacing, spelling and key order, none of which may stay.
  protected override convertRaw(text: string): unknown {
    const value: unknown = JSON.parse(text);
    return typeof value === "number" ? this.convertNumber(value) : value;
  }

  protected override convertNumber(value: number | bigint): unknown {
    const double = Number(value);
    if (!Number.isFinite(double))
      return new Refusal("NON_FINITE", `expected a finite number, found ${double}`);
    if (typeof value === "number" || BigInt(double) === value) return double;
    return new Refusal(
      "INEXACT_NUMBER",
      "found a bigint that no double equals",
      "RFC 8785 wants it as a string",
    );
  }
}

const RULES = new CanonicalRules();

/** The RFC 8785 text of a value. */
export function canonicalizeOn(value: unknown, backend: Backend): string {
  const text = RULES.textOf(value, 0, backend);
  if (text !== undefined) return text;
  throw new EncodeError("UNKNOWN_TYPE", `expected a JSON value, found ${typeof value}`, "");
}

import type { Backend } from "../../backend/index.js";
import { significantDigits, survives } from "../../values/decimal.js";
import { EncodeError } from "../error.js";
import { sortKeys } from "./key-order.js";
import { TextOutput } from "../output.js";
import { NativeRules } from "./native.js";
import { Unwritable } from "./rules.js";

type Parse = (text: string) => unknown;

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi;
/** Any double can be named in this many digits, and the RFC's own example rounds such a fraction. */
const DOUBLE_DIGITS = 17;

/** Whether the text of a finite number says more than its double can. */
function losesDigits(text: string): boolean {
  const double = Number(text);
  if (!Number.isFinite(double) || survives(text, double)) return false;
  const digits = significantDigits(text);
  const isUnsafe = Math.abs(double) > Number.MAX_SAFE_INTEGER;
  if (!isUnsafe && double !== 0 && digits.length <= DOUBLE_DIGITS) return false;
  // oxlint-disable-next-line number-arg-out-of-range -- the limit has been 100 since ES2018
  return digits !== significantDigits(isUnsafe ? String(BigInt(double)) : double.toPrecision(100));
}

function inexact(found: string): Unwritable {
  return new Unwritable(
    "INEXACT_NUMBER",
    `found ${found}, which no double equals`,
    "RFC 8785 wants it as a string",
  );
}

/** RFC 8785: `JSON.stringify` with sorted keys, where every number is a finite double. */
class CanonicalRules extends NativeRules {
  readonly #parse: Parse;

  constructor(parse: Parse) {
    super();
    this.#parse = parse;
  }

  override keysOf(object: object): readonly string[] {
    return sortKeys(Object.keys(object), false);
  }

  // Raw text has its own spacing, spelling and key order, none of which may stay.
  protected override convertRaw(text: string): unknown {
    for (const [token] of text.matchAll(STRING_OR_NUMBER)) {
      if (token[0] === '"' || !losesDigits(token)) continue;
      return inexact(token.length > 40 ? `${token.slice(0, 40)}…` : token);
    }
    const value = this.#parse(text);
    return typeof value === "number" ? this.convertNumber(value) : value;
  }

  protected override convertNumber(value: number | bigint): unknown {
    const double = Number(value);
    if (!Number.isFinite(double))
      return new Unwritable("NON_FINITE", `expected a finite number, found ${double}`);
    if (typeof value === "number" || BigInt(double) === value) return double;
    return inexact("a bigint");
  }
}

/** The RFC 8785 text of a value. `parse` reads raw text: V8 14 can give an escaped key the name of another. */
export function canonicalizeOn(value: unknown, backend: Backend, parse: Parse): string {
  const text = new CanonicalRules(parse).write(value, 0, backend, new TextOutput());
  if (text !== undefined) return text;
  throw new EncodeError("UNKNOWN_TYPE", `expected a JSON value, found ${typeof value}`, "");
}

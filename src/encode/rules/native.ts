import { Size } from "../../../assembly/shared/layout.js";
import type { Backend } from "../../backend/index.js";
import { RawJson } from "../../values/raw-json.js";
import { isBoxedKey, rawTextOf, unwrapPrimitive } from "../../values/classes.js";
import type { Output } from "../output.js";
import { type Rules, Verbatim } from "./rules.js";
import { Tape } from "../tape.js";
import { walk } from "../walk.js";

export type ReplacerFunction = (this: never, key: string, value: never) => unknown;

/** The keys that an array given as a replacer lists. */
export function listedKeys(replacer: readonly unknown[]): string[] {
  const keys = new Set<string>();
  for (let i = 0, { length } = replacer; i < length; i++) {
    const item = replacer[i];
    if (typeof item === "string" || typeof item === "number" || isBoxedKey(item)) keys.add(String(item));
  }
  return [...keys];
}

/** The `toJSON` that `JSON.stringify` would call. That of a `RawJson` is meant for the engine. */
export function nativeToJson(value: unknown): ((key: string) => unknown) | undefined {
  if (typeof value === "object" ? value === null : typeof value !== "function" && typeof value !== "bigint")
    return undefined;
  const { toJSON } = value as { toJSON?: unknown };
  const isCalled = typeof toJSON === "function" && toJSON !== RawJson.prototype.toJSON;
  return isCalled ? (toJSON as (key: string) => unknown) : undefined;
}

/** The rules of `JSON.stringify` (ECMA-262, SerializeJSONProperty), with `bigint` and `RawJson` added. */
export class NativeRules implements Rules {
  readonly maxDepth: number = Size.Depth;
  readonly convertsScalars: boolean;
  readonly tracksSources = false;
  readonly #replacer: ReplacerFunction | undefined;
  readonly #allowedKeys: readonly string[] | undefined;

  constructor(replacer?: ReplacerFunction, allowedKeys?: readonly string[]) {
    this.convertsScalars = replacer !== undefined;
    this.#replacer = replacer;
    this.#allowedKeys = allowedKeys;
  }

  convert(value: unknown, key: string | number, holder: object | undefined): unknown {
    const toJSON = nativeToJson(value);
    if (toJSON !== undefined) value = toJSON.call(value, String(key));
    if (this.#replacer !== undefined)
      value = this.#replacer.call(holder as never, String(key), value as never);
    if (typeof value === "object" && value !== null) {
      if (Array.isArray(value)) return value;
      const prototype = Object.getPrototypeOf(value) as object | null;
      if (prototype === Object.prototype) return value;
      const text = rawTextOf(value, prototype);
      if (text !== undefined) return this.convertRaw(text);
      value = unwrapPrimitive(value);
    }
    if (typeof value === "number" || typeof value === "bigint") return this.convertNumber(value);
    return typeof value === "function" || typeof value === "symbol" ? undefined : value;
  }

  keysOf(object: object): readonly string[] {
    return this.#allowedKeys ?? Object.keys(object);
  }

  protected convertRaw(text: string): unknown {
    return new Verbatim(text);
  }

  protected convertNumber(value: number | bigint): unknown {
    return typeof value === "bigint" || Number.isFinite(value) ? value : null;
  }

  /** The text of a value, or `undefined` if it has none. */
  write<Result>(value: unknown, style: number, backend: Backend, output: Output<Result>): Result | undefined {
    const tape = new Tape(backend, style, output);
    try {
      const converted = this.convert(value, "", this.#replacer && { "": value });
      if (converted === undefined) return undefined;
      walk(converted, value, this, tape);
      return tape.finish();
    } finally {
      tape.release(false);
    }
  }
}

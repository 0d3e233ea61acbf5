import type { Backend } from "../backend/index.js";

/** A class that `("name")[...]` may be thawed into. */
export interface Thawable {
  THAW?(serialiser: "JSON", ...values: never[]): unknown;
}

/** Gets each decoded value, innermost first, and returns its replacement or `undefined` to delete it. `context` comes where the engine has it. */
// A method's parameters are bivariant, so a reviver may declare the types that it expects.
export type Reviver = {
  revive(this: Record<string, unknown>, key: string, value: unknown, context?: { source?: string }): unknown;
}["revive"];

/** What the decoder needs to know, with every default filled in. Never changed once made. */
export interface DecodeSettings {
  readonly backend: Backend;
  /** Bytes are UTF-8 unless a byte order mark says otherwise. */
  readonly utf8: boolean;
  readonly relaxed: boolean;
  readonly loose: boolean;
  readonly allowBarekey: boolean;
  readonly allowSinglequote: boolean;
  readonly json5: boolean;
  readonly allowPartial: boolean;
  readonly allowTags: boolean;
  readonly allowNonref: boolean;
  readonly allowBignum: boolean;
  /** JavaScript's rules, for `parse` and `stringify`: an unsafe integer is rounded, unless `allowBignum` is on. Not an option. */
  readonly isNative: boolean;
  /** Give a `RawJson` for each number that JavaScript would spell differently. Not an option. */
  readonly keepNumberText: boolean;
  /** Gets each object that may have a key such as "2", with its keys as they came, and gives its stand-in. Not an option, and not for use with filters. */
  readonly orderKeys:
    | ((object: Record<string, unknown>, keys: readonly (string | number)[]) => Record<string, unknown>)
    | undefined;
  /** False in `raw`, whose errors must not suggest giving it an option. Not an option. */
  readonly takesOptions: boolean;
  readonly shrink: boolean;
  readonly maxDepth: number;
  /** In bytes, a string being measured as UTF-8. Zero for no limit. */
  readonly maxSize: number;
  readonly duplicateKeys: "last" | "first" | "error";
  readonly protoKeys: "keep" | "drop" | "error";
  readonly reviver: Reviver | undefined;
  readonly invalidUnicode: "error" | "replace" | "keep";
  readonly nonFinite: "error" | "null" | "string" | "literal";
  readonly booleanValues: readonly [no: unknown, yes: unknown] | undefined;
  readonly filterJsonObject: ((object: Record<string, unknown>) => unknown) | undefined;
  readonly filterJsonSingleKeyObject: ReadonlyMap<string, (value: unknown) => unknown> | undefined;
  readonly tags: ReadonlyMap<string, Thawable> | undefined;
}

/** Turns off all that puts the caller's own values into a result. */
export const NO_HOOKS = {
  booleanValues: undefined,
  filterJsonObject: undefined,
  filterJsonSingleKeyObject: undefined,
  reviver: undefined,
} as const;

/** Whether decoding puts values of the caller's own into the result. */
export function hasHooks(settings: DecodeSettings): boolean {
  const { booleanValues, filterJsonObject, filterJsonSingleKeyObject, reviver, tags } = settings;
  return Boolean(
    booleanValues || filterJsonObject || filterJsonSingleKeyObject?.size || reviver || tags?.size,
  );
}

import type { Backend } from "../backend/index.js";

/** A class given to `tag`. Its instances are written under that name. */
export type TaggedClass = object;

/** What the encoder needs to know, with every default filled in. Never changed once made. */
export interface EncodeSettings {
  readonly backend: Backend;
  /** JavaScript's rules, for `stringify`. Not an option. */
  readonly isNative: boolean;
  readonly ascii: boolean;
  readonly latin1: boolean;
  readonly escapeSlash: boolean;
  readonly indent: boolean;
  /** From 0 to 15. */
  readonly indentLength: number;
  readonly spaceBefore: boolean;
  readonly spaceAfter: boolean;
  /** `undefined` is the value of `indent`. */
  readonly finalNewline: boolean | undefined;
  readonly canonical: boolean;
  /** Orders keys whatever `canonical` says. */
  readonly sortBy: ((a: string, b: string) => number) | undefined;
  readonly allowNonref: boolean;
  readonly allowUnknown: boolean;
  readonly allowBlessed: boolean;
  readonly convertBlessed: boolean;
  readonly convertBlessedUniversally: boolean;
  readonly allowTags: boolean;
  readonly shrink: boolean;
  /** At most 10,000. */
  readonly maxDepth: number;
  readonly invalidUnicode: "error" | "replace" | "keep";
  readonly nonFinite: "error" | "null" | "string" | "literal";
  /** Decimal places, a whole number from 0 to 100. `undefined` for no rounding. */
  readonly digits: number | undefined;
  readonly dates: "iso" | "epoch" | undefined;
  readonly unbox: boolean;
  readonly tags: ReadonlyMap<string, TaggedClass> | undefined;
}

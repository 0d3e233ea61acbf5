import type { Backend } from "../backend/index.js";
import type { DateFormat } from "../values/dates.js";
import type { ReplacerFunction } from "./rules/native.js";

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
  /** A string gives the characters that indent. */
  readonly space: string | number | undefined;
  readonly spaceBefore: boolean;
  readonly spaceAfter: boolean;
  /** `undefined` is the value of `indent`, and off under `space`. */
  readonly finalNewline: boolean | undefined;
  readonly canonical: boolean;
  /** Orders keys whatever `canonical` says. */
  readonly sortBy: ((a: string, b: string) => number) | undefined;
  readonly replacer: ReplacerFunction | readonly (string | number)[] | null | undefined;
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
  readonly dates: DateFormat | undefined;
  readonly unbox: boolean;
  readonly tags: ReadonlyMap<string, TaggedClass> | undefined;
}

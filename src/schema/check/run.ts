// The state of one validation, and how it reads values. Plain data never reaches the reader.
import { hasHooks } from "../../decode/index.js";
import type { Settings } from "../../options/settings.js";
import { readerFor } from "../../query/shared/reading.js";
import { ownProperty, type Members } from "../../values/kinds.js";
import { RawJson } from "../../values/raw-json.js";
import type { Reader } from "../../values/reader.js";
import { Kind, tooDeep } from "./model.js";
import type { Scope } from "./node.js";

const NO_ANCHORS: Scope = new Map();
const { propertyIsEnumerable } = Object.prototype;

export class Run {
  /** The data comes straight from the decoder, so all of it is in JSON form. */
  readonly isDecoded: boolean;
  /** The dynamic anchors in force. */
  scope: Scope = NO_ANCHORS;
  readonly #settings: Settings;
  readonly #isText: boolean;
  #reader: Reader | undefined;

  /** `isText` if the data was decoded under `settings`. */
  constructor(settings: Settings, isText: boolean) {
    this.isDecoded = isText && !hasHooks(settings);
    this.#settings = settings;
    this.#isText = isText;
  }

  get reader(): Reader {
    return (this.#reader ??= readerFor(this.#isText ? "" : null, this.#settings, { keepsNonFinite: true }));
  }

  /** The JSON form of the value under a key, or `undefined` if it has none. */
  read(value: unknown, key: string | number): unknown {
    return plainKind(value, this) === 0 ? this.reader.see(this.reader.hold(value, key)) : value;
  }

  /** The JSON form of a member of a seen object, or `undefined`. */
  member(object: Members, name: string): unknown {
    if (this.isDecoded) return ownProperty(object, name);
    return propertyIsEnumerable.call(object, name) ? this.read(object[name], name) : undefined;
  }

  /** The names of a seen object's members. */
  names(object: Members): string[] {
    return this.reader.names(object);
  }
}

/** The kind of a value that is plainly its own JSON form, or 0 if only the reader can tell. */
export function plainKind(value: unknown, run: Run): number {
  if (typeof value === "string") return Kind.STRING;
  if (typeof value === "number") {
    return Number.isInteger(value) ? Kind.INTEGER : Number.isFinite(value) ? Kind.FRACTION : 0;
  }
  if (typeof value === "boolean") return Kind.BOOLEAN;
  if (typeof value !== "object") return 0;
  return value === null ? Kind.NULL : containerKind(value, run);
}

function containerKind(value: object, { isDecoded }: Run): number {
  if (Array.isArray(value))
    return isDecoded || (value as { toJSON?: unknown }).toJSON === undefined ? Kind.ARRAY : 0;
  if (isDecoded) return value instanceof RawJson ? 0 : Kind.OBJECT;
  // A load is cached by shape, while asking for the prototype may be a call into the runtime.
  return value.constructor === Object && (value as Members).toJSON === undefined ? Kind.OBJECT : 0;
}

/** What to throw for an error from recursive work. The stack that a level takes depends on the schema. */
export function explainOverflow(error: unknown): unknown {
  const isOverflow = error instanceof Error && /call stack size|too much recursion/i.test(error.message);
  return isOverflow ? tooDeep() : error;
}

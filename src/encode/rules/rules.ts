import type { EncodeErrorCode } from "../error.js";
import type { Wording } from "../../values/wording.js";

/** What a way of encoding makes of JavaScript values: `JSON.stringify` and the coder differ only in this. */
export interface Rules {
  readonly maxDepth: number;
  /** Whether strings, finite numbers, booleans and `null` go through `convert` too. */
  readonly convertsScalars: boolean;
  /** Whether an object met inside its own conversion is a cycle. */
  readonly tracksSources: boolean;
  /**
   * What to write for a value: a string, finite number, bigint, boolean or `null`; an array; a new `Special`;
   * any other object, for its members; or `undefined` to leave a member out.
   */
  convert(value: unknown, key: string | number, holder: object | undefined): unknown;
  /** The keys to write, in order. */
  keysOf(object: object): readonly string[];
}

/** A result of `convert` that no JavaScript value stands for. */
export abstract class Special {}

/** Text to write as it is. */
export class Verbatim extends Special {
  readonly text: string;

  constructor(text: string) {
    super();
    this.text = text;
  }
}

/** An object with the given keys, or the elements of an array-like, under a tag if there is one. */
export class Container extends Special {
  readonly holder: object;
  readonly keys: readonly string[] | undefined;
  readonly tag: string | undefined;
  /** What would make a cycle if it were met again, under rules that do not track sources. */
  origin: unknown;

  constructor(holder: object, keys?: readonly string[], tag?: string) {
    super();
    this.holder = holder;
    this.keys = keys;
    this.tag = tag;
    this.origin = holder;
  }

  from(origin: unknown): this {
    this.origin = origin;
    return this;
  }
}

/** An `EncodeError` that still lacks its path, which the walk knows. */
export class Unwritable extends Special {
  readonly code: EncodeErrorCode;
  readonly reason: string;
  readonly advice: Wording | undefined;

  constructor(code: EncodeErrorCode, reason: string, advice?: Wording) {
    super();
    this.code = code;
    this.reason = reason;
    this.advice = advice;
  }
}

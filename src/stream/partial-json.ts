import { PartialScan } from "../decode/index.js";
import { resolveNativeOptions } from "../options/resolve.js";
import { type DecodeOptions, variant } from "../options/settings.js";
import { type Input, toChunk } from "../values/input.js";
import type { RawJson } from "../values/raw-json.js";

/** `T` with any member still missing, at any depth. A string or a number may be only the start of its final value. */
type DeepPartial<T> = T extends string
  ? string
  : T extends number
    ? number
    : T extends bigint | RawJson
      ? T | number
      : T extends readonly (infer Element)[]
        ? DeepPartial<Element>[]
        : T extends object
          ? { [Key in keyof T]?: DeepPartial<T[Key]> }
          : T;

/** These run the caller's code on whole values. */
const REFUSED = ["reviver", "filterJsonObject", "filterJsonSingleKeyObject", "allowTags"] as const;

const forWholeText = /* @__PURE__ */ variant({ allowPartial: false });
const forCutText = /* @__PURE__ */ variant({ allowPartial: true, allowNonref: true });

/** Reads one document that comes in pieces, such as a model's answer, by the rules of `parse`, and gives its value so far. */
export class PartialJson<T = unknown> {
  readonly #scan: PartialScan;
  #value: unknown;
  #isStale = false;
  #isEnded = false;
  #failure: { readonly error: unknown } | undefined;

  /** @throws {TypeError} For a reviver, a filter or `allowTags`. */
  constructor(options?: Omit<DecodeOptions, (typeof REFUSED)[number]>) {
    const settings = resolveNativeOptions(options);
    const refused = REFUSED.find((name) => settings[name]);
    if (refused !== undefined) {
      throw new TypeError(`PartialJson does not take the option ${refused}, which needs whole values`);
    }
    this.#scan = new PartialScan(forWholeText(settings), forCutText(settings));
  }

  /**
   * Adds a string or bytes, cut anywhere.
   * @throws {DecodeError} With its place in the whole text. Every later use of the reader throws it again.
   */
  feed(piece: Input): this {
    if (this.#failure !== undefined) throw this.#failure.error;
    if (this.#isEnded) throw new TypeError("expected no piece after end(): make a new PartialJson");
    const chunk = toChunk(piece);
    this.#isStale ||= chunk.length > 0;
    try {
      this.#scan.feed(chunk);
    } catch (error) {
      this.#fail(error);
    }
    return this;
  }

  /**
   * What `parse` with `allowPartial` gives for the text so far. A value once given never changes, and a finished
   * subtree is the same object in every later one. Reading it after a piece copies the containers that are still open.
   */
  get value(): DeepPartial<T> | undefined {
    if (this.#isStale && this.#failure !== undefined) throw this.#failure.error;
    if (this.#isStale) this.#value = this.#scan.valueSoFar();
    this.#isStale = false;
    return this.#value as DeepPartial<T> | undefined;
  }

  /**
   * The whole value.
   * @throws {DecodeError} If the text is cut off. `value` then still gives what came.
   */
  end(): T {
    if (this.#failure !== undefined) throw this.#failure.error;
    if (this.#isEnded) return this.#value as T;
    // Taken now, so that it outlasts a failure.
    void this.value;
    try {
      this.#value = this.#scan.finish();
    } catch (error) {
      this.#fail(error);
    }
    this.#isEnded = true;
    this.#scan.release();
    return this.#value as T;
  }

  #fail(error: unknown): never {
    this.#failure = { error };
    this.#scan.release();
    throw error;
  }
}

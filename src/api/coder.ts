import { usesWasm } from "../backend/index.js";
import { decode, decodePrefix } from "../decode/index.js";
import { getOption, type OptionState, setOption, setOptions, stateOf } from "../options/resolve.js";
import { type Encoded, encodeWith } from "./functions.js";
import { IncrementalParser } from "./incremental/parser.js";
import type { KeyComparator, SingleKeyFilter } from "../options/table.js";
import {
  changeSettings,
  DEFAULT_SETTINGS,
  type OptionName,
  OPTIONS,
  type Given,
  type Options,
  type OptionValues,
} from "../options/settings.js";
import type { Switch } from "../options/specs.js";
import type { Input } from "../values/input.js";

/** A class whose instances `allowTags` writes with `FREEZE("JSON")` and reads with a static `THAW("JSON", ...values)`. */
export type TaggedClass = { readonly prototype: unknown; readonly name: string };

/** The setters whose arguments are not simply the option's value. */
interface SpecialSetters {
  utf8<On extends Switch = true>(on?: On): JsonXS<On>;
  sortBy<Self>(this: Self, compare?: KeyComparator | 1): Self;
  booleanValues<Self>(this: Self, ...values: [] | [no: unknown, yes: unknown]): Self;
  filterJsonObject<Self, Narrow extends object = Record<string, unknown>>(
    this: Self,
    filter?: (object: Narrow) => unknown,
  ): Self;
  filterJsonSingleKeyObject<Self>(this: Self, key: string, filter?: SingleKeyFilter): Self;
}

type Setters = {
  [Name in keyof Options]-?: Name extends keyof SpecialSetters
    ? SpecialSetters[Name]
    : <Self>(this: Self, value?: Given[Name]) => Self;
};

type Getters = { [Name in keyof OptionValues as `get${Capitalize<Name>}`]: () => OptionValues[Name] };

type Properties = Omit<OptionValues, "pretty">;

// oxlint-disable-next-line no-unsafe-declaration-merging, no-unused-vars -- `#defineOptions` defines these
export interface JsonXS<Utf8 extends Switch = false> extends Setters, Getters {}

/**
 * A coder: a set of options, and one buffer for incremental parsing. Each option has a chainable
 * setter, which changes this coder, and a getter.
 *
 * @example
 * new JsonXS().pretty().canonical().encode({ b: 1, a: [2] });
 */
// oxlint-disable-next-line no-unsafe-declaration-merging
export class JsonXS<Utf8 extends Switch = false> {
  #state: OptionState;
  #parser: IncrementalParser | undefined;

  /** @throws On an unknown option or a bad value. */
  constructor(options?: Given & { utf8?: Utf8 | undefined }) {
    this.#state = setOptions(options);
  }

  // A static block would keep the class, and so the whole codec, in every user's bundle.
  static readonly #propertyNames = /* @__PURE__ */ this.#defineOptions();

  /** Defines each option's setter and getter, and gives the names that `property` knows. */
  static #defineOptions(): OptionName[] {
    const names = Object.keys(OPTIONS) as OptionName[];
    const define = (name: string, method: (this: JsonXS, ...values: never[]) => unknown): void => {
      Object.defineProperty(method, "name", { value: name });
      Object.defineProperty(this.prototype, name, { value: method, writable: true, configurable: true });
    };
    for (const name of names) {
      define(name, function (value: unknown = OPTIONS[name].bare) {
        return this.#set(name, value);
      });
      define(`get${name[0].toUpperCase()}${name.slice(1)}`, function () {
        return getOption(this.#state.settings, name);
      });
    }
    define("sortBy", function (compare: KeyComparator | 1 = 1) {
      return this.#set("sortBy", compare);
    });
    define("booleanValues", function (...values: unknown[]) {
      return this.#set("booleanValues", values.length > 0 ? values : undefined);
    });
    define("filterJsonSingleKeyObject", function (key: string, filter?: SingleKeyFilter) {
      if (typeof key !== "string")
        throw new TypeError("filterJsonSingleKeyObject: expected a key and a function");
      const filters = { ...this.getFilterJsonSingleKeyObject(), [key]: filter };
      if (filter === undefined) delete filters[key];
      return this.#set("filterJsonSingleKeyObject", filters);
    });
    return names.filter((name) => name !== "pretty");
  }

  #set(name: string, value: unknown): this {
    this.#state = setOption(this.#state, name, value);
    return this;
  }

  /** Whether the default backend is WebAssembly. */
  static isXs(): boolean {
    return usesWasm(DEFAULT_SETTINGS.backend);
  }

  /** Whether the default backend is plain JavaScript. */
  static isPp(): boolean {
    return !this.isXs();
  }

  /** Whether this coder runs on WebAssembly. */
  isXs(): boolean {
    return usesWasm(this.#state.settings.backend);
  }

  /** Whether this coder runs on plain JavaScript. */
  isPp(): boolean {
    return !this.isXs();
  }

  /** Every option but `pretty`, as an object that the constructor takes. */
  property(): Properties;
  /** One option's value. */
  property<Name extends keyof Properties>(name: Name): Properties[Name];
  /** An option's value, or `undefined` for `pretty` and for an unknown name. */
  property(name: string): unknown;
  /** Sets `utf8`. */
  property<On extends Switch>(name: "utf8", value: On): JsonXS<On>;
  /** Sets one option, to a value as an options object gives it. `undefined` restores the default. */
  property<Name extends OptionName>(name: Name, value: Given[Name]): this;
  property(name?: string, ...value: unknown[]): unknown {
    if (value.length > 0) return this.#set(name as string, value[0]);
    const { settings } = this.#state;
    if (name === undefined)
      return Object.fromEntries(JsonXS.#propertyNames.map((key) => [key, getOption(settings, key)]));
    const known = JsonXS.#propertyNames.find((key) => key === name);
    return known && getOption(settings, known);
  }

  /** Names a class for `allowTags`. Only classes named here are ever thawed. */
  tag(name: string, Class: TaggedClass): this {
    if (typeof name !== "string" || typeof Class !== "function")
      throw new TypeError("tag: expected a name and a class");
    const { settings } = this.#state;
    this.#state = stateOf(
      changeSettings(settings, { tags: new Map(settings.tags).set(name, Class as object) }),
    );
    return this;
  }

  /**
   * The JSON for `value`: UTF-8 bytes if `utf8` is on, else a string.
   * @throws {EncodeError}
   */
  encode(value: unknown): Encoded<Utf8> {
    return encodeWith(value, this.#state.settings) as Encoded<Utf8>;
  }

  // The type argument is an overload, so that a subclass may still override a method without one.

  /**
   * The value of one JSON document, given as a string or as bytes.
   * @throws {DecodeError}
   */
  decode(input: Input): unknown;
  decode<Value>(input: Input): Value;
  decode(input: Input): unknown {
    return decode(input, this.#state.settings);
  }

  /**
   * The first value in `input`, and how much was read: bytes for bytes, UTF-16 units for a string.
   * @throws {DecodeError}
   */
  decodePrefix(input: Input): [value: unknown, consumed: number];
  decodePrefix<Value>(input: Input): [value: Value, consumed: number];
  decodePrefix(input: Input): [value: unknown, consumed: number] {
    return decodePrefix(input, this.#state.settings);
  }

  get #incremental(): IncrementalParser {
    return (this.#parser ??= new IncrementalParser());
  }

  /** Adds a chunk to the buffer and parses nothing. A chunk may end anywhere, even inside a character. */
  incrFeed(chunk: Input): void {
    this.#incremental.feed(chunk, this.#state.settings);
  }

  /**
   * Adds `chunk`, if given, then removes and returns the first whole value, or `undefined` if there is none yet.
   * @throws {DecodeError} The bad text stays until `incrSkip` or `incrReset`.
   */
  incrParse(chunk?: Input): unknown;
  incrParse<Value>(chunk?: Input): Value | undefined;
  incrParse(chunk?: Input): unknown {
    if (chunk !== undefined) this.incrFeed(chunk);
    return this.#incremental.take(this.#state.settings, 1).at(0);
  }

  /**
   * Adds `chunk`, if given, then removes and returns all whole values.
   * @throws {DecodeError} The values before the bad one are lost; `incrParse` in a loop keeps them.
   */
  incrParseAll(chunk?: Input): unknown[];
  incrParseAll<Value>(chunk?: Input): Value[];
  incrParseAll(chunk?: Input): unknown[] {
    if (chunk !== undefined) this.incrFeed(chunk);
    return this.#incremental.take(this.#state.settings, Infinity);
  }

  /**
   * Ends the input: returns the remaining values, a last bare number too, and empties the buffer.
   * @throws {DecodeError} If a value is bad or unfinished.
   */
  incrEnd(): unknown[];
  incrEnd<Value>(): Value[];
  incrEnd(): unknown[] {
    return this.#incremental.end(this.#state.settings);
  }

  /** The unconsumed buffer, to read or replace: bytes if `utf8` is on. Throws while a value is partly scanned. */
  get incrText(): Encoded<Utf8> {
    return this.#incremental.read(this.#state.settings.utf8) as Encoded<Utf8>;
  }

  set incrText(text: Input) {
    this.#incremental.replace(text, this.#state.settings.utf8);
  }

  /** Drops what has been scanned: the bad value after an error, or the start of an unfinished one. */
  incrSkip(): void {
    this.#incremental.skip();
  }

  /** Empties the buffer. Options stay. */
  incrReset(): void {
    this.#incremental.reset();
  }
}

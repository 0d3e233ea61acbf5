import { Size } from "../../../assembly/shared/layout.js";
import { sortKeys } from "./key-order.js";
import {
  isDate,
  isMap,
  isPlainPrototype,
  isSet,
  isTypedArray,
  rawTextOf,
  unwrapPrimitive,
} from "../../values/classes.js";
import { formatDate } from "../../values/dates.js";
import { append } from "../../values/own.js";
import { option } from "../../values/wording.js";
import { Container, Unwritable, type Rules, Special, Verbatim } from "./rules.js";
import type { EncodeSettings } from "../settings.js";

export interface Blessed {
  FREEZE?: unknown;
  toJSON?: unknown;
}

export type ToJson = (this: object, key: string) => unknown;

/**
 * The `toJSON` that a program gave to a plain object, an array or a function. One that every such value
 * inherits does not count, and nor does that of Node's `Buffer`, which is written as any typed array is.
 */
export function addedToJson(value: Blessed): ToJson | undefined {
  const { toJSON } = value;
  if (typeof toJSON !== "function") return undefined;
  const builtIns: (Blessed | undefined)[] = [Object.prototype, Array.prototype, globalThis.Buffer?.prototype];
  return builtIns.some((prototype) => prototype?.toJSON === toJSON) ? undefined : (toJSON as ToJson);
}

/** Carries a result through a second `convert`: the walk takes an unchanged value for the caller's own. */
class Converted {
  readonly result: Special;

  constructor(result: Special) {
    this.result = result;
  }
}

/** Whether JSON text is an array or an object. */
export function isContainerText(text: string): boolean {
  return /^\s*[[{]/.test(text);
}

/** The list that a converted value writes, if it has exactly one element. */
export function singleElementList(converted: unknown): unknown[] | undefined {
  const isList =
    converted instanceof Container && converted.keys === undefined && converted.tag === undefined;
  const list = (isList ? converted.holder : converted) as unknown[];
  return (isList || Array.isArray(list)) && list.length === 1 ? list : undefined;
}

/** Whether a converted value is written without brackets. */
export function isScalar(converted: unknown): boolean {
  if (converted instanceof Verbatim) return !isContainerText(converted.text);
  return typeof converted !== "object" || converted === null;
}

function classOf(value: object): { name?: unknown } | undefined {
  return (Object.getPrototypeOf(value) as object).constructor;
}

function classNameOf(value: object): string {
  const name = classOf(value)?.name;
  return typeof name === "string" ? name : "";
}

function describeInstance(value: object): string {
  return `an instance of ${classNameOf(value) || "a class without a name"}`;
}

/** The rules of JSON::XS, under a coder's settings. */
export class CoderRules implements Rules {
  readonly maxDepth: number;
  readonly convertsScalars: boolean;
  readonly tracksSources: boolean = true;
  readonly #takesContainers: boolean;
  readonly #callsToJson: boolean;
  readonly #sorts: boolean;
  protected readonly settings: EncodeSettings;

  constructor(settings: EncodeSettings) {
    this.maxDepth = settings.maxDepth;
    this.convertsScalars = settings.digits !== undefined;
    this.#takesContainers = !settings.unbox;
    this.#callsToJson = settings.convertBlessed;
    this.#sorts = settings.canonical || settings.sortBy !== undefined;
    this.settings = settings;
  }

  convert(value: unknown, key: string | number): unknown {
    if (this.#takesContainers && typeof value === "object" && value !== null) {
      const isPlain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
      if (isPlain && !(this.#callsToJson && "toJSON" in value)) return value;
    }
    return this.#convertRare(value, key);
  }

  keysOf(object: object): readonly string[] {
    return this.#sorts ? this.order(Object.keys(object)) : Object.keys(object);
  }

  #convertRare(value: unknown, key: string | number): unknown {
    const converted = this.convertAny(value, key);
    return this.settings.unbox ? this.#unbox(converted) : converted;
  }

  protected order(keys: string[]): readonly string[] {
    const { sortBy, canonical } = this.settings;
    if (sortBy !== undefined) return keys.sort(sortBy);
    return canonical ? sortKeys(keys, true) : keys;
  }

  protected convertAny(value: unknown, key: string | number, lastCalled?: ToJson): unknown {
    for (let conversions = 0; Object(value) === value; conversions++) {
      if (value instanceof Special) return value;
      if (value instanceof Converted) return value.result;
      if (conversions === Size.Depth)
        return new Unwritable("CYCLE", "found toJSON methods that never give JSON");
      const object = value as object;
      const prototype = Object.getPrototypeOf(object) as object | null;
      const text = rawTextOf(object, prototype);
      if (text !== undefined) return this.convertRaw(text);
      const isList = Array.isArray(object) || isTypedArray(object);
      if (!isList && typeof value === "object" && !isPlainPrototype(prototype)) {
        value = this.#convertBlessed(object, key);
        continue;
      }
      const toJSON = this.#callsToJson ? addedToJson(object) : undefined;
      if (toJSON === undefined && isTypedArray(object)) return new Container(object);
      if (toJSON === undefined) break;
      // A copy made by a toJSON, such as `{ ...this }`, has that method too.
      if (toJSON === lastCalled && typeof value === "object") {
        return new Container(
          object,
          isList ? undefined : this.keysOf(object).filter((name) => name !== "toJSON"),
        );
      }
      value = (lastCalled = toJSON).call(object, String(key));
    }
    if (typeof value === "number") return this.convertNumber(value);
    if (typeof value !== "function" && typeof value !== "symbol") return value;
    if (this.settings.allowUnknown) return null;
    return new Unwritable(
      "UNKNOWN_TYPE",
      `expected a JSON value, found a ${typeof value}`,
      key === "toJSON" ? "convertBlessed would call it" : "allowUnknown writes null",
    );
  }

  // The writer escapes what `ascii` and `latin1` ask for; a slash may have its backslash already.
  protected convertRaw(text: string): Verbatim {
    if (!this.settings.escapeSlash) return new Verbatim(text);
    return new Verbatim(text.replace(/\\.|\//g, (match) => (match === "/" ? "\\/" : match)));
  }

  protected convertNumber(value: number): unknown {
    const { digits, nonFinite } = this.settings;
    if (Number.isFinite(value)) {
      return digits === undefined || Number.isInteger(value) ? value : Number(value.toFixed(digits));
    }
    if (nonFinite === "null") return null;
    if (nonFinite === "string") return String(value);
    if (nonFinite === "literal") return new Verbatim(String(value));
    const advice = [option("nonFinite", "null"), ' writes null, and "string" or "literal" would accept it'];
    return new Unwritable("NON_FINITE", `expected a finite number, found ${value}`, advice);
  }

  /** One step: the result may be blessed again. */
  #convertBlessed(value: Blessed, key: string | number): unknown {
    const settings = this.settings;
    if (settings.dates !== undefined && isDate(value)) return this.convertDate(value);
    const freeze = settings.allowTags ? value.FREEZE : undefined;
    if (typeof freeze === "function") return this.tagged(value, freeze.call(value, "JSON"));
    if (settings.convertBlessed) {
      const { toJSON } = value;
      if (typeof toJSON === "function") {
        const result: unknown = toJSON.call(value, String(key));
        return result === value
          ? new Unwritable("CYCLE", "found a toJSON that returns its own object")
          : result;
      }
      if (isMap(value)) return this.convertMap(value);
      if (isSet(value)) return [...value];
      if (settings.convertBlessedUniversally) {
        const primitive = unwrapPrimitive(value);
        return primitive === value ? new Container(value, this.keysOf(value)) : primitive;
      }
    }
    if (settings.allowBlessed) return null;
    const advice = `${this.#optionFor(value)} would write it, allowBlessed writes null`;
    return new Unwritable(
      "BLESSED",
      `expected a plain object or an array, found ${describeInstance(value)}`,
      advice,
    );
  }

  #optionFor(value: Blessed): string {
    if (isDate(value)) return "dates or convertBlessed";
    if ("toJSON" in value || isMap(value) || isSet(value)) return "convertBlessed";
    return "FREEZE" in value ? "allowTags" : "convertBlessed with convertBlessedUniversally";
  }

  protected convertDate(date: Date): unknown {
    const { dates, nonFinite } = this.settings;
    const time = date.getTime();
    if (!Number.isNaN(time)) return formatDate(date, dates);
    if (nonFinite === "null") return null;
    return new Unwritable("INVALID_DATE", "found an invalid Date", 'nonFinite "null" writes null');
  }

  protected convertMap(map: Map<unknown, unknown>): Special {
    const members = Object.create(null) as Record<string, unknown>;
    // Kept apart because an object would move integer keys to the front.
    const keys: string[] = [];
    for (const [key, value] of map) {
      if (!["string", "number", "bigint", "boolean"].includes(typeof key)) {
        const found = key === null ? "null" : typeof key;
        return new Unwritable(
          "INVALID_KEY",
          `expected a string or a number as the key of a Map, found ${found}`,
        );
      }
      const name = String(key);
      if (name in members)
        return new Unwritable("INVALID_KEY", `found two keys of a Map that both read "${name.slice(0, 40)}"`);
      members[name] = value;
      append(keys, name);
    }
    return new Container(members, this.order(keys));
  }

  protected tagged(value: object, frozen: unknown): Special {
    if (!Array.isArray(frozen)) {
      return new Unwritable("INVALID_FREEZE", `expected FREEZE to return an array, found ${typeof frozen}`);
    }
    const type = classOf(value);
    for (const [tag, registered] of this.settings.tags ?? []) {
      if (registered === type) return new Container(frozen, undefined, tag);
    }
    const name = classNameOf(value);
    if (name !== "") return new Container(frozen, undefined, name);
    return new Unwritable(
      "INVALID_FREEZE",
      `found ${describeInstance(value)}`,
      "tag(name, Class) gives it one",
    );
  }

  #unbox(converted: unknown): unknown {
    const list = singleElementList(converted);
    if (list === undefined) return converted;
    const only = this.convertAny(list[0], 0) ?? null;
    if (isScalar(only)) return only;
    // The element's getter and toJSON must not run again.
    return [only instanceof Special ? new Converted(only) : only];
  }
}

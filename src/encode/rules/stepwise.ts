import {
  isDate,
  isMap,
  isPlainPrototype,
  isSet,
  isTypedArray,
  rawTextOf,
  unwrapPrimitive,
} from "../../values/classes.js";
import type { EncodeSettings } from "../settings.js";
import { addedToJson, type Blessed, CoderRules, isScalar, singleElementList, type ToJson } from "./coder.js";
import { listedKeys, nativeToJson, type ReplacerFunction } from "./native.js";
import { Container, Unwritable } from "./rules.js";

/** An element that `unbox` has converted already, and that no `toJSON` or replacer may see again. */
class Settled {
  readonly result: unknown;

  constructor(result: unknown) {
    this.result = result;
  }
}

/**
 * The steps of `JSON.stringify` under any options: `toJSON`, then the replacer, then the value's form.
 * For `stringify` with options, and for a coder that has a replacer.
 */
export class StepwiseRules extends CoderRules {
  override readonly convertsScalars: boolean;
  // A replacer may wrap the value that it was given, which is no cycle.
  override readonly tracksSources = false;
  readonly #replacer: ReplacerFunction | undefined;
  readonly #listedKeys: readonly string[] | undefined;

  constructor(settings: EncodeSettings) {
    super(settings);
    const { replacer, digits } = settings;
    this.#replacer = typeof replacer === "function" ? replacer : undefined;
    this.#listedKeys = Array.isArray(replacer) ? listedKeys(replacer) : undefined;
    this.convertsScalars = digits !== undefined || this.#replacer !== undefined;
  }

  override convert(value: unknown, key: string | number, holder?: object): unknown {
    if (!this.settings.unbox) return this.#convertOnce(value, key, holder);
    const converted = value instanceof Settled ? value.result : this.#convertOnce(value, key, holder);
    const list = singleElementList(converted);
    if (list === undefined) return converted;
    const only = this.#convertOnce(list[0], 0, list) ?? null;
    if (isScalar(only)) return only;
    return new Container([new Settled(only)]).from(converted instanceof Container ? converted.origin : list);
  }

  override keysOf(object: object): readonly string[] {
    return this.order(Object.keys(object));
  }

  protected override order(keys: string[]): readonly string[] {
    const listed = this.#listedKeys;
    if (listed === undefined) return super.order(keys);
    // JavaScript reads a listed key even if it is inherited.
    return super.order(this.settings.isNative ? [...listed] : listed.filter((key) => keys.includes(key)));
  }

  #convertOnce(value: unknown, key: string | number, holder: object | undefined): unknown {
    let toJSON: ToJson | undefined;
    if (this.#isDateToWrite(value)) {
      const written = this.convertDate(value);
      if (!(written instanceof Unwritable)) value = written;
    } else if ((toJSON = this.#toJsonOf(value)) !== undefined) {
      value = toJSON.call(value as object, String(key));
    }
    if (this.#replacer !== undefined)
      value = this.#replacer.call(holder as never, String(key), value as never);
    const form = this.settings.isNative ? this.#nativeForm(value) : this.convertAny(value, key, toJSON);
    if (form === value) return form;
    if (form instanceof Container) return form.from(value);
    return Array.isArray(form) ? new Container(form).from(value) : form;
  }

  #isDateToWrite(value: unknown): value is Date {
    return this.settings.dates !== undefined && typeof value === "object" && value !== null && isDate(value);
  }

  #toJsonOf(value: unknown): ToJson | undefined {
    const { allowTags, convertBlessed, isNative } = this.settings;
    if (allowTags && isInstance(value) && typeof value.FREEZE === "function") return undefined;
    if (isNative) return nativeToJson(value);
    const isCalled = convertBlessed && Object(value) === value && nativeToJson(value) !== undefined;
    return isCalled ? addedToJson(value as Blessed) : undefined;
  }

  #nativeForm(value: unknown): unknown {
    if (typeof value === "object" && value !== null) {
      if (Array.isArray(value)) return value;
      const prototype = Object.getPrototypeOf(value) as object | null;
      if (prototype === Object.prototype) return value;
      const text = rawTextOf(value, prototype);
      if (text !== undefined) return this.convertRaw(text);
      const primitive = unwrapPrimitive(value);
      if (primitive === value) return isInstance(value) ? this.#instanceForm(value) : value;
      value = primitive;
    }
    if (typeof value === "number") return this.convertNumber(value);
    if (typeof value !== "function" && typeof value !== "symbol") return value;
    return this.settings.allowUnknown ? null : undefined;
  }

  #instanceForm(value: Blessed): unknown {
    const { allowBlessed, allowTags, convertBlessed, convertBlessedUniversally } = this.settings;
    if (this.#isDateToWrite(value)) return this.convertDate(value);
    const freeze = allowTags ? value.FREEZE : undefined;
    if (typeof freeze === "function") return this.tagged(value, freeze.call(value, "JSON"));
    if (convertBlessed && isMap(value)) return this.convertMap(value);
    if (convertBlessed && isSet(value)) return [...value];
    return allowBlessed && !(convertBlessed && convertBlessedUniversally) ? null : value;
  }
}

function isInstance(value: unknown): value is Blessed {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  return !isPlainPrototype(Object.getPrototypeOf(value) as object | null) && !isTypedArray(value);
}

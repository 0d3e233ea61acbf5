// Tells what kind of object a value is, also when it comes from another realm.
import { RawJson } from "./raw-json.js";

const { isRawJSON } = JSON as { isRawJSON?(value: unknown): boolean };

type BuiltIn = CallableFunction | MapConstructor | SetConstructor;

/** Whether `value` is a `type`. `probe` must be a method that throws for any other receiver. */
function hasBrand(value: object, type: BuiltIn, probe: () => unknown): boolean {
  if (!(value instanceof type) && Object.prototype.toString.call(value) !== `[object ${type.name}]`)
    return false;
  try {
    probe.call(value);
    return true;
  } catch {
    return false;
  }
}

export function isDate(value: object): value is Date {
  return hasBrand(value, Date, Date.prototype.getTime);
}

export function isMap(value: object): value is Map<unknown, unknown> {
  return hasBrand(value, Map, Map.prototype.keys);
}

export function isSet(value: object): value is Set<unknown> {
  return hasBrand(value, Set, Set.prototype.keys);
}

export function isTypedArray(value: object): boolean {
  return ArrayBuffer.isView(value) && "BYTES_PER_ELEMENT" in value;
}

/** Whether objects with this prototype are plain: it is `null` or some realm's `Object.prototype`. */
export function isPlainPrototype(prototype: object | null): boolean {
  if (prototype === null || prototype === Object.prototype) return true;
  if (Object.getPrototypeOf(prototype) !== null) return false;
  const { constructor } = prototype;
  return (
    typeof constructor === "function" && constructor.name === "Object" && constructor.prototype === prototype
  );
}

/** The text of a `RawJson` or of the engine's `JSON.rawJSON`. */
export function rawTextOf(value: object, prototype: object | null): string | undefined {
  if (prototype === RawJson.prototype) return (value as RawJson).text;
  return prototype === null && isRawJSON?.(value) ? (value as { rawJSON: string }).rawJSON : undefined;
}

/** Whether a value is a `Number` or `String` object. */
export function isBoxedKey(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return (
    hasBrand(value, Number, Number.prototype.valueOf) || hasBrand(value, String, String.prototype.valueOf)
  );
}

/** The primitive in a box, got as `JSON.stringify` gets it. Any other object is returned. */
export function unwrapPrimitive(value: object): unknown {
  const isOrdinary = Object.prototype.toString.call(value) === "[object Object]";
  if (isOrdinary) return value;
  if (hasBrand(value, Number, Number.prototype.valueOf)) return +value;
  if (hasBrand(value, String, String.prototype.valueOf)) return String(value);
  for (const type of [Boolean, BigInt]) {
    const valueOf: () => unknown = type.prototype.valueOf;
    if (hasBrand(value, type, valueOf)) return valueOf.call(value);
  }
  return value;
}

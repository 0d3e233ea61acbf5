import type { DecodeError } from "../decode/index.js";
import type { DecodeOptions, EncodeOptions } from "../options/settings.js";
import { findPointerFault, splitPointer } from "../values/pointer.js";

/** How far a stream has come. */
export interface Progress {
  /** Bytes of JSON text read so far, a string being measured as UTF-8. */
  bytes: number;
  /** Values given out so far. */
  values: number;
}

/** The options of `fromNdjson`: those of decoding, and these. */
export interface NdjsonOptions extends DecodeOptions {
  /** A JSON Pointer in which `*` is any member or element. Only what it matches is built and given. */
  path?: string | undefined;
  /** Stop after this many values. */
  limit?: number | undefined;
  /** Called for each bad record of `"ndjson"` or `"seq"`, which is then skipped. Without it, the error is thrown. */
  onError?: ((error: DecodeError) => void) | undefined;
}

/** The options of `decodeStream`: those of decoding, and these. */
export interface DecodeStreamOptions extends NdjsonOptions {
  /** `"values"` (default): any number of values, touching or apart. `"ndjson"`: one a line. `"seq"`: RFC 7464. */
  format?: "values" | "ndjson" | "seq" | undefined;
  /** Called as the input is used up. */
  onProgress?: ((progress: Progress) => void) | undefined;
  /** Ends the stream with the signal's reason, and releases the source. */
  signal?: AbortSignal | undefined;
}

/** The options of `encodeStream`: those of encoding, and these. */
export interface EncodeStreamOptions extends EncodeOptions {
  /** `"ndjson"` (default): a value a line. `"seq"`: RFC 7464. `"array"`: the elements of one array. */
  format?: "ndjson" | "seq" | "array" | undefined;
  /** Ends the stream with the signal's reason, and releases the values' source. */
  signal?: AbortSignal | undefined;
}

/** A copy without what is inherited, so that a property planted on `Object.prototype` sets no option. */
export function ownOptions<Given extends object>(options: Given | undefined): Partial<Given> {
  return Object.setPrototypeOf({ ...options }, null) as Partial<Given>;
}

function refuse(name: string, expected: string, value: unknown, Fault = TypeError): never {
  const isPrimitive = Object(value) !== value;
  const found =
    typeof value === "string" ? JSON.stringify(value) : isPrimitive ? String(value) : typeof value;
  throw new Fault(`option ${name}: expected ${expected}, found ${found}`);
}

/** The format that was asked for. The first of `formats` is the default. */
export function checkFormat<Format extends string>(format: Format | undefined, formats: Format[]): Format {
  if (format === undefined) return formats[0];
  return formats.includes(format) ? format : refuse("format", `"${formats.join('" or "')}"`, format);
}

export function checkPath(path: unknown): string[] | undefined {
  if (path === undefined) return undefined;
  if (typeof path === "string" && findPointerFault(path) < 0) return splitPointer(path);
  return refuse("path", 'a JSON Pointer such as "/items/*"', path);
}

export function checkLimit(limit: unknown = Infinity): number {
  if (typeof limit === "number" && limit >= 0 && Math.floor(limit) === limit) return limit;
  return refuse("limit", "an integer from 0 up", limit, typeof limit === "number" ? RangeError : TypeError);
}

export function checkCallback<Callback>(name: string, callback: Callback): Callback {
  if (callback === undefined || typeof callback === "function") return callback;
  return refuse(name, "a function", callback);
}

export function checkSignal(signal: AbortSignal | undefined): AbortSignal | undefined {
  if (signal === undefined || typeof signal?.throwIfAborted === "function") return signal;
  return refuse("signal", "an AbortSignal", signal);
}

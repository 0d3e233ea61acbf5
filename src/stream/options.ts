import type { DecodeError } from "../decode/index.js";
import type { DecodeOptions, EncodeOptions } from "../options/settings.js";
import { abortSignal, callback, choice, code, flag, limit } from "../options/specs.js";
import { findPointerFault } from "../values/pointer.js";

/** How far a stream has come. */
export interface Progress {
  /** Bytes of JSON text read so far, a string being measured as UTF-8. */
  bytes: number;
  /** Values given out so far. */
  values: number;
}

/** The options of `fromNdjson`: those of decoding, and these. */
export interface NdjsonOptions extends DecodeOptions {
  /** One or more JSON Pointers in which `*` is any member or element. Only their matches are built, and given in document order. */
  path?: string | readonly string[] | undefined;
  /** Give each value as `{ path, value }`, where `path` is its JSON Pointer. */
  withPath?: boolean | undefined;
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

export const NDJSON_OPTIONS = {
  path: code<string | readonly string[]>('a JSON Pointer such as "/items/*", or an array of them', (given) =>
    (Array.isArray(given) ? [...given] : [given]).every(
      (path) => typeof path === "string" && findPointerFault(path) < 0,
    ),
  ),
  withPath: flag(),
  limit: limit(),
  onError: callback<(error: DecodeError) => void>(),
};

export const DECODE_STREAM_OPTIONS = {
  ...NDJSON_OPTIONS,
  format: choice(["values", "ndjson", "seq"], "values"),
  onProgress: callback<(progress: Progress) => void>(),
  signal: abortSignal(),
};

export const ENCODE_STREAM_OPTIONS = {
  format: choice(["ndjson", "seq", "array"], "ndjson"),
  signal: abortSignal(),
};

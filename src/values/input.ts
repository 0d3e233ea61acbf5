import { describe } from "./describe.js";

/** JSON text as a string, or as bytes in UTF-8, UTF-16 or UTF-32. */
export type Input = string | ArrayBufferView | ArrayBufferLike;

/** Input in one of the two forms that the scanner reads. */
export type Chunk = string | Uint8Array;

// By tag and not by `instanceof`, which fails for a buffer from another realm.
function isBuffer(value: unknown): value is ArrayBufferLike {
  const tag = Object.prototype.toString.call(value);
  return tag === "[object ArrayBuffer]" || tag === "[object SharedArrayBuffer]";
}

export function isInput(value: unknown): value is Input {
  return typeof value === "string" || ArrayBuffer.isView(value) || isBuffer(value);
}

/** The input as a string or a view of its bytes. Nothing is copied. */
export function toChunk(input: Input): Chunk {
  if (typeof input === "string" || input instanceof Uint8Array) return input;
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (isBuffer(input)) return new Uint8Array(input);
  throw new TypeError(`expected JSON as a string, a Uint8Array or an ArrayBuffer, found ${describe(input)}`);
}

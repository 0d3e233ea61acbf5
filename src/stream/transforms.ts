// Pairs of streams, like `TextDecoderStream`. A `TransformStream` would queue all that a chunk holds at
// once, and on an error drop the good values that were not yet read.
import type { Input } from "../values/input.js";
import { decodeStream } from "./decode-stream.js";
import { encodeStream } from "./encode-stream.js";
import type { DecodeStreamOptions, EncodeStreamOptions } from "./options.js";
import { readableFrom } from "./readable.js";

/** `decodeStream` for `pipeThrough`: chunks of text or bytes in, values out. */
export class DecodeStream<Value = unknown> {
  readonly readable: ReadableStream<Value>;
  readonly writable: WritableStream<Input>;

  constructor(options?: DecodeStreamOptions) {
    const { readable, writable } = new TransformStream<Input, Input>();
    const values = decodeStream<Value>(readable, options);
    this.readable = readableFrom(values.next.bind(values), values.return.bind(values));
    this.writable = writable;
  }
}

/** `encodeStream` for `pipeThrough`: values in, UTF-8 out. */
export class EncodeStream {
  readonly readable: ReadableStream<Uint8Array<ArrayBuffer>>;
  readonly writable: WritableStream<unknown>;

  constructor(options?: EncodeStreamOptions) {
    const { readable, writable } = new TransformStream<unknown, unknown>();
    this.readable = encodeStream(readable, options);
    this.writable = writable;
  }
}

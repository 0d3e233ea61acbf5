import { resolveOptions, resolveEntryOptions } from "../options/resolve.js";
import type { EncodeOptions } from "../options/settings.js";
import { type Reader, readItems, type Sequence } from "../io/index.js";
import { Framer } from "./framer.js";
import { ENCODE_STREAM_OPTIONS, type EncodeStreamOptions } from "./options.js";
import { readableFrom } from "./readable.js";

// A chunk costs a stream far more than a small value does, so values that are at hand share one.
const BATCH_VALUES = 256;
const BATCH_LENGTH = 0x10000;

const utf8 = new TextEncoder();

function* frameInBatches(values: Iterable<unknown>, framer: Framer): Generator<string, void> {
  let text = "";
  let count = 0;
  try {
    for (const value of values) {
      text += framer.frame(value);
      if (++count < BATCH_VALUES && text.length < BATCH_LENGTH) continue;
      yield text;
      text = "";
      count = 0;
    }
  } catch (error) {
    if (text !== "") yield text;
    throw error;
  }
  if (text !== "") yield text;
}

async function* toBytes<Item>(
  items: Reader<Item>,
  textOf: (item: Item) => string,
  framer: Framer,
): AsyncGenerator<Uint8Array<ArrayBuffer>, void> {
  for await (const item of items) {
    try {
      yield utf8.encode(textOf(item));
    } catch (error) {
      await items.return(error);
      throw error;
    }
  }
  const closer = framer.finish();
  if (closer !== "") yield utf8.encode(closer);
}

function isIterable(values: unknown): values is Iterable<unknown> {
  return typeof values === "object" && values !== null && Symbol.iterator in values;
}

/** Text is iterable, but nobody means a record for each letter. By tag, so that a boxed string counts. */
function refuseText(values: unknown): void {
  if (Object.prototype.toString.call(values) !== "[object String]") return;
  throw new TypeError("expected an array or another iterable of values, found a string");
}

/**
 * Encodes values as a stream of UTF-8. They are taken only as the stream is read, and their source is
 * released if it is cancelled. A value that cannot be encoded fails the stream after the good ones.
 *
 * @example
 * return new Response(encodeStream(rows, { format: "array" }));
 */
export function encodeStream(
  values: Sequence<unknown>,
  options: EncodeStreamOptions = {},
): ReadableStream<Uint8Array<ArrayBuffer>> {
  refuseText(values);
  const { settings, own } = resolveEntryOptions(options, ENCODE_STREAM_OPTIONS);
  const framer = new Framer(own.format, settings);
  const atHand = isIterable(values);
  const items = readItems(atHand ? frameInBatches(values, framer) : values, own.signal);
  const chunks = toBytes(items, atHand ? String : (value) => framer.frame(value), framer);
  return readableFrom(chunks.next.bind(chunks), items.return.bind(items));
}

/** Newline-delimited JSON: each value on a line of its own, whatever `indent` says. Bytes under `utf8`. */
export function toNdjson(
  values: Iterable<unknown>,
  options: EncodeOptions & { utf8: true },
): Uint8Array<ArrayBuffer>;
export function toNdjson(values: Iterable<unknown>, options?: EncodeOptions & { utf8?: false }): string;
export function toNdjson(
  values: Iterable<unknown>,
  options?: EncodeOptions,
): string | Uint8Array<ArrayBuffer>;
export function toNdjson(values: Iterable<unknown>, options?: EncodeOptions): string | Uint8Array {
  refuseText(values);
  if (!isIterable(values)) throw new TypeError("expected an array or another iterable of values");
  const settings = resolveOptions(options);
  const framer = new Framer("ndjson", settings);
  let text = "";
  for (const value of values) text += framer.frame(value);
  return settings.utf8 ? utf8.encode(text) : text;
}

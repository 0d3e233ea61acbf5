import { decode, hasHooks, prune } from "../../decode/index.js";
import type { Settings } from "../../options/settings.js";
import { isInput, toChunk } from "../../values/input.js";
import type { Reader } from "../../values/reader.js";
import { mayHoldUnsafeInteger, readExactly } from "./exact-numbers.js";
import type { Needs } from "./needs.js";
import type { QuerySettings } from "./options.js";
import { readerFor } from "./reading.js";
import { presentResults, type Convert } from "./results.js";
import { unboxScalars } from "./unbox.js";

/** Data, ready to be queried. */
export interface Document {
  /** The held value. A number in it may be a `bigint` or a `RawJson`: read it with `numberOf`. */
  readonly root: unknown;
  readonly reader: Reader;
  /** Set if results hold numbers that are not yet as the decoding options say. For `presentResults`. */
  readonly convert: Convert | undefined;
}

const EVERYTHING: Needs = { selectorFor: () => undefined, readsScalars: true };

/**
 * Decodes text or bytes so that every number is a number, and takes any other value as it is.
 * All of a text is checked, but the root may lack what is beyond the query's `needs`.
 */
export function openDocument(
  data: unknown,
  settings: QuerySettings,
  { selectorFor, readsScalars }: Needs = EVERYTHING,
): Document {
  const { codec, asString, sortNames, autoUnbox } = settings;
  const reader = readerFor(data, codec, { asString, sortNames, selectsNonFinite: true });
  if (!isInput(data)) {
    const held = reader.take(data, "");
    return { root: autoUnbox ? unboxScalars(held, reader) : held, reader, convert: undefined };
  }

  const text = toChunk(data);
  // A filter may replace any object on the way, so with one nothing can be skipped.
  const selector = hasHooks(codec) ? undefined : selectorFor(text);
  const build = (chosen: Settings): unknown =>
    selector ? prune(text, selector, chosen) : decode(text, chosen);
  if (!asString && (!readsScalars || codec.allowBignum || !(codec.json5 || mayHoldUnsafeInteger(text)))) {
    return { root: build(codec), reader, convert: undefined };
  }
  const { values, convert } = readExactly((exact) => [build(exact)], codec, asString);
  return { root: values[0], reader, convert };
}

/** Runs a query on data, and gives its results as the settings ask. */
export function runQuery(
  data: unknown,
  settings: QuerySettings,
  query: (document: Document) => unknown[],
): unknown[] {
  const document = openDocument(data, settings);
  return presentResults(query(document), settings, document);
}

/** The root as it was given, even if its `toJSON` gives `null`. */
export function originalRoot(data: unknown, { root }: Document): unknown {
  return root ?? (isInput(data) ? root : data);
}

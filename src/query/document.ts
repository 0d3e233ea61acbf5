import { decode } from "../decode/decode.js";
import { isInput, toChunk } from "../values/input.js";
import { mayHoldUnsafeInteger, readExactly } from "./exact-numbers.js";
import { sortedNames, type Names } from "./model.js";
import type { QuerySettings } from "./options.js";
import { presentResults, type Convert } from "./results.js";

/** Data, ready to be queried. */
export interface Document {
  /** The value. A number in it may be a `bigint` or a `RawJson`: read it with `numberOf`. */
  readonly root: unknown;
  readonly names: Names;
  /** Set if results hold numbers that are not yet as the decoding options say. For `presentResults`. */
  readonly convert: Convert | undefined;
}

/** Decodes text or bytes so that every number is a number, and takes any other value as it is. */
export function openDocument(data: unknown, settings: QuerySettings): Document {
  const { codec, asString } = settings;
  const names = settings.sortNames ? sortedNames : Object.keys;
  if (!isInput(data)) return { root: data, names, convert: undefined };

  const text = toChunk(data);
  if (!asString && (codec.allowBignum || !mayHoldUnsafeInteger(text))) {
    return { root: decode(text, codec), names, convert: undefined };
  }
  const { values, convert } = readExactly((exact) => [decode(text, exact)], codec, asString);
  return { root: values[0], names, convert };
}

/** Runs a query on data, and gives its results as the settings ask. */
export function runQuery(
  data: unknown,
  settings: QuerySettings,
  query: (document: Document) => unknown[],
): unknown[] {
  const document = openDocument(data, settings);
  return presentResults(query(document), settings, document.convert);
}

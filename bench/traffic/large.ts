// Reading a little of one large document. Runs in every host.
import { jsonpath } from "../../dist/jsonpath.js";
import { pointer } from "../../dist/pointer.js";
import { nativeThen } from "../harness/decoding.ts";
import { pointerTo, sameText, valueAt } from "./fields.ts";
import type { Document } from "../harness/document.ts";
import { work } from "./turns.ts";

/** The keys that lead to the last leaf, so that no reader can stop early. */
function lastLeaf(root: unknown) {
  const keys = [];
  let value = root;
  for (let key; typeof value === "object" && value && (key = Object.keys(value).at(-1)) !== undefined;) {
    keys.push(key);
    value = valueAt(value, [key]);
  }
  return { keys, path: pointerTo(keys), value };
}

export const RECORDS = "a megabyte of records";

export const lastLeafComparison = {
  title: "Pointer: the last leaf, from bytes",
  input: ({ bytes, value }: Document) => ({ bytes, ...lastLeaf(value) }),
  baselines: nativeThen((value, { keys }: { bytes: Uint8Array; keys: string[] }) => valueAt(value, keys)),
  contenders: { jsonxs: ({ bytes, path }: { bytes: Uint8Array; path: string }) => pointer(bytes, path) },
  check(result: unknown, document: Document) {
    const { value } = lastLeaf(document.value);
    // An unsafe integer comes as a string of digits, which the engine rounds.
    return sameText(typeof value === "number" ? Number(result) : result, value);
  },
};

const names = (records: unknown) => (records as { name: string }[]).map(({ name }) => name);

export const works = [
  work({
    title: "$[*].name, from bytes",
    accepts: ({ name }) => name === RECORDS,
    input: ({ bytes }) => ({ bytes }),
    baselines: nativeThen(names),
    contenders: { jsonxs: ({ bytes }) => jsonpath(bytes, "$[*].name") },
    check: (result, { value }) => sameText(result, names(value)),
  }),
  work(lastLeafComparison),
];

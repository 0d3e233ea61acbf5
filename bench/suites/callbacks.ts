// The options of JSON::XS that take part in decoding, from bytes, on a megabyte or more of records.
import { fromJson, JsonXS, parse } from "../../dist/index.js";
import { nativeFromBytes, nativeRevivingBytes } from "../harness/decoding.ts";
import type { Functions } from "../harness/measure.ts";
import { generatedDocuments } from "../harness/generated.ts";
import { apiRecord, compare, createDocument, createRandom } from "../harness/index.ts";
import { trafficSets } from "../traffic/sets.ts";

const CHUNK_SIZE = 16 * 1024;

const random = createRandom(1);
const withDate = (index: number) => ({ ...apiRecord(random, index), seenAt: { $date: random.int(0, 2e9) } });

const documents = [
  ...generatedDocuments((name) => ["API records", "logs", "wide records"].includes(name)),
  createDocument("records with $date", JSON.stringify(random.list(2500, withDate))),
  ...trafficSets({ wanted: (_, name) => name === "webhooks" }).map(({ name, group, texts }) =>
    createDocument(name, `[${texts.join(",")}]`, { group }),
  ),
];

// The callbacks change nothing, so that every result can be checked against JSON.parse's.
const keep = (_: string, value: unknown) => value;
const filterJsonObject = (object: object) => object;
const filterJsonSingleKeyObject = { $date: () => undefined };

function parseInChunks(bytes: Uint8Array) {
  const coder = new JsonXS();
  let value;
  for (let at = 0; at < bytes.length; at += CHUNK_SIZE)
    value = coder.incrParse(bytes.subarray(at, at + CHUNK_SIZE));
  return value;
}

const compareWith = (
  title: string,
  baselines: Functions<Uint8Array>,
  jsonxs: (bytes: Uint8Array) => unknown,
) => compare({ title, documents, input: ({ bytes }) => bytes, baselines, contenders: { jsonxs } });

const withOptions = (title: string, options: Parameters<typeof fromJson>[1]) =>
  compareWith(title, nativeFromBytes, (bytes) => fromJson(bytes, options));

await withOptions("filterJsonObject", { filterJsonObject });
await withOptions("A single-key filter", { filterJsonSingleKeyObject });
await withOptions('duplicateKeys "error"', { duplicateKeys: "error" });
await compareWith("incrParse in chunks of 16 KB", nativeFromBytes, parseInChunks);
await compareWith("A reviver, on both sides", nativeRevivingBytes(keep), (bytes) => parse(bytes, keep));
await withOptions('Backend "js"', { backend: "js" });

import { open, type OpenOptions, readJson, type ReadJsonOptions, writeJson } from "jsonxs/node";
import {
  DecodeStream,
  decodeStream,
  type DecodeStreamOptions,
  EncodeStream,
  encodeStream,
  type EncodeStreamOptions,
  fromNdjson,
  type NdjsonOptions,
  type Progress,
  queryStream,
  type Source,
  toNdjson,
} from "jsonxs/stream";

type Row = { id: number };
declare const signal: AbortSignal;

const sources: Source[] = ["1", new Uint8Array(), new Response(), new Blob(), new Blob().stream(), ["1"]];
const lines: NdjsonOptions = { path: "/*", limit: 1, relaxed: true, onError: (error) => error.line };
const reading: DecodeStreamOptions = {
  ...lines,
  format: "seq",
  signal,
  onProgress: ({ bytes, values }: Progress) => bytes + values,
};
const writing: EncodeStreamOptions = { format: "array", signal, ascii: true };
const opening: OpenOptions = { signal };
const loading: ReadJsonOptions = { ...opening, allowBignum: true };

for await (const row of decodeStream<Row>(sources[0], reading)) row.id satisfies number;
for await (const row of decodeStream<Row>(open("rows.json", opening))) row.id satisfies number;
for await (const chunk of await open(new URL("file:///rows.json"))) chunk satisfies Uint8Array;
for await (const id of queryStream("1", async (row: Row) => row.id, reading)) id satisfies number;

const rows: Row[] = [...fromNdjson<Row>("1", lines), await readJson<Row>("row.json", loading)];
toNdjson(rows) satisfies string;
toNdjson(rows, { utf8: true }) satisfies Uint8Array;
writeJson("rows.json", rows, { pretty: true }) satisfies Promise<void>;

const decoded: ReadableStream<Row> = encodeStream(rows, writing).pipeThrough(new DecodeStream<Row>(reading));
export const response = new Response(decoded.pipeThrough(new EncodeStream(writing)));

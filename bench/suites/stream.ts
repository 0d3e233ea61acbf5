import { deepStrictEqual } from "node:assert";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { decodeStream, PartialJson } from "../../dist/stream.js";
import { apiRecord, compare, createDocument, createRandom, folderDocuments } from "../harness/index.ts";
import { logRecord, peer, type Random } from "../harness/index.ts";

/** What `fs.createReadStream` gives. */
const CHUNK_SIZE = 0x10000;

function streamOf(bytes: Uint8Array) {
  const length = Math.ceil(bytes.length / CHUNK_SIZE);
  const chunks = Array.from({ length }, (_, at) => bytes.subarray(at * CHUNK_SIZE, (at + 1) * CHUNK_SIZE));
  return Readable.from(chunks, { objectMode: false });
}

const event = (random: Random, id: number) => ({
  id,
  kind: random.words(1),
  value: random.int(0, 9999) / 10,
});
const RECORDS = Object.entries({
  "API records": createRandom(1).list(8000, apiRecord.bind(null, createRandom(2))),
  logs: createRandom(3).list(12_000, logRecord.bind(null, createRandom(4))),
  "small events": createRandom(5).list(60_000, event.bind(null, createRandom(6))),
});

type Take = (value: unknown) => void;

/** Each contender hands every value to `take`. As in a real stream, most are dropped at once. */
const sampling = (read: (source: Readable, take: Take) => Promise<void>) => async (bytes: Uint8Array) => {
  const sample: unknown[] = [];
  let count = 0;
  await read(streamOf(bytes), (value) => void (count++ % 500 === 0 && sample.push(value)));
  return { count, sample };
};

function checkSample(result: unknown, values: unknown[]) {
  deepStrictEqual(result, { count: values.length, sample: values.filter((_, index) => index % 500 === 0) });
}

const jsonxs = (options: Parameters<typeof decodeStream>[1]) =>
  sampling(async (source, take) => {
    for await (const value of decodeStream(source, options)) take(value);
  });

await compare({
  title: "Decode NDJSON from a Node stream",
  documents: [
    ...folderDocuments(".ndjson"),
    ...RECORDS.map(([name, rows]) => createDocument(name, rows.map((row) => JSON.stringify(row)).join("\n"))),
  ],
  input: ({ bytes }) => bytes,
  baselines: {
    "readline, for await": sampling(async (input, take) => {
      for await (const line of createInterface({ input, crlfDelay: Infinity })) take(JSON.parse(line));
    }),
    "readline, events": sampling(async (input, take) => {
      const lines = createInterface({ input, crlfDelay: Infinity });
      await new Promise((resolve) => lines.on("line", (line) => take(JSON.parse(line))).on("close", resolve));
    }),
  },
  contenders: { jsonxs: jsonxs({ format: "ndjson" }) },
  check: (result, { text }) => checkSample(result, JSON.parse(`[${text.trim().replaceAll("\n", ",")}]`)),
});

const streamParser = await peer(import("@streamparser/json"));
const [chain, parser, pick, streamArray] = await Promise.all([
  peer(import("stream-chain")),
  peer(import("stream-json")),
  peer(import("stream-json/filters/pick.js")),
  peer(import("stream-json/streamers/stream-array.js")),
]);

async function withStreamJson(source: Readable, take: Take) {
  const stages = [
    parser!.parser({ streamValues: false }),
    pick!.pick({ filter: "rows" }),
    streamArray!.streamArray(),
  ];
  await pipeline(source, chain!.chain([...stages, ({ value }: { value: unknown }) => take(value)]).resume());
}

async function withStreamParser(source: Readable, take: Take) {
  const reader = new streamParser!.JSONParser({ paths: ["$.rows.*"], keepStack: false });
  reader.onValue = ({ value }) => take(value);
  for await (const chunk of source) reader.write(chunk);
}

await compare({
  title: "Stream an array's elements by path",
  documents: RECORDS.map(([name, rows]) =>
    createDocument(name, JSON.stringify({ total: rows.length, rows })),
  ),
  input: ({ bytes }) => bytes,
  baselines: {
    "stream-json": parser && sampling(withStreamJson),
    "@streamparser/json": streamParser && sampling(withStreamParser),
  },
  contenders: { jsonxs: jsonxs({ path: "/rows/*" }) },
  check: (result, { value }) => checkSample(result, (value as { rows: unknown[] }).rows),
  effort: { rounds: 5 },
});

const jsonriver = await peer(import("jsonriver"));
const PIECE_LENGTH = 20;

async function* piecesOf(text: string) {
  for (let at = 0; at < text.length; at += PIECE_LENGTH) yield text.slice(at, at + PIECE_LENGTH);
}

async function withJsonriver(text: string) {
  let latest: unknown;
  for await (const value of jsonriver!.parse(piecesOf(text))) latest = value;
  return latest;
}

async function withPartialJson(text: string) {
  const answer = new PartialJson();
  let latest: unknown;
  for await (const piece of piecesOf(text)) latest = answer.feed(piece).value;
  answer.end();
  return latest;
}

const prose = createRandom(7);
const answers = Object.entries({
  "one long string": { path: "notes.txt", text: prose.list(8000, () => prose.words(10)).join("\n") },
  "100 API records": { rows: RECORDS[0][1].slice(0, 100) },
  "10,000 small events": { rows: RECORDS[2][1].slice(0, 10_000) },
});

// jsonriver changes one value in place, and PartialJson copies what is open, which shows in the last row.
await compare({
  title: "The value so far, after every 20 characters",
  documents: answers.map(([name, value]) => createDocument(name, JSON.stringify(value))),
  baselines: { jsonriver: jsonriver && withJsonriver },
  contenders: { jsonxs: withPartialJson },
  effort: { rounds: 5 },
});

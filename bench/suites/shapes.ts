// A long-lived server: real bodies, then ever more schemas in turn, then one schema and the real bodies
// again. The tables run in this order, in one process, so the later ones show whether the decoder lets go
// of shapes that it no longer sees.
import { parse } from "../../dist/index.js";
import { compare, createDocument, createRandom, effort, type Document } from "../harness/index.ts";
import { trafficSets } from "../traffic/sets.ts";

const RECORDS = 25;
const random = createRandom(1);

const FIELD_KINDS = [
  () => random.int(0, 99_999),
  () => random.int(0, 99_999) / 100,
  () => random.words(1),
  () => random.words(4),
  () => random.chance(0.5),
];

/** A response of records that share their keys with no other. */
function responseOfNewSchema(name: string) {
  const fields = random.list(
    10,
    (index) => [`${random.words(1)}_${random.hex(4)}`, FIELD_KINDS[index % FIELD_KINDS.length]] as const,
  );
  const record = () => `{${fields.map(([key, make]) => `"${key}":${JSON.stringify(make())}`).join(",")}}`;
  return createDocument(name, `[${random.list(RECORDS, record).join(",")}]`, { group: "schemas" });
}

function schemasInTurn(count: number) {
  const responses = random.list(count, () => responseOfNewSchema(`${count} schemas in turn`));
  let turn = 0;
  return Object.assign(responses[0], { fresh: () => responses[turn++ % count] });
}

const longerWarmUp = { warmUpMs: effort.warmUpMs * 4 };

const compareSchemas = (title: string, documents: Document[]) =>
  compare({
    title,
    documents,
    baselines: { "JSON.parse": (text) => JSON.parse(text) },
    contenders: { jsonxs: (text) => parse(text) },
    effort: longerWarmUp,
  });

const sets = trafficSets().map(({ name, group, texts }) => {
  const bodies = texts.map((text) => createDocument(name, text));
  const size = bodies.reduce((sum, { bytes }) => sum + bytes.length, 0);
  return { name, group, size, texts: bodies.map(({ text }) => text) };
});

/** Decodes a whole set, and gives its last value. */
const onEach = (decode: (text: string) => unknown) => (texts: string[]) =>
  texts.reduce<unknown>((_, text) => decode(text), undefined);

const compareTraffic = (title: string) =>
  compare({
    title,
    documents: sets,
    input: ({ texts }) => texts,
    baselines: { "JSON.parse": onEach(JSON.parse) },
    contenders: { jsonxs: onEach(parse) },
    check: (last, { texts }) => JSON.stringify(last) === texts.at(-1),
    effort: longerWarmUp,
  });

const first = responseOfNewSchema("one schema");

await compareTraffic("Traffic as strings, before other shapes");
await compareSchemas("Many schemas in turn", [first, ...[10, 100, 1000, 5000].map(schemasInTurn)]);

// However few calls the rows above made, the decoder has now seen this many other shapes.
for (let shape = 0; shape < 5000; shape++) parse(responseOfNewSchema("unseen").text);

await compareTraffic("Traffic as strings, after 5,000 other shapes");
await compareSchemas("One schema, after 5,000 others", [
  responseOfNewSchema("a new schema"),
  createDocument("the first schema again", first.bytes, { group: first.group }),
]);

// A long-lived server: ever more schemas in turn, then one schema again. The rows run in this order, in
// one process, so the last two show whether the decoder lets go of shapes that it no longer sees.
import { parse } from "../../dist/index.js";
import { compare, createDocument, createRandom, effort } from "../harness/index.js";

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
function responseOfNewSchema(name) {
  const fields = random.list(10, (index) => [
    `${random.words(1)}_${random.hex(4)}`,
    FIELD_KINDS[index % FIELD_KINDS.length],
  ]);
  const record = () => `{${fields.map(([key, make]) => `"${key}":${JSON.stringify(make())}`).join(",")}}`;
  return createDocument(name, `[${random.list(RECORDS, record).join(",")}]`, { group: "schemas" });
}

function inTurn(count) {
  const responses = random.list(count, () => responseOfNewSchema(`${count} schemas in turn`));
  let turn = 0;
  return Object.assign(responses[0], { fresh: () => responses[turn++ % count] });
}

const first = responseOfNewSchema("one schema");

await compare({
  title: "Decode strings of many schemas",
  documents: [
    first,
    ...[10, 100, 1000, 5000].map(inTurn),
    responseOfNewSchema("then one new schema"),
    createDocument("then the first again", first.bytes, { group: first.group }),
  ],
  baselines: { "JSON.parse": (text) => JSON.parse(text) },
  contenders: { jsonxs: (text) => parse(text) },
  effort: { warmUpMs: effort.warmUpMs * 4 },
});

// Reading and changing a document without building it, against JSON.parse and plain JavaScript.
import { apiRecord, createRandom, isWanted, standardDocuments } from "../harness/index.ts";
import { compareOnTraffic } from "../traffic/index.ts";
import { RECORDS } from "../traffic/large.ts";

const HOSTS = ["node", "newest", "workerd"];
const MEGABYTE = 1e6;
const LEAST_LARGE = 1e5;

function recordsText() {
  const random = createRandom(1);
  const records: string[] = [];
  for (let size = 0; size < MEGABYTE; size += records.at(-1)!.length + 1)
    records.push(JSON.stringify(apiRecord(random, records.length)));
  return `[${records}]`;
}

/** Each is a set of one document. */
const largeDocuments = () =>
  [
    ...(isWanted("generated", RECORDS) ? [{ name: RECORDS, group: "generated", text: recordsText() }] : []),
    ...standardDocuments().filter(({ bytes }) => bytes.length >= LEAST_LARGE),
  ].map(({ name, group, text }) => ({ name, group, texts: [text] }));

await compareOnTraffic("traffic/edit", HOSTS);
await compareOnTraffic("traffic/large", HOSTS, largeDocuments);

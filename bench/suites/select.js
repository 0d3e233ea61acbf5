// Reading and changing a document without building it, against JSON.parse and plain JavaScript.
import { apiRecord, createRandom, isWanted, standardDocuments } from "../harness/index.js";
import { compareOnTraffic } from "../traffic/index.js";
import { RECORDS } from "../traffic/large.js";

const HOSTS = ["node", "newest", "workerd"];
const MEGABYTE = 1e6;
const LEAST_LARGE = 1e5;

function recordsText() {
  const random = createRandom(1);
  const records = [];
  for (let size = 0; size < MEGABYTE; size += records.at(-1).length + 1)
    records.push(JSON.stringify(apiRecord(random, records.length)));
  return `[${records}]`;
}

/** Each is a set of one document. */
const largeDocuments = () =>
  [
    ...(isWanted("generated", RECORDS) ? [{ name: RECORDS, group: "generated", text: recordsText() }] : []),
    ...standardDocuments().filter(({ bytes }) => bytes.length >= LEAST_LARGE),
  ].map(({ name, group, text }) => ({ name, group, texts: [text] }));

await compareOnTraffic(new URL("../traffic/edit.js", import.meta.url), HOSTS);
await compareOnTraffic(new URL("../traffic/large.js", import.meta.url), HOSTS, largeDocuments);

// The files in stored/ were written by the released commit, and must open whole.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { JsonXS, raw } from "jsonxs";
import { open, readJson, writeJson } from "jsonxs/node";
import { decodeStream, toNdjson } from "jsonxs/stream";
import { beforeAll } from "vitest";
import { jsonxs } from "../support/command.js";
import { IS_RECORDING, pin } from "./pin.js";
import { drain, Point } from "./samples.js";

const stored = (name) => fileURLToPath(new URL(`stored/${name}`, import.meta.url));
const tagging = (options) => new JsonXS(options).allowTags().allowBignum().tag("geo::Point", Point);

async function store() {
  const document = {
    name: "Zoë 😀\n",
    id: 2n ** 64n,
    exact: raw("0.12345678901234567890"),
    list: [0.1, null, {}],
  };
  const shapes = { line: [new Point(1, 2.5), new Point("é", { inner: new Point(2n ** 64n, null) })] };
  writeFileSync(stored("compact.tagged"), tagging({ utf8: true }).encode(shapes));
  writeFileSync(stored("pretty.tagged"), tagging({ pretty: true, ascii: true }).encode(shapes));
  await writeJson(stored("document.json.gz"), document, { pretty: true });
  await writeJson(stored("shapes.tagged.gz"), shapes, { allowTags: true });
  writeFileSync(
    stored("records.ndjson.gz"),
    gzipSync(toNdjson([document, [1], "last"], { spaceAfter: true })),
  );
  const { status, stderr } = await jsonxs(["minify", "--write", "--ndjson", stored("records.ndjson.gz")]);
  if (status !== 0) throw new Error(stderr);
}
if (IS_RECORDING) beforeAll(store);

pin("stored", {
  "compact tagged values": () => tagging().decode(readFileSync(stored("compact.tagged"))),
  "pretty tagged values": () => tagging().decode(readFileSync(stored("pretty.tagged"), "utf8")),
  "tagged values in gzip, under their class's own name": async () => {
    const chunks = await drain(await open(stored("shapes.tagged.gz")));
    return tagging().tag("Point", Point).decode(Buffer.concat(chunks));
  },
  "gzip from writeJson, by readJson": () => readJson(stored("document.json.gz"), { allowBignum: true }),
  "gzip from writeJson, by decodeStream": () =>
    drain(decodeStream(readFileSync(stored("document.json.gz")), { allowBignum: true })),
  "gzip from --write, by open": () =>
    drain(decodeStream(open(stored("records.ndjson.gz")), { format: "ndjson", allowBignum: true })),
  "gzip from --write, by the command": () => jsonxs(["minify", "--ndjson", stored("records.ndjson.gz")]),
});

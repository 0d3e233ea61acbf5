import { readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import { gunzipSync, gzipSync } from "node:zlib";
import { open, readJson, writeJson } from "jsonxs/node";
import { folderWith } from "../support/command.js";
import { scratchServer } from "../support/scratch.js";
import { pin } from "./pin.js";
import { SHOP } from "./samples.js";

const fileWith = (contents, name = "data.json") => join(folderWith({ [name]: contents }), name);
const aborted = () => AbortSignal.abort(new RangeError("stop"));

pin("node", {
  "readJson of a path": () => readJson(fileWith(SHOP)),
  "readJson of a file URL, with options": () => readJson(pathToFileURL(fileWith("[1,]")), { relaxed: true }),
  "readJson of bad text": () => readJson(fileWith("[1,\n]")),
  "readJson of a missing file": () => readJson(join(folderWith({}), "missing.json")),
  "readJson of cut gzip": () => readJson(fileWith(gzipSync(SHOP).subarray(0, 30))),
  "readJson with signal": () => readJson(fileWith(SHOP), { signal: aborted() }),
  "readJson over HTTP": async () => readJson(await scratchServer((_, response) => response.end(SHOP))),
  "open a file": async () => text(await open(fileWith(SHOP))),
  "open joined gzip files": async () =>
    text(await open(fileWith(Buffer.concat([gzipSync("1\n"), gzipSync("2\n")])))),
  "open a folder": () => open(folderWith({})),
  "open with signal": async () => text(await open(fileWith(SHOP), { signal: aborted() })),
  "open a missing page": async () =>
    open(await scratchServer((_, response) => response.writeHead(404).end())),
  writeJson: async () => {
    const file = fileWith("old");
    return [await writeJson(file, { a: ["é"] }, { pretty: true }), readFileSync(file, "utf8")];
  },
  "writeJson as gzip": async () => {
    const file = fileWith("old", "data.json.gz");
    await writeJson(pathToFileURL(file), [1n]);
    return String(gunzipSync(readFileSync(file)));
  },
});

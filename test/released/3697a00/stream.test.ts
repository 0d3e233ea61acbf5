import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { writeJson } from "jsonxs/node";
import { decodeStream, fromNdjson } from "jsonxs/stream";
import { folderWith } from "../../support/command.js";
import { pin } from "../pin.js";
import { drain, SHOP } from "../samples.js";

pin("3697a00/stream", {
  "decodeStream with several paths": () => drain(decodeStream(SHOP, { path: ["/books/*/price", "/name"] })),
  "decodeStream with withPath": () => drain(decodeStream(SHOP, { path: "/books/*/title", withPath: true })),
  "fromNdjson with withPath": () =>
    fromNdjson('{"a": 1, "b": [2]}', { path: ["/a", "/b/*"], withPath: true }),
  "decodeStream with allowPartial": () => drain(decodeStream('[1] ["a', { allowPartial: true })),
  "decodeStream of padded gzip members": () =>
    drain(decodeStream(Buffer.concat([gzipSync("1\n"), Buffer.alloc(4), gzipSync("2\n")]))),
  "decodeStream of bytes after gzip": () =>
    drain(decodeStream(Buffer.concat([gzipSync("1\n"), Buffer.from("junk")]))),
  "writeJson to a read-only file": async () => {
    const file = join(folderWith({ "data.json": "old" }), "data.json");
    chmodSync(file, 0o444);
    return [await writeJson(file, 1).catch((error) => error), readFileSync(file, "utf8")];
  },
});

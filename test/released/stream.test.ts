import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import {
  DecodeStream,
  decodeStream,
  EncodeStream,
  encodeStream,
  fromNdjson,
  queryStream,
  toNdjson,
} from "jsonxs/stream";
import { pin } from "./pin.js";
import { bytesOf, drain, SHOP } from "./samples.js";

const LOG = '{"n": 1}\r\n\n{"n": oops}\n{"n": 3}';
const aborted = () => AbortSignal.abort(new RangeError("stop"));

pin("stream", {
  "decodeStream of each kind of source"() {
    const chunks = ["[1", "] 2"];
    const whole = chunks.join("");
    const sources = [
      whole,
      bytesOf(whole),
      chunks,
      Readable.from(chunks),
      new Response(whole),
      new Blob(chunks),
      new Blob(chunks).stream(),
      Promise.resolve(whole),
      gzipSync(whole),
    ];
    return Promise.all(sources.map((source) => drain(decodeStream(source))));
  },
  "decodeStream by next and return": async () => {
    const values = decodeStream("1 2 3");
    return [(await values.next()).value, (await values.return()).done, (await values.next()).done];
  },
  "decodeStream with path": () => drain(decodeStream(SHOP, { path: "/books/*/title" })),
  "decodeStream with limit": () => drain(decodeStream("[1][2] x", { format: "values", limit: 2 })),
  "decodeStream of seq": () => drain(decodeStream("\x1e[1]\n\x1e2\n", { format: "seq" })),
  "decodeStream of a bad line": () => drain(decodeStream(LOG, { format: "ndjson" })),
  "decodeStream with the codec's options": () =>
    drain(decodeStream("[9007199254740993,]", { relaxed: true, allowBignum: true })),
  "decodeStream with onError": async () => {
    const errors = [];
    return [
      await drain(decodeStream(LOG, { format: "ndjson", onError: (error) => errors.push(error) })),
      errors,
    ];
  },
  "decodeStream with onProgress": async () => {
    let last;
    await drain(
      decodeStream(["[1]", "[2]"], { onProgress: ({ bytes, values }) => (last = { bytes, values }) }),
    );
    return last;
  },
  "decodeStream with signal": () => drain(decodeStream("1", { signal: aborted() })),
  fromNdjson: () => fromNdjson(bytesOf('{"n": 1}\n[2]\n')),
  "fromNdjson of a bad line": () => fromNdjson(LOG),
  "fromNdjson with options": () => fromNdjson(`${LOG}\n{"n": 4}`, { path: "/n", limit: 2, onError() {} }),
  queryStream: () => drain(queryStream(SHOP, async (book) => book.price * 2, { path: "/books/*" })),
  "encodeStream in each format": () =>
    Promise.all(
      [undefined, "ndjson", "seq", "array"].map((format) =>
        text(encodeStream([{ id: 1n }, "é"], { format })),
      ),
    ),
  "encodeStream of an async iterable": () => text(encodeStream(Readable.from([["é"]]), { ascii: true })),
  "encodeStream with signal": () => text(encodeStream([1], { signal: aborted() })),
  toNdjson: () => [toNdjson([[1], "a"]), toNdjson(new Set([1]), { utf8: true })],
  "DecodeStream into EncodeStream": () =>
    text(
      new Blob([SHOP])
        .stream()
        .pipeThrough(new DecodeStream({ path: "/books/*" }))
        .pipeThrough(new EncodeStream({ format: "array", canonical: true })),
    ),
});

import { jqStream } from "jsonxs/jq";
import { DecodeStream, decodeStream, EncodeStream, encodeStream, queryStream } from "jsonxs/stream";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { collect, settle } from "../support/streams.js";

/** An endless stream of `item`, and the reason with which it comes to be cancelled. */
function watched(item) {
  let cancel;
  const reason = new Promise((resolve) => (cancel = resolve));
  return { source: new ReadableStream({ pull: (controller) => controller.enqueue(item), cancel }), reason };
}

const why = new Error("enough");
// jq waits for a full batch from a source that never pauses, and this soon fills one.
const longRecord = `"${"x".repeat(0x10000)}"`;

describe.each([
  ["DecodeStream", "[1]", (source) => source.pipeThrough(new DecodeStream())],
  ["DecodeStream of gzip", gzipSync("[1]"), (source) => source.pipeThrough(new DecodeStream())],
  ["EncodeStream", 1, (source) => source.pipeThrough(new EncodeStream())],
  ["encodeStream", 1, (source) => encodeStream(source)],
  ["decodeStream", "[1]", (source) => ReadableStream.from(decodeStream(source))],
  ["queryStream", "[1]", (source) => ReadableStream.from(queryStream(source, String))],
  ["jqStream", longRecord, (source) => ReadableStream.from(jqStream(source, "."))],
  ["a chain", "[1]", (source) => encodeStream(decodeStream(Promise.resolve(source)))],
])("%s", (_, item, connect) => {
  it.each([0, 1])("hands its source the reason for cancelling, after %i reads", async (reads) => {
    const { source, reason } = watched(item);
    const reader = connect(source).getReader();
    if (reads > 0) await reader.read();
    await reader.cancel(why);
    expect(await reason).toBe(why);
  });
});

it.each([
  ["bad JSON", "[?", (source) => source.pipeThrough(new DecodeStream())],
  ["bad gzip", Buffer.from("\x1f\x8bnot gzip", "latin1"), (source) => decodeStream(source)],
  ["a value that cannot be encoded", NaN, (source) => source.pipeThrough(new EncodeStream())],
  ["bad JSON before jq", "[?", (source) => jqStream(source, ".")],
  ["a jq program that does not compile", "[1]", (source) => jqStream(source, "(")],
  ["a jq program that fails", longRecord, (source) => jqStream(source, "error")],
  ["a query that fails", "[1]", (source) => queryStream(source, () => Promise.reject(why))],
])("the error for %s is the reason that the source gets", async (_, item, connect) => {
  const { source, reason } = watched(item);
  const { error } = await settle(connect(source));
  expect(error).toBeInstanceOf(Error);
  expect(await reason).toBe(error);
});

it.each([DecodeStream, EncodeStream])("%o hands on the reason of its signal", async (Transform) => {
  const { source, reason } = watched("[1]");
  await expect(collect(source.pipeThrough(new Transform({ signal: AbortSignal.abort(why) })))).rejects.toBe(
    why,
  );
  expect(await reason).toBe(why);
});

// Which bodies are let in: by type, by being empty, and by encoding.
import { brotliCompressSync, constants, deflateRawSync, deflateSync } from "node:zlib";
import { readBody, readBytes } from "jsonxs/http";
import { JsonSchema } from "jsonxs/schema";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { post, refusal } from "./requests.js";

const typed = (type, body = "1") =>
  post(Buffer.from(body), {}, { headers: type ? { "content-type": type } : {} });

describe("types", () => {
  it.each([
    ["text/plain", "Text/Plain; charset=UTF-8", "application/json"],
    ["TEXT/*", "text/csv", "texts/csv"],
    ["application/*+json", "application/ld+json", "application/json"],
    ["*/*+json", "model/gltf+json", "text/plain; a=b+json"],
    ["application/json", "application/json", "application/json-seq"],
    ["text/*", "text/plain", ""],
  ])("%s takes %j and not %j", async (pattern, good, bad) => {
    const options = { types: ["image/png", pattern] };
    expect(await readBody(typed(good), options)).toBe(1);
    expect(await readBytes(typed(good), options)).toEqual(Uint8Array.of(0x31));
    const message = expect.stringContaining(`image/png or ${pattern}`);
    expect(await refusal(typed(bad), options)).toMatchObject({ status: 415, message });
  });

  it("*/* takes a request with none", async () => {
    expect(await readBody(typed(""), { types: ["*/*"] })).toBe(1);
  });

  it.each([["text/plain"], [[]], [["json"]], [["text/plain; charset=utf-8"]], [[1]]])(
    "may not be %j",
    async (types) => {
      await expect(readBody(post("1"), { types })).rejects.toThrow("option types: expected a list");
    },
  );
});

describe("allowEmpty", () => {
  const options = { allowEmpty: true, schema: new JsonSchema(false) };

  it("gives undefined for any type, and asks no schema", async () => {
    for (const source of [
      new Response(null, { status: 204 }),
      post(""),
      typed("text/plain", ""),
      new Request("http://localhost/"),
    ])
      expect(await readBody(source, options)).toBeUndefined();
    expect(await readBytes(typed("", ""), { allowEmpty: true })).toEqual(new Uint8Array(0));
  });

  it("lets nothing else in", async () => {
    expect((await refusal(post(" "), options)).status).toBe(400);
    expect((await refusal(post("1"), options)).status).toBe(422);
    expect((await refusal(typed("text/plain"), options)).status).toBe(415);
  });

  it("is named by the error for an empty body", async () => {
    expect(await refusal(post(""))).toMatchObject({
      code: "UNEXPECTED_END",
      message: expect.stringContaining("allowEmpty"),
    });
    expect((await refusal(post("["))).message).not.toContain("allowEmpty");
  });
});

describe.each([
  ["deflate", deflateSync],
  ["br", (text) => brotliCompressSync(text, { params: { [constants.BROTLI_PARAM_QUALITY]: 2 } })],
])("%s", (encoding, compress) => {
  const sent = (body) => post(body, { "content-encoding": encoding.toUpperCase() });

  it("is undone, however it is cut and whatever the limit", async () => {
    const text = "\uffff".repeat(100_000);
    for (const maxSize of [0, 300_002])
      expect(await readBody(sent(compress(`"${text}"`)), { maxSize })).toBe(text);
    const pieces = Array.from(compress("[1, 2]"), (byte) => Uint8Array.of(byte));
    expect(await readBody(sent(ReadableStream.from(pieces)))).toEqual([1, 2]);
    for (const body of ["", compress("")])
      expect(await readBody(sent(body), { allowEmpty: true })).toBeUndefined();
  });

  it("is refused past the limit, before the rest is inflated", async () => {
    expect((await refusal(sent(compress("1".padEnd(101))), { maxSize: 100 })).status).toBe(413);
    // Inflating to the end would find the stray byte, and give 400.
    const bomb = Buffer.concat([compress(Buffer.alloc(2 ** 23, " ")), Buffer.of(1)]);
    expect((await refusal(sent(bomb))).status).toBe(413);
  });

  it("is refused if it is cut off, followed by more, or not compressed", async () => {
    const whole = compress("[1]");
    for (const body of [whole.subarray(0, -1), Buffer.concat([whole, whole]), "[1, 2, 3]"])
      expect(await refusal(sent(body))).toMatchObject({ status: 400, code: "INVALID_GZIP" });
  });
});

it("refuses deflate with a wrong checksum, or with short blocks that each bring codes", async () => {
  const reason = async (body) => (await refusal(post(body, { "content-encoding": "deflate" }))).message;
  const whole = deflateSync("[1]");
  expect(await reason(whole.fill(0, whole.length - 1))).toContain("wrong checksum");
  const block = deflateRawSync(" ".repeat(30), {
    strategy: constants.Z_HUFFMAN_ONLY,
    finishFlush: constants.Z_SYNC_FLUSH,
  });
  expect(await reason(Buffer.concat([whole.subarray(0, 2), ...Array(30_000).fill(block)]))).toContain(
    "too many blocks",
  );
});

it("neither takes nor offers br on a host without zlib", async () => {
  const request = post(brotliCompressSync("1"), { "content-encoding": "br" });
  const real = process.getBuiltinModule;
  const spy = vi
    .spyOn(process, "getBuiltinModule")
    .mockImplementation((name) => (name === "zlib" ? undefined : real(name)));
  onTestFinished(() => spy.mockRestore());
  const { status, headers } = (await refusal(request)).getResponse();
  expect([status, headers.get("accept-encoding")]).toEqual([415, "gzip, deflate"]);
});

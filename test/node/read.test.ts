import { once } from "node:events";
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { open, readJson } from "jsonxs/node";
import { decodeStream } from "jsonxs/stream";
import { describe, expect, it } from "vitest";
import { collect, settle } from "../support/streams.js";
import { jsonxs } from "../support/command.js";
import { scratchFolder, scratchServer } from "../support/scratch.js";

function fileWith(content) {
  const path = join(scratchFolder(), "data.json");
  writeFileSync(path, content);
  return path;
}

describe("readJson from a file", () => {
  it("takes a file: URL, as an object or as text, and the decoding options", async () => {
    const url = pathToFileURL(fileWith("[9007199254740993,]"));
    for (const location of [url, url.href]) {
      expect(await readJson(location, { relaxed: true, allowBignum: true })).toEqual([9007199254740993n]);
    }
  });

  it("reads a document of many chunks, and a bare scalar", async () => {
    const rows = Array.from({ length: 40_000 }, (_, id) => ({ id, name: `é${id}` }));
    expect(JSON.stringify(await readJson(fileWith(JSON.stringify(rows))))).toBe(JSON.stringify(rows));
    expect(await readJson(fileWith("null"))).toBe(null);
  });

  it("names the file and the place of an error", async () => {
    const path = fileWith('{\n  "a": ?\n}');
    const message = expect.stringContaining(path);
    await expect(readJson(path)).rejects.toMatchObject({ name: "DecodeError", line: 2, column: 8, message });
  });

  it("applies maxSize to what gzip inflates to", async () => {
    const path = fileWith(gzipSync(`[${"0,".repeat(1e6)}0]`));
    await expect(readJson(path, { maxSize: 1e5 })).rejects.toMatchObject({ code: "MAX_SIZE" });
  });
});

describe("open", () => {
  it("rejects at once if there is no file to read", async () => {
    const folder = scratchFolder();
    await expect(open(join(folder, "missing.json"))).rejects.toMatchObject({ code: "ENOENT" });
    await expect(open(folder)).rejects.toMatchObject({ code: "EISDIR" });
  });

  it("is a source, awaited or not", async () => {
    const path = fileWith(gzipSync("1\n2\n"));
    expect(await collect(decodeStream(await open(path)))).toEqual([1, 2]);
    expect(await collect(decodeStream(open(path)))).toEqual([1, 2]);
  });

  it("gives the good records of a gzip file that is cut off, then an error", async () => {
    const { values, error } = await settle(decodeStream(open(fileWith(gzipSync("1\n2\n").subarray(0, -8)))));
    expect([values, error.code]).toEqual([[1, 2], "INVALID_GZIP"]);
  });

  it.runIf(existsSync("/proc/self/fd"))("closes the file however reading ends", async () => {
    const openFiles = () => readdirSync("/proc/self/fd").length;
    const text = "[1]\n".repeat(300_000);
    const paths = [fileWith(text), fileWith(gzipSync(text, { level: 0 }))];
    const before = openFiles();
    for (const path of paths) {
      for await (const _ of decodeStream(await open(path))) break;
      await collect(decodeStream(await open(path), { limit: 0 }));
      await expect(readJson(path)).rejects.toThrow(/NDJSON/);
    }
    await expect.poll(openFiles).toBeLessThanOrEqual(before);
  });
});

describe.each([
  ["gzip", gzipSync],
  ["X-Gzip", gzipSync],
  ["deflate", deflateSync],
  ["deflate", deflateRawSync],
  ["br", brotliCompressSync],
  ["deflate, gzip", (text) => gzipSync(deflateSync(text))],
])("a body with Content-Encoding: %s", (encoding, compress) => {
  const rows = Array.from({ length: 3000 }, (_, id) => ({ id }));
  const body = compress(rows.map((row) => `${JSON.stringify(row)}\n`).join(""));
  const serve = (send) =>
    scratchServer(({ url }, response) => {
      if (url === "/") response.writeHead(307, { location: "there" }).end();
      else send(response.writeHead(200, { "content-encoding": encoding }));
    });
  const read = async (send) => settle(decodeStream(open(await serve(send))));

  it("is read", async () => expect(await read((response) => response.end(body))).toEqual({ values: rows }));

  it("is empty input if it has no bytes", async () => {
    expect(await read((response) => response.end())).toEqual({ values: [] });
  });

  it.each([
    ["the server ends it", (response) => response.end(body.subarray(0, -20))],
    ["the connection is lost", (response) => response.write(body.subarray(0, -20), () => response.destroy())],
  ])("gives the whole records, then an error, if %s early", async (_, send) => {
    const { values, error } = await read(send);
    expect(error.code).toBe("INVALID_GZIP");
    expect(values.length).toBeGreaterThan(2000);
    expect(values).toEqual(rows.slice(0, values.length));
  });

  it("is refused by readJson without its last byte, or with more", async () => {
    const whole = compress("[1]");
    for (const sent of [whole.subarray(0, -1), Buffer.concat([whole, Buffer.from("junk")])]) {
      const url = await serve((response) => response.end(sent));
      await expect(readJson(url)).rejects.toMatchObject({ code: "INVALID_GZIP" });
    }
  });
});

describe("a URL", () => {
  it.each([
    [302, { location: "/" }, /more than 20 redirects/],
    [302, { location: "data:,1" }, /not http or https/],
    [302, {}, /HTTP 302/],
    [200, { "content-encoding": "zstd" }, /zstd was not asked for/],
    [200, { "content-encoding": "br,".repeat(6) }, /more than 5 content encodings/],
  ])("fails on status %i with %o", async (status, headers, message) => {
    const base = await scratchServer((_, response) => response.writeHead(status, headers).end("1"));
    await expect(readJson(base)).rejects.toThrow(message);
  });

  it.each([
    [200, "UTF-8", [1]],
    [200, "identity", [1]],
    [204, "gzip", []],
  ])("has nothing to inflate at status %i with Content-Encoding: %s", async (status, encoding, values) => {
    const headers = { "content-encoding": encoding };
    const base = await scratchServer((_, response) => response.writeHead(status, headers).end("1"));
    expect(await collect(decodeStream(open(base)))).toEqual(values);
  });

  it("is read through redirects and gzip of either kind", async () => {
    const base = await scratchServer(({ url }, response) => {
      if (url === "/moved") return response.writeHead(302, { location: "/file.gz" }).end();
      response.writeHead(200, url === "/encoded" ? { "content-encoding": "gzip" } : {}).end(gzipSync("[1]"));
    });
    for (const path of ["/moved", "/file.gz", "/encoded"]) expect(await readJson(base + path)).toEqual([1]);
    expect(await readJson(new URL(base))).toEqual([1]);
  });

  it.each([404, 500])("fails with the HTTP status %i, and without its query", async (status) => {
    const base = await scratchServer((_, response) => response.writeHead(status, "Sorry").end("{}"));
    const expected = { code: "HTTP_ERROR", status, message: `${base}/a: HTTP ${status} Sorry` };
    await expect(readJson(`${base}/a?token=secret`)).rejects.toMatchObject(expected);
    await expect(open(`${base}/a`)).rejects.toMatchObject(expected);
  });

  it("fails with the reason if the server hangs up", async () => {
    const base = await scratchServer(({ socket }) => socket.destroy());
    await expect(readJson(base)).rejects.toThrow(new RegExp(`^${base}: .*(closed|ECONNRESET)`));
  });

  it("fails if the connection is lost between records", async () => {
    const base = await scratchServer(({ socket }, response) => response.write("1\n", () => socket.destroy()));
    expect((await settle(decodeStream(open(base)))).error).toBeInstanceOf(Error);
  });

  it("is hung up on break", async () => {
    let closed;
    const base = await scratchServer((_, response) => {
      closed = once(response, "close").then(() => response.writableEnded);
      response.write("[1]\n");
    });
    for await (const _ of decodeStream(await open(base))) break;
    expect(await closed).toBe(false);
  });

  it.each(["/before-headers", "/in-body"])("is given up by the signal when it stalls %s", async (path) => {
    const base = await scratchServer(({ url }, response) => url === "/in-body" && response.write("[1,"));
    const signal = AbortSignal.timeout(100);
    await expect(readJson(base + path, { signal })).rejects.toMatchObject({ name: "TimeoutError" });
  });
});

it("the command prints the records of a cut or padded body, and fails only for the cut", async () => {
  const member = gzipSync("[1]\n");
  const base = await scratchServer(({ url }, response) => {
    const parts = url === "/cut" ? [member.subarray(0, -8)] : [member, Buffer.alloc(8), member];
    response.writeHead(200, { "content-encoding": "gzip" }).end(Buffer.concat(parts));
  });
  const run = (path) => jsonxs(["get", "/0", "--ndjson", base + path]);
  expect(await run("/cut")).toMatchObject({
    status: 1,
    stdout: "1\n",
    stderr: expect.stringMatching(/cut off/),
  });
  expect(await run("/padded")).toMatchObject({ status: 0, stdout: "1\n1\n" });
});

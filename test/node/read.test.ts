import { once } from "node:events";
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { open, readJson } from "jsonxs/node";
import { decodeStream } from "jsonxs/stream";
import { describe, expect, it } from "vitest";
import { collect, settle } from "../stream/support.js";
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

describe("a URL", () => {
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

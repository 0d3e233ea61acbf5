import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readdirSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { fileURLToPath, pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { open, readJson } from "jsonxs/node";
import { decodeStream } from "jsonxs/stream";
import { describe, expect, it } from "vitest";
import { check } from "../support/property.js";
import { scratchFolder, scratchServer } from "../support/scratch.js";
import { collect } from "../support/streams.js";

function logWith(content) {
  const path = join(scratchFolder(), "log.ndjson");
  writeFileSync(path, content);
  return path;
}

const textOf = async (source) => Buffer.concat(await collect(await source)).toString();
const eachPart = (count, read) =>
  Promise.all(Array.from({ length: count }, (_, index) => read([index, count])));
const partsOf = (path, count) => eachPart(count, (part) => textOf(open(path, { part })));

describe("open with part", () => {
  it("gives every line to the one part in which it begins", async () => {
    const path = logWith("");
    const body = fc.oneof(
      fc.constantFrom("", "1", '"é😀"'),
      fc.nat(200).map((length) => `"${"x".repeat(length)}"`),
    );
    const line = fc.tuple(body, fc.constantFrom("\n", "\r\n")).map((pieces) => pieces.join(""));
    const file = fc.tuple(fc.constantFrom("", "\ufeff"), fc.array(line), fc.constantFrom("", "2"));
    const property = fc.asyncProperty(file, fc.integer({ min: 1, max: 24 }), async (pieces, count) => {
      const text = pieces.flat().join("");
      writeFileSync(path, text);
      const expected = Array(count).fill("");
      let offset = 0;
      for (const whole of text.match(/[^\n]*\n|[^\n]+/g) ?? []) {
        expected[Math.floor((offset * count) / Buffer.byteLength(text))] += whole;
        offset += Buffer.byteLength(whole);
      }
      expect(await partsOf(path, count)).toEqual(expected);
    });
    await check(property, 120);
  });

  it("takes lines longer than a read, an empty file, a file: URL and any count", async () => {
    const long = `"${"x".repeat(300_000)}"\n`;
    expect(await partsOf(logWith(`${long}${long}`), 4)).toEqual([long, "", long, ""]);
    expect(await partsOf(logWith(""), 2)).toEqual(["", ""]);
    const url = pathToFileURL(logWith("1\n2\n"));
    expect(await textOf(open(url, { part: [2 ** 51, 2 ** 52] }))).toBe("2\n");
    expect(await textOf(open(url, { part: [2 ** 51 - 1, 2 ** 52] }))).toBe("");
  });

  it.each(["\x1f\x8b\b\0", "\xff\xfe1\0", "\xfe\xff\x001", "1\x002\0", "\0", "1\0\0\0", "\xef\xbb\xbf7"])(
    "reads a line %j as it is read in the whole file",
    async (line) => {
      async function read(path, part) {
        const seen = [];
        const onError = (error) => seen.push(error.code);
        for await (const value of decodeStream(open(path, { part }), { format: "ndjson", onError }))
          seen.push(value);
        return seen;
      }
      const bytes = Buffer.from(`10\n${line}\n20\n30\n`, "latin1");
      const path = logWith(bytes);
      const whole = await read(path);
      expect(whole).toEqual([10, expect.any(String), 20, 30]);
      for (const count of [2, 3, 4, 5, bytes.length]) {
        expect((await eachPart(count, (part) => read(path, part))).flat()).toEqual(whole);
      }
    },
  );

  it.each([
    ["gzip", gzipSync("1\n2\n")],
    ["UTF-16", Buffer.from("\ufeff1\n2\n", "utf16le")],
    ["UTF-16", Buffer.from("1\n2\n", "utf16le").swap16()],
    ["UTF-32", Buffer.from("1\0\0\0\n\0\0\0")],
  ])("refuses every part of %s", async (found, bytes) => {
    const path = logWith(bytes);
    const message = `${path}: option part needs a regular file of uncompressed UTF-8, found ${found}`;
    await eachPart(3, (part) =>
      expect(open(path, { part })).rejects.toMatchObject({ code: "EINVAL", message }),
    );
  });

  it("refuses a URL, a folder and a missing file", async () => {
    const part = [0, 1];
    const url = await scratchServer((_, response) => response.end("1\n"));
    await expect(open(url, { part })).rejects.toThrow("found a URL");
    await expect(open(scratchFolder(), { part })).rejects.toMatchObject({ code: "EISDIR" });
    await expect(open(join(scratchFolder(), "none"), { part })).rejects.toMatchObject({ code: "ENOENT" });
  });

  it.skipIf(process.platform === "win32")("refuses a pipe without waiting for a writer", async () => {
    const path = join(scratchFolder(), "pipe");
    execFileSync("mkfifo", [path]);
    await expect(open(path, { part: [0, 2] })).rejects.toThrow("found a pipe");
  });

  it.each([[[2, 2]], [[-1, 2]], [[0, 0]], [[0.5, 2]], [["0", "2"]], [[0]], [[0, 2, 3]], [1], [null]])(
    "refuses the part %j",
    (part) => expect(open(logWith("1"), { part })).rejects.toThrow("option part: expected [index, count]"),
  );

  it("fails if the file shrinks", async () => {
    const path = logWith("1\n2\n3\n4\n");
    const source = await open(path, { part: [1, 2] });
    truncateSync(path, 6);
    await expect(textOf(source)).rejects.toThrow("the file shrank");
  });

  it.skipIf(!existsSync("/proc/self/fd"))("closes the file however reading ends", async () => {
    const [path, packed, part] = [logWith("1\n".repeat(200_000)), logWith(gzipSync("1")), [0, 2]];
    const countOpen = () => readdirSync("/proc/self/fd").length;
    const before = countOpen();
    await textOf(open(path, { part }));
    await (await open(path, { part })).return();
    await collect(decodeStream(open(path, { part }), { limit: 1 }));
    await expect(open(packed, { part })).rejects.toThrow("gzip");
    const stop = new AbortController();
    const source = await open(path, { part, signal: stop.signal });
    stop.abort(new Error("stopped"));
    await expect(textOf(source)).rejects.toThrow("stopped");
    await expect.poll(countOpen).toBeLessThanOrEqual(before);
  });
});

describe("the options of open", () => {
  it("refuses an unknown one, and readJson refuses part", async () => {
    const path = logWith("1");
    await expect(open(path, { parts: [0, 2] })).rejects.toThrow(
      'unknown option "parts"; did you mean "part"?',
    );
    await expect(readJson(path, { part: [0, 2] })).rejects.toThrow('unknown option "part"');
  });

  it("passes over those of a reader", async () => {
    const options = { format: "ndjson", relaxed: true, path: "/0", limit: 1, onError() {} };
    expect(await collect(decodeStream(open(logWith("[1,]\n[2]"), options), options))).toEqual([1]);
    expect(await textOf(open(logWith("1"), { args: { a: 1 }, sorted: true }))).toBe("1");
  });

  it("lets open be a callback of map", async () => {
    const paths = [logWith("1"), logWith("2")];
    expect(await Promise.all(paths.map(open).map(textOf))).toEqual(["1", "2"]);
    expect(await Readable.from(paths).map(open).map(textOf).toArray()).toEqual(["1", "2"]);
    expect(await textOf(open(paths[0], null))).toBe("1");
  });
});

describe("examples/parallel", () => {
  const main = fileURLToPath(new URL("../../examples/parallel/main.js", import.meta.url));
  const run = (text) => spawnSync(process.execPath, [main, logWith(text), "2"], { encoding: "utf8" });

  it("counts every record once", { timeout: 30_000 }, () => {
    const text = '{"level":"info"}\n{"level":"warn"}\r\n{"level":"info"}\n'.repeat(1001);
    expect(run(text)).toMatchObject({ status: 0, stdout: '2002\t"info"\n1001\t"warn"\n' });
  });

  it("names the part with a bad record", { timeout: 30_000 }, () => {
    const { status, stdout, stderr } = run('{"level":"info"}\n{"level":}\n');
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr).toMatch(/^part \[1, 2\]: /);
  });
});

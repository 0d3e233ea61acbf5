import { PassThrough } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { inflateOnWeb } from "../../src/gzip.js";
import { gunzip } from "../../src/node/gunzip.js";
import { readChunks } from "../../src/source.js";

const text = Array.from({ length: 5000 }, (_, id) => `{"id":${id}}\n`).join("");
const packed = gzipSync(text);

async function read(source, inflate) {
  const result = { text: "", error: undefined };
  try {
    for await (const chunk of readChunks(source, undefined, inflate)) result.text += Buffer.from(chunk);
  } catch (error) {
    result.error = error;
  }
  return result;
}

describe.each([
  ["DecompressionStream", inflateOnWeb],
  ["zlib", gunzip],
])("gzip through %s", (_, inflate) => {
  it("gives the contents", async () => expect(await read(packed, inflate)).toEqual({ text }));

  it("is recognised a byte at a time, in a buffer that is filled again", async () => {
    function* bytes() {
      const buffer = new Uint8Array(1);
      yield new Uint8Array(0);
      for (const byte of gzipSync("[1]")) yield buffer.fill(byte);
    }
    expect(await read(bytes(), inflate)).toEqual({ text: "[1]" });
  });

  it("leaves alone what only starts like it", async () => {
    expect(await read([Uint8Array.of(0x1f)], inflate)).toEqual({ text: "\x1f" });
    expect(await read([Uint8Array.of(0x1f), "a"], inflate)).toEqual({ text: "\x1fa" });
  });

  it("is an error when cut off, even in its checksum", async () => {
    for (const end of [2, 2000, -4]) {
      const { error } = await read(packed.subarray(0, end), inflate);
      expect(error).toMatchObject({ code: "INVALID_GZIP", message: expect.stringContaining("cut off") });
    }
  });

  it("is an error when damaged", async () => {
    const { error } = await read(Buffer.from(packed).fill(7, 500, 600), inflate);
    expect(error.code).toBe("INVALID_GZIP");
  });

  it("passes on the source's own failure", async () => {
    function* failing() {
      yield packed.subarray(0, 100);
      throw new Error("cable cut");
    }
    expect((await read(failing(), inflate)).error.message).toBe("cable cut");
  });

  it("is read no faster than its contents are", async () => {
    const large = gzipSync(Buffer.alloc(1 << 22, text), { level: 0 });
    let taken = 0;
    function* source() {
      for (; taken < large.length; taken += 1024) yield large.subarray(taken, taken + 1024);
    }
    const chunks = readChunks(source(), undefined, inflate);
    await chunks.next();
    await sleep(200);
    await chunks.return();
    expect(taken).toBeLessThan(1 << 19);
  });

  it("releases a stalled source on break", async () => {
    const source = new PassThrough();
    source.write(packed.subarray(0, 3000));
    for await (const _ of readChunks(source, undefined, inflate)) break;
    expect(source.destroyed).toBe(true);
  });
});

describe("zlib", () => {
  it("reads files that were joined together", async () => {
    expect(await read(Buffer.concat([gzipSync("1 "), gzipSync("2")]), gunzip)).toEqual({ text: "1 2" });
  });

  it("gives all that precedes the cut", async () => {
    expect((await read(packed.subarray(0, -4), gunzip)).text).toBe(text);
  });
});

import { PassThrough } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { constants, crc32, gunzipSync, gzipSync, gunzip as zlibGunzip } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { inflateMembers } from "../../src/io/gzip/members.js";
import { gunzip } from "../../src/node/gunzip.js";
import { readChunks } from "../../src/io/source.js";
import { check } from "../support/property.js";
import { collect, cut } from "../support/streams.js";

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
  ["the portable inflater", inflateMembers],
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

  const member = gzipSync("0\n");
  const zeros = (count) => Buffer.alloc(count);

  it.each([
    ["joined members", [packed, member, member, packed], `${text}0\n0\n${text}`],
    ["an empty member", [gzipSync(""), member, gzipSync("")], "0\n"],
    ["a member after zero padding", [packed, zeros(1), member, zeros(9000), member], `${text}0\n0\n`],
    ["padding at the end", [packed, zeros(512)], text],
    ["garbage", [packed, Buffer.from("junk")], text, "INVALID_GZIP"],
    ["a byte of garbage", [member, Buffer.from("\n")], "0\n", "INVALID_GZIP"],
    ["garbage after padding", [packed, zeros(4), Buffer.from("[1]")], text, "INVALID_GZIP"],
    ["a second member cut in its header", [packed, member.subarray(0, 1)], text, "INVALID_GZIP"],
    ["a cut checksum", [packed.subarray(0, -6)], text, "INVALID_GZIP"],
    ["a wrong checksum", [packed.subarray(0, -8), zeros(4), packed.subarray(-4)], text, "INVALID_GZIP"],
    ["a wrong length", [packed.subarray(0, -4), zeros(4)], text, "INVALID_GZIP"],
  ])("reads %s alike in chunks of any size", async (_, parts, contents, code) => {
    const file = Buffer.concat(parts);
    for (const source of [file, parts, cut(file, [1, 7, 300])]) {
      const result = await read(source, inflate);
      expect([result.text, result.error?.code]).toEqual([contents, code]);
    }
  });

  it("reads large members one after another", async () => {
    const large = gzipSync(text.repeat(4));
    for (const source of [[large, large, large], Buffer.concat([large, large, zeros(2), large])]) {
      expect(await read(source, inflate)).toEqual({ text: text.repeat(12) });
    }
  });

  it("passes over a header's optional fields, and checks its checksum", async () => {
    const header = Buffer.from("\x1f\x8b\x08\x1e\0\0\0\0\0\x03\x02\0x\0name\0comment\0", "latin1");
    const withSum = (sum) => [header, Uint8Array.of(sum, sum >> 8), member.subarray(10)];
    expect(await read(withSum(crc32(header)), inflate)).toEqual({ text: "0\n" });
    expect((await read(withSum(crc32(header) + 1), inflate)).error.code).toBe("INVALID_GZIP");
  });

  it("gives all that precedes a cut, wherever it is", async () => {
    const file = gzipSync(text.slice(0, 1500));
    for (let end = 2; end < file.length; end++) {
      const start = file.subarray(0, end);
      const contents = gunzipSync(start, { finishFlush: constants.Z_SYNC_FLUSH }).toString();
      expect(await read(start, inflate)).toMatchObject({ text: contents, error: { code: "INVALID_GZIP" } });
    }
  });
});

describe("the portable inflater", () => {
  const piece = fc.tuple(fc.uint8Array({ minLength: 1, maxLength: 600, size: "max" }), fc.nat(40_000));
  const contents = fc
    .array(piece, { maxLength: 8 })
    .map((pieces) => pieces.map(([bytes, length]) => Buffer.alloc(length, bytes)))
    .map((parts) => Buffer.concat([...parts, Buffer.from(text.slice(0, 9000)), ...parts]));
  const options = fc.record({
    level: fc.nat(9),
    strategy: fc.nat(4),
    memLevel: fc.integer({ min: 1, max: 9 }),
  });
  const sizes = fc.array(fc.integer({ min: 1, max: 40_000 }), { minLength: 1 });
  const inflated = async (chunks) => Buffer.concat(await collect(readChunks(chunks)));

  it("undoes all that zlib writes", () =>
    check(
      fc.asyncProperty(contents, options, sizes, async (plain, given, chunkSizes) => {
        const file = gzipSync(plain, given);
        expect((await inflated(cut(file, [...chunkSizes, 500]))).equals(plain)).toBe(true);
      }),
      150,
    ));

  it("agrees with zlib on a flipped bit", async () => {
    for (const given of [{}, { strategy: constants.Z_FIXED }, { level: 0 }]) {
      const file = gzipSync(text.slice(0, 200), given);
      for (let bit = 16; bit < file.length * 8; bit += 3) {
        const damaged = Uint8Array.from(file);
        damaged[bit >> 3] ^= 1 << (bit & 7);
        const expected = await promisify(zlibGunzip)(damaged).then(String, () => "INVALID_GZIP");
        expect(await inflated(damaged).then(String, ({ code }) => code)).toBe(expected);
      }
    }
  });
});

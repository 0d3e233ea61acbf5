import { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { raw, toJson } from "jsonxs";
import { DecodeStream, decodeStream, EncodeStream, encodeStream, toNdjson } from "jsonxs/stream";
import { describe, expect, it } from "vitest";
import { check } from "../support/property.js";
import { collect, cut, endless, settle } from "../support/streams.js";
import { utf8 } from "../support/text.js";

const textOf = (stream) => new Response(stream).text();
const values = fc.array(fc.jsonValue({ maxDepth: 2 }).map((value) => JSON.parse(JSON.stringify(value))));

describe("encodeStream", () => {
  it.each([
    [undefined, '{"a":"é"}\nnull\n2\n', ""],
    ["seq", '\x1e{"a":"é"}\n\x1enull\n\x1e2\n', ""],
    ["array", '[{"a":"é"},null,2]', "[]"],
  ])("writes the format %s from any sequence", async (format, text, empty) => {
    const items = [{ a: "é" }, null, 2n];
    for (const source of [items, items.values(), ReadableStream.from(items)]) {
      expect(await textOf(encodeStream(source, { format }))).toBe(text);
    }
    expect(await textOf(encodeStream(Readable.from([]), { format }))).toBe(empty);
  });

  it("lays an array out as toJson does", () => {
    const flag = fc.boolean();
    const layout = { indent: flag, spaceBefore: flag, spaceAfter: flag, finalNewline: flag };
    const options = fc.record({ ...layout, indentLength: fc.nat(4) }, { requiredKeys: [] });
    return check(
      fc.asyncProperty(values, options, async (items, given) => {
        expect(await textOf(encodeStream(items, { ...given, format: "array" }))).toBe(toJson(items, given));
      }),
      100,
    );
  });

  it("is undone by decodeStream", () =>
    check(
      fc.asyncProperty(
        values,
        fc.constantFrom("ndjson", "seq"),
        fc.boolean(),
        async (items, format, pretty) => {
          const options = { format, allowBignum: true };
          const decoded = await collect(decodeStream(encodeStream(items, { format, pretty }), options));
          expect(toJson(decoded)).toBe(toJson(items));
        },
      ),
      100,
    ));

  it("gives the good values before the error, which names the record", async () => {
    for (const source of [[1, 2, { n: NaN }], ReadableStream.from([1, 2, { n: NaN }])]) {
      const { values: chunks, error } = await settle(encodeStream(source));
      expect(Buffer.concat(chunks).toString()).toBe("1\n2\n");
      expect(error).toMatchObject({
        name: "EncodeError",
        path: "/n",
        message: expect.stringMatching(/^record 3/),
      });
    }
  });

  it("takes values only as it is read, and releases them when cancelled", async () => {
    const feed = endless(1);
    const reader = encodeStream(feed.source).getReader();
    expect((await reader.read()).value).toEqual(utf8("1\n"));
    await sleep(5);
    await reader.cancel();
    expect(feed).toMatchObject({ taken: 1, released: true });
  });

  it("takes a bounded batch from an endless generator", async () => {
    let taken = 0;
    let released = false;
    function* numbers() {
      try {
        for (;;) yield taken++;
      } finally {
        released = true;
      }
    }
    for await (const _ of encodeStream(numbers())) break;
    expect([taken <= 256, released]).toEqual([true, true]);
  });

  it("releases the values after one that cannot be encoded", async () => {
    const feed = endless(NaN);
    await expect(collect(encodeStream(feed.source))).rejects.toThrow(/NaN/);
    expect(feed.released).toBe(true);
  });

  it("ends with the signal's reason while it waits for a value", async () => {
    const source = new Readable({ objectMode: true, read() {} });
    const { error } = await settle(encodeStream(source, { signal: AbortSignal.timeout(5) }));
    expect([error.name, source.destroyed]).toEqual(["TimeoutError", true]);
  });

  it("refuses what is no sequence, and an unknown format", () => {
    expect(() => encodeStream({ a: 1 })).toThrow(/expected an iterable/);
    expect(() => encodeStream([], { format: "values" })).toThrow(/option format/);
  });
});

describe("toNdjson", () => {
  it("ends each record with a newline", () => {
    expect([toNdjson([{ a: "x\ny" }, 2]), toNdjson([])]).toEqual(['{"a":"x\\ny"}\n2\n', ""]);
  });

  it("keeps a record on one line under any layout, and with raw text", () => {
    expect(toNdjson([{ a: [1] }, [raw("[1,\r\n2]")]], { pretty: true })).toBe('{"a" : [1]}\n[[1, 2]]\n');
  });

  it("gives bytes under utf8", () => {
    expect(toNdjson(new Set(["é"]), { utf8: true })).toEqual(utf8('"é"\n'));
  });

  it.each([
    [raw("[1,\r2]"), "[1, 2]"],
    [raw("\r[1,\n\r2]\r"), " [1,  2] "],
    [{ "\u2028": "\\\u2029\x85\v\f\x1e" }, '{"\\u2028":"\\\\\\u2029\\u0085\\u000b\\f\\u001e"}'],
    [raw('"\u2028"'), '"\\u2028"'],
  ])("leaves nothing in a record that a reader could end a line at: %#", async (value, line) => {
    for (const options of [{}, { indent: true, finalNewline: true }, { latin1: true }]) {
      expect(toNdjson([value], options)).toBe(`${line}\n`);
      expect(await textOf(encodeStream([value], options))).toBe(`${line}\n`);
    }
    expect(JSON.parse(line)).toEqual(JSON.parse(toJson(value)));
  });
});

describe.each([encodeStream, toNdjson])("%o", (encode) => {
  it.each([["ab"], [""], [Object("ab")]])("does not take %o for its letters", (text) =>
    expect(() => encode(text)).toThrow(/iterable of values, found a string/),
  );

  it.each([[utf8("ab")], [Buffer.from("ab")], [runInNewContext("Uint8Array.of(97, 98)")]])(
    "takes %o for its numbers",
    async (numbers) => expect(await textOf(encode(numbers))).toBe("97\n98\n"),
  );

  it("takes an array of numbers of another type", async () => {
    expect(await textOf(encode(Float64Array.of(1.5, 2)))).toBe("1.5\n2\n");
  });
});

describe("transform streams", () => {
  it("decode and encode in a pipe", async () => {
    const output = ReadableStream.from(cut(utf8('{"rows":["😀",null,{"b":1,"a":2}]}'), [2]))
      .pipeThrough(new DecodeStream({ path: "/rows/*" }))
      .pipeThrough(new EncodeStream({ format: "array", canonical: true }));
    expect(await textOf(output)).toBe('["😀",null,{"a":2,"b":1}]');
  });

  it("give a slow reader every good value before the error", async () => {
    const seen = [];
    const reading = async () => {
      for await (const value of ReadableStream.from(["1 2 3 ["]).pipeThrough(new DecodeStream())) {
        seen.push(await sleep(2, value));
      }
    };
    await expect(reading()).rejects.toMatchObject({ code: "UNEXPECTED_END" });
    expect(seen).toEqual([1, 2, 3]);
  });

  it.each([
    [DecodeStream, "[1]"],
    [EncodeStream, 1],
  ])("%o holds its source back, and cancels it", async (Transform, item) => {
    const feed = endless(item);
    const reader = ReadableStream.from(feed.source).pipeThrough(new Transform()).getReader();
    await reader.read();
    await sleep(10);
    expect(feed.taken).toBeLessThan(5);
    await reader.cancel();
    await expect.poll(() => feed.released).toBe(true);
  });

  it("cancel the source at the limit", async () => {
    const feed = endless("[1]");
    const limited = ReadableStream.from(feed.source).pipeThrough(new DecodeStream({ limit: 2 }));
    expect(await collect(limited)).toEqual([[1], [1]]);
    await expect.poll(() => feed.released).toBe(true);
  });

  it("pass on the source's failure", async () => {
    const source = new ReadableStream({ pull: (controller) => controller.error(new Error("cable cut")) });
    await expect(collect(source.pipeThrough(new DecodeStream()))).rejects.toThrow("cable cut");
  });
});

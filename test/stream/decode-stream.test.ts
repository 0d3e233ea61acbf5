import { PassThrough } from "node:stream";
import { setImmediate as tick } from "node:timers/promises";
import { DecodeError } from "jsonxs";
import { decodeStream, fromNdjson, queryStream } from "jsonxs/stream";
import { describe, expect, it } from "vitest";
import { collect, cut, endless, settle } from "../support/streams.js";
import { utf8 } from "../support/text.js";

const decodeAll = (source, options?) => collect(decodeStream(source, options));

describe("formats", () => {
  it("reads values that touch or stand apart", async () => {
    const values = await decodeAll('{"a":1}[2]"x"3 4\nnull true{\n}5');
    expect(values).toEqual([{ a: 1 }, [2], "x", 3, 4, null, true, {}, 5]);
  });

  it("reads a last NDJSON record that has no newline", async () => {
    expect(await decodeAll('{"a":1}\n{"a":2}', { format: "ndjson" })).toEqual([{ a: 1 }, { a: 2 }]);
    expect(await decodeAll(["1\n2", "3"], { format: "ndjson" })).toEqual([1, 23]);
  });

  it.each(["1\n2 3\n", "1\n[2,\n3]\n"])("holds NDJSON to one value a line: %j", async (text) => {
    const { values, error } = await settle(decodeStream(text, { format: "ndjson" }));
    expect([values, error.line]).toEqual([[1], 2]);
  });

  it("reads RFC 7464 sequences", async () => {
    expect(await decodeAll('\x1e{\n"a":1}\n\x1e\x1e2\n', { format: "seq" })).toEqual([{ a: 1 }, 2]);
  });

  it.each(["values", "ndjson", "seq"])("finds no %s in empty input", async (format) => {
    expect(await decodeAll([], { format })).toEqual([]);
    expect(await decodeAll(["", " \n"], { format })).toEqual([]);
  });

  it("applies the decoding options", async () => {
    const values = await decodeAll("[12345678901234567890,] # big\n", { allowBignum: true, relaxed: true });
    expect(values).toEqual([[12345678901234567890n]]);
  });

  it("joins a four-byte character that is split across chunks", async () => {
    for (const size of [1, 2, 3, 4]) expect(await decodeAll(cut(utf8('"😀"'), [size]))).toEqual(["😀"]);
    expect(await decodeAll(cut('"😀"', [1]))).toEqual(["😀"]);
  });

  it("copes with a source that fills one buffer again and again", async () => {
    function* source() {
      const buffer = new Uint8Array(3);
      for (const chunk of cut(utf8('{"name":"Zoë 😀"} 123456'), [3])) {
        buffer.set(chunk);
        yield buffer.subarray(0, chunk.length);
      }
    }
    expect(await decodeAll(source())).toEqual([{ name: "Zoë 😀" }, 123456]);
  });

  it("keeps streams apart that are read in turn", async () => {
    const make = (key) => Array.from({ length: 50 }, (_, id) => ({ [key]: [id, { text: key.repeat(id) }] }));
    const read = (values) => decodeAll(cut(JSON.stringify(values), [7]), { path: "/*" });
    expect(await Promise.all([read(make("a")), read(make("é"))])).toEqual([make("a"), make("é")]);
  });
});

describe("path", () => {
  const text = '{"total":2,"rows":[{"id":1,"a/b":[7]},{"id":2}],"more":{"x":{"id":3}}}';

  it.each([
    ["/rows/*", [{ id: 1, "a/b": [7] }, { id: 2 }]],
    ["/*/*/id", [1, 2, 3]],
    ["/rows/1", [{ id: 2 }]],
    ["/rows/0/a~1b/*", [7]],
    ["/total/*", []],
    ["/constructor", []],
    ["", [JSON.parse(text)]],
  ])("%j selects its matches", async (path, expected) => {
    expect(await decodeAll(text, { path })).toEqual(expected);
  });

  it("applies to each record", async () => {
    expect(await decodeAll('{"a":1}\n{}\n{"a":3}', { format: "ndjson", path: "/a" })).toEqual([1, 3]);
  });

  it("checks what it does not select", async () => {
    const { values, error } = await settle(decodeStream('{"a":[1],"b":[tru]}', { path: "/a/*" }));
    expect([values, error.name]).toEqual([[1], "DecodeError"]);
  });

  it("does not build what it does not select", async () => {
    const built = [];
    await decodeAll(text, { path: "/rows/1", filterJsonObject: (object) => void built.push(object) });
    expect(built).toEqual([{ id: 2 }]);
  });
});

describe("errors", () => {
  it("come after the good values when the document is cut off", async () => {
    const { values, error } = await settle(decodeStream('[{"a":1},{"a":2},{"a"', { path: "/*" }));
    expect(values).toEqual([{ a: 1 }, { a: 2 }]);
    expect(error).toBeInstanceOf(DecodeError);
    expect(error).toMatchObject({ code: "UNEXPECTED_END", offset: 21 });
  });

  it("count from the start of the stream", async () => {
    const input = utf8('"é"\n'.repeat(30_000) + '["é", x]');
    const { values, error } = await settle(decodeStream(cut(input, [4099])));
    expect(values).toHaveLength(30_000);
    expect(error).toMatchObject({ offset: 150_007, line: 30_001, column: 7, path: "/1" });
  });

  it.each([
    ["ndjson", '1\n{"a":\n"open\n4\n]\n6'],
    ["seq", '\x1e1\n\x1e{"a":\x1e"open\n\x1e4\n\x1e]\n\x1e6\n'],
  ])("cost one %s record each under onError, in order", async (format, text) => {
    const events = [];
    for await (const value of decodeStream(text, { format, onError: () => events.push("bad") })) {
      events.push(value);
    }
    expect(events).toEqual([1, "bad", "bad", 4, "bad", 6]);
  });

  it("tell onError their line", async () => {
    const lines = [];
    await decodeAll("1\r\n\r\n[\r\n2\r\n{", { format: "ndjson", onError: ({ line }) => lines.push(line) });
    expect(lines).toEqual([3, 5]);
  });

  it("end a stream of plain values in spite of onError", async () => {
    const { values, error } = await settle(decodeStream("1 x 2", { onError() {} }));
    expect([values, error.offset]).toEqual([[1], 2]);
  });

  it("bound one record by maxSize, not the stream", async () => {
    const codes = [];
    const options = { format: "ndjson", maxSize: 8, onError: ({ code }) => codes.push(code) };
    expect(await decodeAll(`[1]\n[2]\n"${"x".repeat(99)}"\n[3]\n`, options)).toEqual([[1], [2], [3]]);
    expect(codes).toEqual(["MAX_SIZE"]);
  });

  it("in the encoding end the stream, even with onError", async () => {
    const input = Buffer.from("1\n2\n3", "utf16le").subarray(0, -1);
    const onError = () => expect.unreachable();
    const { values, error } = await settle(decodeStream(input, { format: "ndjson", onError }));
    expect([values, error.code]).toEqual([[1, 2], "UNEXPECTED_END"]);
  });

  it("of a filter are not bad records", async () => {
    const filterJsonObject = () => fromNdjson("oops");
    const reported = [];
    const options = { format: "ndjson", filterJsonObject, onError: (error) => reported.push(error) };
    const { error } = await settle(decodeStream("{}\n2\n", options));
    expect([error?.name, reported]).toEqual(["DecodeError", []]);
  });

  it.each([
    [{ format: "csv" }, /option format/],
    [{ path: "rows/*" }, /option path/],
    [{ limit: -1 }, /option limit/],
    [{ limit: "3" }, /option limit/],
    [{ onError: true }, /option onError/],
    [{ signal: {} }, /option signal/],
    [{ fromat: "ndjson" }, /unknown option/],
  ])("in the options %j are thrown at once", (options, message) => {
    expect(() => decodeStream("1", options)).toThrow(message);
  });
});

describe("the source", () => {
  it("is read only as values are taken", async () => {
    const feed = endless("1\n2\n");
    const values = decodeStream(feed.source);
    await tick();
    expect(feed.taken).toBe(0);
    for (let count = 0; count < 3; count++) await values.next();
    await tick();
    expect(feed.taken).toBe(2);
  });

  it.each(["values", "ndjson"])("need not go on for a whole record of %s to arrive", async (format) => {
    const source = new PassThrough();
    const values = decodeStream(source, { format });
    source.write("1\n");
    expect((await values.next()).value).toBe(1);
    source.write('{"a":2}\n');
    expect((await values.next()).value).toEqual({ a: 2 });
  });

  it("is released on break", async () => {
    const feed = endless("[1]");
    for await (const _ of decodeStream(feed.source)) break;
    expect(feed.released).toBe(true);
  });

  it("is released on an error", async () => {
    const feed = endless("[1}");
    await expect(decodeAll(feed.source)).rejects.toThrow(DecodeError);
    expect(feed.released).toBe(true);
  });

  it("is released when onError throws", async () => {
    const feed = endless("x\n");
    const onError = () => {
      throw new Error("enough");
    };
    await expect(decodeAll(feed.source, { format: "ndjson", onError })).rejects.toThrow("enough");
    expect(feed.released).toBe(true);
  });

  it("is released at the limit, past which nothing is checked", async () => {
    const feed = endless("1 2 3 oops");
    expect(await decodeAll(feed.source, { limit: 2 })).toEqual([1, 2]);
    expect(feed).toMatchObject({ taken: 1, released: true });
    const unread = new PassThrough();
    expect(await decodeAll(unread, { limit: 0 })).toEqual([]);
    expect(unread.destroyed).toBe(true);
  });

  it("is released by the signal, even amid the values of one chunk", async () => {
    const feed = endless("1 2 3 ");
    const controller = new AbortController();
    const values = decodeStream(feed.source, { signal: controller.signal });
    await values.next();
    controller.abort(new Error("stop"));
    await expect(values.next()).rejects.toThrow("stop");
    await tick();
    expect(feed.released).toBe(true);
    expect((await values.next()).done).toBe(true);
  });

  it("is released by return during a read, which is not taken for the end of input", async () => {
    const source = new PassThrough();
    source.write("[1,");
    const errors = [];
    const values = decodeStream(source, { format: "ndjson", onError: (error) => errors.push(error) });
    const pending = values.next();
    await tick();
    await values.return();
    expect([(await pending).done, source.destroyed, errors]).toEqual([true, true, []]);
  });
});

it("answers calls to next in order when they overlap", async () => {
  const values = decodeStream(["1 2 ", "3 ", "4 5 x"]);
  const results = await Promise.allSettled(Array.from({ length: 7 }, () => values.next()));
  const seen = results.map(({ value, reason }) => reason?.name ?? value.value);
  expect(seen).toEqual([1, 2, 3, 4, 5, "DecodeError", undefined]);
});

it("reports progress in UTF-8 bytes and values", async () => {
  const reports = [];
  await decodeAll(['"é\ud83d', '\ude00" 1 ', "23"], { onProgress: (progress) => reports.push(progress) });
  expect(reports[0]).toEqual({ bytes: 5, values: 0 });
  expect(reports.at(-1)).toEqual({ bytes: 13, values: 3 });
});

describe("fromNdjson", () => {
  it("takes CRLF, blank lines and a missing last newline, as text or bytes", () => {
    const text = '{"a":1}\r\n\r\n \n[2]\r\n3';
    for (const input of [text, utf8(text), utf8(text).buffer]) {
      expect(fromNdjson(input)).toEqual([{ a: 1 }, [2], 3]);
    }
  });

  it("reads more records than a call takes arguments", () => {
    expect(fromNdjson("1\n".repeat(300_000))).toHaveLength(300_000);
  });

  it("names the line of a bad record", () => {
    expect(() => fromNdjson("1\n\n{]\n")).toThrow(expect.objectContaining({ line: 3, column: 2 }));
  });

  it("takes path, limit and onError", () => {
    const lines = [];
    const options = { path: "/a", limit: 2, onError: ({ line }) => lines.push(line) };
    expect([fromNdjson('{"a":1}\nx\n{"a":2}\ny\n{"a":3}', options), lines]).toEqual([[1, 2], [2]]);
  });
});

describe("queryStream", () => {
  it("gives one result for each record", async () => {
    const results = queryStream('{"a":1}\n{}\n{"a":3}\n{"a":4}', ({ a }) => a, {
      format: "ndjson",
      limit: 3,
    });
    expect(await collect(results)).toEqual([1, undefined, 3]);
  });

  it("awaits a result", async () => {
    expect(await collect(queryStream("1 2", async (number) => number * 2))).toEqual([2, 4]);
  });

  it("releases the source on break and when the query fails", async () => {
    const [first, second] = [endless("1 "), endless("1 ")];
    for await (const _ of queryStream(first.source, String)) break;
    await expect(collect(queryStream(second.source, () => Promise.reject("no")))).rejects.toBe("no");
    expect([first.released, second.released]).toEqual([true, true]);
  });

  it("refuses an expression in place of a function", () => {
    expect(() => queryStream("1", ".a")).toThrow(/a function of a record/);
  });
});

import { once } from "node:events";
import { connect, createServer } from "node:http2";
import { Readable } from "node:stream";
import { constants, deflateRawSync, gzipSync } from "node:zlib";
import { DecodeError } from "jsonxs";
import { readBody, readBytes } from "jsonxs/http";
import { JsonSchema } from "jsonxs/schema";
import { decodeStream } from "jsonxs/stream";
import { describe, expect, it } from "vitest";
import { collect } from "../support/streams.js";
import { post, refusal } from "./requests.js";

const MIB = 2 ** 20;
const GZIP = { "content-encoding": "gzip" };

/** `first`, then `chunk` without end. `seen` has the bytes that were asked for. */
function endless(chunk, first = chunk) {
  const seen = { bytes: 0, isCancelled: false };
  const source = {
    pull(controller) {
      const next = seen.bytes === 0 ? first : chunk;
      seen.bytes += next.length;
      controller.enqueue(next);
    },
    cancel: () => void (seen.isCancelled = true),
  };
  return { seen, stream: new ReadableStream(source, { highWaterMark: 0 }) };
}

const standard = (validate) => ({ "~standard": { version: 1, vendor: "test", validate } });

describe("decoding", () => {
  it("follows parse's rules and options", async () => {
    expect(await readBody(post('["\\ud800", 1e999]'))).toEqual(["\ud800", Infinity]);
    expect(await readBody(Promise.resolve(post("9007199254740993")), { allowBignum: true })).toBe(
      2n ** 53n + 1n,
    );
  });

  it("gives what a JsonSchema has changed, as the options say", async () => {
    const properties = { count: { type: "integer" }, unit: { default: "kg" }, id: {} };
    const changes = { useDefaults: true, coerceTypes: true, removeAdditional: true };
    const schema = new JsonSchema({ properties, additionalProperties: false }, changes);
    const read = (options) =>
      readBody(post('{"count": "2", "id": 9007199254740993, "x": 1}'), { schema, ...options });
    const reviver = (key, value) => (key === "id" ? "hidden" : value);
    expect(await read({ allowBignum: true })).toEqual({ count: 2, unit: "kg", id: 2n ** 53n + 1n });
    expect(await read({})).toEqual({ count: 2, unit: "kg", id: 2 ** 53 });
    expect(await read({ reviver })).toEqual({ count: 2, unit: "kg", id: "hidden" });
  });

  it("joins one-byte chunks from a buffer that is filled again", async () => {
    const rest = [...Buffer.from('{"é":"😀"}')];
    const buffer = new Uint8Array(1);
    const pull = (to) => (rest.length > 0 ? to.enqueue(buffer.fill(rest.shift())) : to.close());
    expect(await readBody(post(new ReadableStream({ pull }, { highWaterMark: 0 })))).toEqual({ é: "😀" });
  });

  it("answers bad JSON with its place", async () => {
    const error = await refusal(post('{"é":\n [1, ?]}'));
    expect(error).toMatchObject({ name: "BodyError", status: 400, statusCode: 400 });
    expect(error.cause).toBeInstanceOf(DecodeError);
    expect(error.getResponse().headers.get("content-type")).toBe("application/problem+json");
    expect(await error.getResponse().json()).toEqual({
      type: "about:blank",
      title: "Bad Request",
      status: 400,
      detail: error.cause.message,
      code: "UNEXPECTED_CHARACTER",
      path: "/é/1",
      line: 2,
      column: 6,
      offset: 12,
    });
  });

  it.each([
    ["", "UNEXPECTED_END"],
    [null, "UNEXPECTED_END"],
    ['{"\\u005f_proto__": {}}', "PROTO_KEY"],
    [Uint8Array.of(0x22, 0xe9, 0x22), "INVALID_UNICODE"],
  ])("refuses %j", async (body, code) => {
    expect(await refusal(post(body), { protoKeys: undefined })).toMatchObject({ status: 400, code });
  });

  it("keeps markup and controls out of the answer", async () => {
    const error = await refusal(post('{"</script>&\\u001b": <b>}'));
    const text = await error.getResponse().text();
    expect(text).not.toMatch(/[<>&]/);
    expect(JSON.parse(text).path).toBe("/<~1script>&\x1b");
    expect(error.message).not.toContain("\x1b");
  });

  it("does not blame the sender for the program's faults", async () => {
    const used = post("1");
    await used.text();
    await expect(readBody(used)).rejects.toThrow(TypeError);
    await expect(readBody(used)).rejects.toThrow("already been read");
    await expect(readBody({ raw: used })).rejects.toThrow("pass its raw property");
    await expect(readBody(post("1"), { shema: 1 })).rejects.toThrow('did you mean "schema"');
    await expect(readBody(post("1"), { schema: { type: "object" } })).rejects.toThrow(
      "expected a JsonSchema",
    );
    await expect(readBody(post("1"), { reviver: () => null.a })).rejects.toThrow(TypeError);
  });
});

describe("the content type", () => {
  it.each([
    "APPLICATION/Json",
    'application/json ; Charset="UTF-8"',
    "application/vnd.api+JSON;v=1",
    "model/gltf+json",
    'application/json; note="; charset=utf-7"',
    "application/json; charset=ISO-8859-1",
  ])("may be %s", async (type) => {
    expect(await readBody(post("1", { "content-type": type }))).toBe(1);
  });

  it.each([
    "",
    "text/plain; application/json",
    "text/plain;a=b/c+json",
    "application/json-seq",
    "application/json, text/plain",
  ])("may not be %j, and the body is left to be read", async (type) => {
    const request = post("1", { "content-type": type });
    expect(await refusal(request)).toMatchObject({ status: 415, code: "CONTENT_TYPE" });
    expect(await request.text()).toBe("1");
  });

  it("may name UTF-16, but no charset in which the bytes mean something else", async () => {
    const as = (charset) => ({ "content-type": `application/json; charset=${charset}` });
    expect(await readBody(post(Buffer.from('["é"]', "utf16le"), as("utf-16le")))).toEqual(["é"]);
    expect((await refusal(post('"é"', as("iso-8859-1")))).status).toBe(415);
    expect((await refusal(post('"+AOk-"', as("utf-7")))).status).toBe(415);
  });
});

describe("the size limit", () => {
  it("is 1 MiB, before or after inflating, unless it is given", async () => {
    const [fits, over] = ["1".padEnd(MIB), "1".padEnd(MIB + 1)];
    expect(await readBody(post(fits))).toBe(1);
    expect(await readBody(post(gzipSync(fits, { level: 0 }), GZIP))).toBe(1);
    expect(await refusal(post(over), { maxSize: undefined })).toMatchObject({
      status: 413,
      code: "MAX_SIZE",
    });
    expect((await refusal(post(gzipSync(over), GZIP))).status).toBe(413);
    expect(await readBody(post(over), { maxSize: 0 })).toBe(1);
  });

  it.each([
    ["no length", {}, 1100, true],
    ["too small a length", { "content-length": "2" }, 1100, true],
    ["too large a length", { "content-length": "1001" }, 0, false],
  ])("stops an endless body with %s", async (_, headers, bytes, isCancelled) => {
    const { seen, stream } = endless(new Uint8Array(100).fill(0x20));
    expect((await refusal(post(stream, headers), { maxSize: 1000 })).status).toBe(413);
    expect(seen).toEqual({ bytes, isCancelled });
  });

  it("stops gzip at the first chunk that inflates past it", async () => {
    const member = gzipSync(" ".repeat(2 * MIB));
    const { seen, stream } = endless(member);
    expect((await refusal(post(stream, GZIP))).status).toBe(413);
    expect(seen).toEqual({ bytes: member.length, isCancelled: true });
  });

  it("stops gzip that goes on and inflates to nothing", async () => {
    const { stream } = endless(new Uint8Array(100), gzipSync("1"));
    expect((await refusal(post(stream, GZIP), { maxSize: 1000 })).status).toBe(413);
  });
});

describe("gzip that is mostly framing", () => {
  const member = gzipSync("[1]");
  const repeat = (bytes, count) => Buffer.alloc(bytes.length * count, bytes);
  const read = (...parts) => readBody(post(Buffer.concat(parts), GZIP));

  it.each([8, 16])("is read if it is one long text in the header, under flag %i", async (flag) => {
    const header = Buffer.from(member.subarray(0, 10)).fill(flag, 3, 4);
    expect(await read(header, Buffer.alloc(MIB, "a"), Buffer.of(0), member.subarray(10))).toEqual([1]);
  });

  it.each(["", " "])("is refused early if it is member after member of %j", async (contents) => {
    const { seen, stream } = endless(gzipSync(contents));
    expect((await refusal(post(stream, GZIP))).message).toContain("too many members");
    expect(seen.bytes).toBeLessThan(20_000);
  });

  it.each([
    [8000, { id: 1 }],
    [10_000, { id: 1, name: "some name", email: "a@example.com", tags: ["a", "b"], at: "2024-01-01T00:00Z" }],
  ])("is read if it has a member for each of %i records", async (count, record) => {
    const records = repeat(gzipSync(`${JSON.stringify(record)},`), count);
    expect(await read(gzipSync("["), records, gzipSync("0]"))).toEqual([...Array(count).fill(record), 0]);
  });

  it("is refused if it is tens of thousands of tiny members", async () => {
    await expect(read(repeat(gzipSync("        "), 30_000), member)).rejects.toThrow("too many members");
  });

  it("is refused if it is short blocks that each bring codes", async () => {
    const options = { strategy: constants.Z_HUFFMAN_ONLY, finishFlush: constants.Z_SYNC_FLUSH };
    const block = deflateRawSync(" ".repeat(30), options);
    await expect(read(member.subarray(0, 10), repeat(block, 30_000))).rejects.toThrow("too many blocks");
  });

  it("is read if members and blocks are as writers make them, or if there is no limit", async () => {
    expect(await read(repeat(gzipSync(" ".repeat(1000)), 1000), member)).toEqual([1]);
    const rows = Array.from({ length: 100_000 }, (_, index) => (index * 7919) % 100_003);
    const options = { memLevel: 1, strategy: constants.Z_HUFFMAN_ONLY };
    expect(await read(gzipSync(JSON.stringify(rows), options))).toEqual(rows);
    const many = Buffer.concat([repeat(gzipSync(""), 2000), member]);
    expect(await readBody(post(many, GZIP), { maxSize: 0 })).toEqual([1]);
  });
});

describe("a Request without the member body, as in Firefox", () => {
  const hidden = (body) => Object.defineProperty(post(body), "body", { value: undefined });

  it("is read, within the limit", async () => {
    expect(await readBody(hidden("[1]"))).toEqual([1]);
    expect((await refusal(hidden("[1]"), { maxSize: 2 })).status).toBe(413);
    expect((await refusal(hidden(null))).code).toBe("UNEXPECTED_END");
  });

  it("is a source of a stream", async () => {
    expect(await collect(decodeStream(hidden("1 2")))).toEqual([1, 2]);
  });
});

describe("the content encoding", () => {
  it("leaves an empty body empty", async () => {
    expect((await refusal(post("", GZIP))).code).toBe("UNEXPECTED_END");
  });

  it("must be true", async () => {
    for (const body of ["[1, 2]", gzipSync("[1, 2]").subarray(0, -1)]) {
      expect(await refusal(post(body, GZIP))).toMatchObject({ status: 400, code: "INVALID_GZIP" });
    }
    expect((await refusal(post(gzipSync("1")))).message).toContain("looks like gzip");
  });

  it.each(["zstd", "constructor", "gzip, gzip"])("may not be %s", async (encoding) => {
    const response = (await refusal(post("1", { "content-encoding": encoding }))).getResponse();
    expect([response.status, response.headers.get("accept-encoding")]).toEqual([415, "gzip, deflate, br"]);
  });
});

describe("a body that breaks off", () => {
  const cause = new Error("gone");
  const broken = () => new ReadableStream({ pull: (controller) => controller.error(cause) });

  it("is a request's fault, but stays the network's error for a response", async () => {
    expect(await refusal(post(broken()))).toMatchObject({ status: 400, code: "ABORTED", cause });
    await expect(readBody(new Response(broken()))).rejects.toBe(cause);
  });

  it("is noticed from the request's signal alone", async () => {
    const controller = new AbortController();
    const stalled = new ReadableStream({ pull: () => controller.abort(cause) }, { highWaterMark: 0 });
    expect(await refusal(post(stalled, {}, { signal: controller.signal }))).toMatchObject({ cause });
  });
});

describe("a response", () => {
  it("has no limit, any type and any keys", async () => {
    expect(Object.keys(await readBody(new Response('{"__proto__": 1}'.padEnd(2 * MIB))))).toEqual([
      "__proto__",
    ]);
  });

  it("is cancelled when its length is refused", async () => {
    const { seen, stream } = endless(Uint8Array.of(0x20));
    const response = new Response(stream, { headers: { "content-length": "11" } });
    expect((await refusal(response, { maxSize: 10 })).status).toBe(413);
    expect(seen).toEqual({ bytes: 0, isCancelled: true });
  });
});

describe("a schema", () => {
  it.each([
    ['{"maximum": 9223372036854775807}', "9223372036854775807", "9223372036854775808"],
    ['{"exclusiveMinimum": 0.1}', "0.10000000000000000001", "0.1"],
    ['{"type": "integer"}', "1.0", "1.00000000000000000001"],
    ['{"uniqueItems": true}', "[9007199254740992, 9007199254740993]", "[1, 1.0]"],
  ])("%s sees numbers as they are written", async (text, good, bad) => {
    const schema = new JsonSchema(text);
    expect(await readBody(post(good), { schema })).toEqual(JSON.parse(good));
    expect((await refusal(post(bad), { schema })).status).toBe(422);
  });

  it("sees the document before a reviver if it is a JsonSchema, and after it otherwise", async () => {
    const reviver = (_, value) => String(value);
    expect(await readBody(post("1"), { schema: new JsonSchema({ type: "number" }), reviver })).toBe("1");
    const schema = standard((value) => ({ value: typeof value }));
    expect(await readBody(post("1"), { schema, reviver })).toBe("string");
  });

  it("lists each fault with its place", async () => {
    const schema = new JsonSchema({ properties: { "a/b": { items: { type: "integer" } } } });
    expect(await readBody(post('{"a/b": [1]}'), { schema })).toEqual({ "a/b": [1] });
    const error = await refusal(post('{"a/b": ["x", 1, null]}'), { schema });
    const { status, errors } = await error.getResponse().json();
    expect([status, ...errors.map(({ path }) => path)]).toEqual([422, "/a~1b/0", "/a~1b/2"]);
    expect(error.message).toMatch(/at \/a~1b\/0: .* \(and 1 more\)$/);
  });

  it("takes a string for a string", async () => {
    expect((await refusal(post('"{}"'), { schema: new JsonSchema({ type: "object" }) })).status).toBe(422);
  });

  it("may be asynchronous, be a function and change the value", async () => {
    const issues = [{ message: "no", path: [{ key: "a" }, 0] }, { message: "never" }];
    const schema = Object.assign(
      () => {},
      standard(async (n) => (n > 0 ? { value: n * 2 } : { issues })),
    );
    expect(await readBody(post("2"), { schema })).toBe(4);
    const error = await refusal(post("0"), { schema });
    expect(error.cause).toBe(issues);
    expect((await error.getResponse().json()).errors).toEqual([
      { path: "/a/0", message: "no" },
      { path: "", message: "never" },
    ]);
  });

  it("does not repeat a long key for each of many faults", async () => {
    const key = "k".repeat(20_000);
    const schema = standard(() => ({ issues: Array(1000).fill({ message: "no", path: [key] }) }));
    const { errors, detail } = await (await refusal(post("1"), { schema })).getResponse().json();
    expect(errors).toHaveLength(1);
    expect(detail).toContain("999 more");
  });
});

describe("readBytes", () => {
  it("gives the bytes inflated and unchecked", async () => {
    const bytes = Uint8Array.from(Buffer.from('{"__proto__": ?'));
    expect(await readBytes(post(bytes))).toStrictEqual(bytes);
    expect(await readBytes(Promise.resolve(post(gzipSync(bytes), GZIP)))).toStrictEqual(bytes);
    expect(await readBytes(post(null))).toHaveLength(0);
    expect(await readBytes(new Response(" ".repeat(MIB + 1)))).toHaveLength(MIB + 1);
  });

  it("refuses what readBody does before it decodes", async () => {
    const statusOf = (...call) => readBytes(...call).catch((error) => error.status);
    expect(await statusOf(post(" ".repeat(MIB + 1)))).toBe(413);
    expect(await statusOf(post("123"), { maxSize: 2 })).toBe(413);
    expect(await statusOf(post("1", { "content-type": "text/plain" }))).toBe(415);
    expect(await statusOf(post("1", { "content-encoding": "zstd" }))).toBe(415);
    await expect(readBytes(post("1"), { maxsize: 2 })).rejects.toThrow('did you mean "maxSize"');
  });
});

describe("a Node stream", () => {
  const message = (chunks, headers = {}) =>
    Object.assign(Readable.from(chunks, { objectMode: false }), {
      method: "POST",
      headers: { "content-type": "application/json", ...headers },
    });

  it.each([undefined, "1", "6", "900"])(
    "is read alike by events and, if paused, by its iterator, with the length %s",
    async (length) => {
      for (const prepare of [(stream) => stream, (stream) => stream.pause()]) {
        const read = (options) =>
          readBody(prepare(message(["[1,", "2", "]"], { "content-length": length })), options);
        expect(await read()).toEqual([1, 2]);
        await expect(read({ maxSize: 4 })).rejects.toMatchObject({ status: 413 });
      }
    },
  );

  it("may refill the chunk that it gave", async () => {
    const stream = Object.assign(new Readable({ read() {} }), {
      method: "POST",
      headers: message([]).headers,
    });
    const chunk = Buffer.from("123");
    const reading = readBody(stream);
    stream.push(chunk);
    await once(stream, "data");
    stream.push(chunk.fill("456"));
    stream.push(null);
    expect(await reading).toBe(123456);
  });

  it.each(["before", "while"])("has broken off if an HTTP/2 client resets it %s it is read", async (when) => {
    const server = createServer().listen(0, "127.0.0.1");
    await once(server, "listening");
    const client = connect(`http://127.0.0.1:${(server.address() as { port: number }).port}`);
    try {
      const sending = client.request({ ":method": "POST", "content-type": "application/json" });
      sending.write("123", () => setTimeout(() => sending.destroy(), 20));
      const [request] = await once(server, "request");
      if (when === "before") await once(request, "close");
      expect((await refusal(request)).code).toBe("ABORTED");
    } finally {
      client.destroy();
      server.close();
    }
  });

  it("has broken off if it closes before its end, or has closed", async () => {
    const stalled = () =>
      Object.assign(new Readable({ read() {} }), { method: "POST", headers: message([]).headers });
    const stream = stalled();
    const reading = refusal(stream);
    stream.push("[1]");
    stream.destroy();
    expect((await reading).code).toBe("ABORTED");
    expect((await refusal(stalled().destroy())).code).toBe("ABORTED");
  });
});

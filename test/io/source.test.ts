import { getEventListeners } from "node:events";
import { PassThrough, Readable } from "node:stream";
import { describe, expect, it } from "vitest";
import { readChunks } from "../../src/io/source.js";
import { utf8 } from "../support/text.js";

async function textOf(source, signal?) {
  let text = "";
  for await (const chunk of readChunks(source, signal)) text += Buffer.from(chunk).toString();
  return text;
}

/** Sources that give one chunk and then wait for ever. */
const stalled = {
  "a web stream"() {
    let cancelled = false;
    const source = new ReadableStream({
      start: (controller) => controller.enqueue(utf8("1")),
      cancel: () => void (cancelled = true),
    });
    return { source, released: () => cancelled && !source.locked };
  },
  "a Node stream"() {
    const source = new PassThrough();
    source.write("1");
    return { source, released: () => source.destroyed };
  },
  "an async iterator"() {
    let reads = 0;
    let returned = false;
    const iterator = {
      next: () => new Promise((resolve) => reads++ === 0 && resolve({ value: "1" })),
      return: async () => ({ done: (returned = true) }),
    };
    return { source: { [Symbol.asyncIterator]: () => iterator }, released: () => returned };
  },
};

describe("a source", () => {
  it.each([
    ["a string", () => "[1]"],
    ["bytes", () => utf8("[1]")],
    ["an ArrayBuffer", () => utf8("[1]").buffer],
    ["a DataView", () => new DataView(utf8("x[1]").buffer, 1)],
    ["an array of mixed chunks", () => ["[", utf8("1"), utf8("]").buffer]],
    ["a Node stream", () => Readable.from(["[1", "]"])],
    ["a web stream", () => new Blob(["[1]"]).stream()],
    ["a Blob", () => new Blob(["[1", "]"])],
    ["a Response", () => new Response("[1]")],
    ["a promise of a Response", async () => new Response("[1]")],
  ])("may be %s", async (_, make) => expect(await textOf(make())).toBe("[1]"));

  it("is empty if it is a Response without a body", async () => {
    expect(await textOf(new Response(null, { status: 204 }))).toBe("");
  });

  it.each([null, undefined, 42, {}])("may not be %s", (value) => {
    expect(() => readChunks(value)).toThrow(/expected JSON text, bytes, a stream/);
  });

  it("may not be a Response that was already read", async () => {
    const response = new Response("1");
    await response.text();
    expect(() => readChunks(response)).toThrow(/already been read/);
  });

  it("is released after a chunk that is not text", async () => {
    const source = Readable.from([{ a: 1 }, { a: 2 }]);
    await expect(textOf(source)).rejects.toThrow(/found an object/);
    expect(source.destroyed).toBe(true);
  });

  it("passes its own failure on", async () => {
    const source = new ReadableStream({ pull: (controller) => controller.error(new Error("cable cut")) });
    await expect(textOf(source)).rejects.toThrow("cable cut");
    expect(source.locked).toBe(false);
  });

  it("leaves no listener on the signal", async () => {
    const { signal } = new AbortController();
    await textOf(["1", "2"], signal);
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });
});

describe.each(Object.keys(stalled))("%s is released", (kind) => {
  it("on break", async () => {
    const { source, released } = stalled[kind]();
    for await (const _ of readChunks(source)) break;
    expect(released()).toBe(true);
  });

  it("by a signal that had already aborted", async () => {
    const { source, released } = stalled[kind]();
    await expect(textOf(source, AbortSignal.abort(new Error("early")))).rejects.toThrow("early");
    expect(released()).toBe(true);
  });

  it("by a signal while a read is pending", async () => {
    const { source, released } = stalled[kind]();
    await expect(textOf(source, AbortSignal.timeout(10))).rejects.toMatchObject({ name: "TimeoutError" });
    expect(released()).toBe(true);
  });

  it("by return while a read is pending", async () => {
    const { source, released } = stalled[kind]();
    const chunks = readChunks(source);
    await chunks.next();
    const pending = chunks.next();
    await chunks.return();
    expect(await pending).toEqual({ done: true, value: undefined });
    expect(released()).toBe(true);
  });
});

import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { jq, jqStream } from "jsonxs/jq";
import { check } from "../support/property.js";
import { settle } from "../support/streams.js";

/** A source that sends `text` and then stalls. */
function stalled(text) {
  const state = { cancelled: false };
  const source = new ReadableStream({
    start: (controller) => controller.enqueue(text),
    cancel: () => void (state.cancelled = true),
  });
  return { source, state };
}

describe("jqStream", () => {
  it("gives what jq does, however the bytes are cut", async () => {
    await check(
      fc.asyncProperty(
        fc.array(fc.json({ stringUnit: "grapheme" }), { minLength: 1 }),
        fc.integer({ min: 1, max: 9 }),
        async (records, size) => {
          const bytes = Buffer.from(records.join("\n"));
          const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
            bytes.subarray(i * size, (i + 1) * size),
          );
          expect(await settle(jqStream(chunks, "[.]"))).toEqual({ values: await jq(bytes, "[.]") });
        },
      ),
      50,
    );
  });

  it("batches records that are ready, up to a bound", async () => {
    const records = Array.from({ length: 3000 }, () => `"${"x".repeat(300)}"\n`);
    const { values } = await settle(jqStream(records, "[., inputs] | length"));
    expect(values.reduce((sum, size) => sum + size)).toBe(3000);
    expect(values.length).toBeGreaterThan(1);
    expect(values.length).toBeLessThan(10);
  });

  it("answers while the source is stalled, and releases it on return", async () => {
    const { source, state } = stalled('{"a":1}\n{"a"');
    const outputs = jqStream(source, ".a");
    expect(await outputs.next()).toEqual({ done: false, value: 1 });
    await outputs.return();
    expect(state.cancelled).toBe(true);
  });

  it("stops at the limit, and on an abort", async () => {
    const { source, state } = stalled("1\n2\n3\n");
    expect(await settle(jqStream(source, "., .", { limit: 2 }))).toEqual({ values: [1, 1, 2, 2] });
    expect(state.cancelled).toBe(true);
    const { error } = await settle(jqStream(stalled("[").source, ".", { signal: AbortSignal.timeout(20) }));
    expect(error.name).toBe("TimeoutError");
  });

  it("gives the outputs before a failing record, and none after", async () => {
    const { values, error } = await settle(jqStream('1 2 "a" 4 5', "., . + 1"));
    expect(values).toEqual([1, 2, 2, 3, "a"]);
    expect(error).toMatchObject({ code: "RUNTIME", message: expect.stringContaining("(record 3)") });
  });

  it("gives the outputs before bad JSON", async () => {
    const result = await settle(jqStream(["1\n2\n", "[3,}\n4\n"], ".", { format: "ndjson" }));
    expect(result).toMatchObject({ values: [1, 2], error: { name: "DecodeError", line: 3 } });
  });

  it("checks the program without waiting for a record", async () => {
    const { source, state } = stalled("");
    expect((await settle(jqStream(source, "]"))).error.code).toBe("SYNTAX");
    expect(state.cancelled).toBe(true);
    expect(await settle(jqStream("", "."))).toEqual({ values: [] });
  });

  it("takes the options of jq, and refuses bad ones at once", async () => {
    const options = { format: "seq", as: "string", args: { n: 1 } };
    expect(await settle(jqStream(new Response("\x1e[1.0]\n"), ". + [$n]", options))).toEqual({
      values: ["[1.0,1]"],
    });
    expect(() => jqStream("", ".", { format: "csv" })).toThrow(/format/);
    expect(() => jqStream("", ".", { limit: -1 })).toThrow(/limit/);
  });
});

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

  const many = Array.from({ length: 3000 }, () => `"${"x".repeat(300)}"\n`);

  it.each([
    ["[., inputs] | length", [3000]],
    ['def rest: inputs; "\\([rest] | length)"', ["2999"]],
    ["input_line_number | select(. % 1000 == 0)", [1000, 2000, 3000]],
    ["length, halt", [300]],
  ])("runs %s once over records that fill several batches", async (program, values) => {
    expect(await settle(jqStream(many, program))).toEqual({ values });
  });

  it("waits for a slow source if the program reads input", async () => {
    async function* slowly() {
      for (const record of ["1\n", "2\n"])
        yield await new Promise((resolve) => setTimeout(resolve, 20, record));
    }
    expect(await settle(jqStream(slowly(), "[., input]"))).toEqual({ values: [[1, 2]] });
  });

  it("gives no answer from a part of the records", async () => {
    expect(await settle(jqStream("1 2 x", "[., inputs]"))).toMatchObject({
      values: [],
      error: { name: "DecodeError" },
    });
    expect(await settle(jqStream("1 2 3 x", "[., input]"))).toMatchObject({
      values: [[1, 2]],
      error: { name: "DecodeError" },
    });
  });

  it("streams a program that only has the word input in it, and stops at halt", async () => {
    const { source, state } = stalled('{"input":1}\n');
    const program = '{input} | .input, "inputs", halt # input';
    expect(await settle(jqStream(source, program))).toEqual({ values: [1, "inputs"] });
    expect(state.cancelled).toBe(true);
  });

  it("gives jq's line numbers, wherever the chunks end", async () => {
    const text = '\n{\n"a":1\n}\n\n[\n2] 3\r\n"b"  \n\n{}';
    const values = [4, 7, 7, 8, 9];
    expect(await jq(text, "input_line_number")).toEqual(values);
    for (const chunks of [[text], [...text], [Buffer.from(text)]])
      expect(await settle(jqStream(chunks, "input_line_number"))).toEqual({ values });
  });

  it("numbers events only if each record has one line", async () => {
    expect(await jq("[1]\n[2]\n", "input_line_number", { stream: true })).toEqual([1, 1, 2, 2]);
    await expect(jq("[1,\n2]\n", "input_line_number", { stream: true })).rejects.toThrow("on every line");
  });

  it("numbers records of any length", async () => {
    const records = [4092, 4093, 4094, 9000].map((length) => `"${"x".repeat(length)}"\n`);
    expect(await settle(jqStream(records, "input_line_number"))).toEqual({ values: [1, 2, 3, 4] });
    const { error } = await settle(jqStream([...many, "true"], "length"));
    expect(error.message).toContain("(record 3001)");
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

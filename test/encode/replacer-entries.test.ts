import { toJson } from "jsonxs";
import { jq } from "jsonxs/jq";
import { project } from "jsonxs/pointer";
import { JsonSchema } from "jsonxs/schema";
import { encodeStream } from "jsonxs/stream";
import { describe, expect, it } from "vitest";

const replacer = (key, value) => (typeof value === "number" ? value * 2 : value);
const streamed = (values, options) => new Response(encodeStream(values, options)).text();

describe("replacer and space in the other entries", () => {
  it("keep an NDJSON record on one line", async () => {
    expect(await streamed([{ a: 1 }, [2]], { replacer, space: "\t" })).toBe('{"a": 2}\n[4]\n');
  });

  it.each([2, "\t", "$&"])("lay out a streamed array by %j", async (space) => {
    const values = [{ a: [1] }, 2];
    expect(await streamed(values, { format: "array", replacer, space })).toBe(
      JSON.stringify(values, replacer, space),
    );
  });

  it("shape text results once", async () => {
    const text = '{"a":[1,1.50,1e2]}';
    expect(project(text, ["/a"], { as: "string", replacer })).toBe('{"a":[2,3,200]}');
    expect(project(text, ["/a"], { as: "string", replacer: (key, value) => value })).toBe(text);
    expect(await jq(text, ".a", { as: "string", replacer })).toEqual(["[2,3,200]"]);
    expect(await jq({ a: 1 }, "[.a]", { as: "string", replacer, space: "\t" })).toEqual(["[\n\t2\n]"]);
    expect(await jq({ a: 1 }, "[[.a]], 1", { as: "string", space: 9 })).toEqual([
      toJson([[1]], { space: 9 }),
      "1",
    ]);
  });

  it("leave jq's input alone", async () => {
    expect(await jq({ a: 1 }, ".a", { replacer, space: "--" })).toEqual([1]);
  });

  it("apply once in serialise", () => {
    expect(new JsonSchema({}).serialise([1], { replacer, space: "--" })).toBe("[\n--2\n]");
  });

  it('read a Date as its day under dates "date"', () => {
    expect(project({ a: new Date(0) }, ["/a"], { as: "string", dates: "date" })).toBe('{"a":"1970-01-01"}');
  });
});

import { decodeStream, fromNdjson } from "jsonxs/stream";
import { expect, it } from "vitest";

async function streamed(chunks, options) {
  const values = [];
  for await (const value of decodeStream(chunks, options)) values.push(value);
  return values;
}

const text = '{"rows": {"a/b": [1], "\\u00e9": [2]}, "skip": [0], "head": "h"}';

it("gives the matches of several paths in document order, with their pointers", async () => {
  for (const chunks of [[text], [...text]]) {
    expect(await streamed(chunks, { path: ["/head", "/rows/*"] })).toEqual([[1], [2], "h"]);
    expect(await streamed(chunks, { path: ["/head", "/rows/*/0", "/rows/é/0"], withPath: true })).toEqual([
      { path: "/rows/a~1b/0", value: 1 },
      { path: "/rows/é/0", value: 2 },
      { path: "/head", value: "h" },
    ]);
  }
});

it("gives a match inside another after it", async () => {
  const matches = await streamed([text], { path: ["/*/*/0", "/rows"], withPath: true });
  expect(matches.map(({ path }) => path)).toEqual(["/rows", "/rows/a~1b/0", "/rows/é/0"]);
});

it("gives a whole record the empty pointer, and only if its line is good", () => {
  expect(fromNdjson("1\n2 x\n[3]", { withPath: true, onError() {} })).toEqual([
    { path: "", value: 1 },
    { path: "", value: [3] },
  ]);
});

it("matches nothing for no paths, and refuses a bad one", () => {
  expect(fromNdjson("[1]", { path: [] })).toEqual([]);
  expect(() => fromNdjson("[1]", { path: ["/0", "x"] })).toThrow(TypeError);
  expect(() => fromNdjson("[1]", { path: `/${"k".repeat(70_000)}` })).toThrow(RangeError);
});

it("lets streams with different paths take turns", async () => {
  const [left, right] = ["/rows/*", "/*/0"].map((path) => decodeStream([...text], { path }));
  const turns = [await left.next(), await right.next(), await left.next()];
  expect(turns.map(({ value }) => value)).toEqual([[1], 0, [2]]);
});

// What the fuzzer has found, each in its smallest form.
import { decodeStream } from "jsonxs/stream";
import { expect, it } from "vitest";

/** The values and the errors' codes and paths, which must be the same whole and a character at a time. */
async function streamed(text, options) {
  async function read(chunks) {
    const seen = [];
    const onError = (error) => void seen.push(error);
    for await (const value of decodeStream(chunks, { format: "ndjson", onError, ...options }))
      seen.push(value);
    return seen;
  }
  const seen = await read([text]);
  expect((await read([...text])).map(String)).toEqual(seen.map(String));
  return seen.map((item) => (item instanceof Error ? `${item.code} ${item.path}` : item));
}

it("shows no character after a fault that lies behind", async () => {
  expect(await streamed('"a"\r\n[[1]]\n', { allowNonref: false, maxDepth: 1 })).toEqual([
    "NOT_A_CONTAINER ",
    "MAX_DEPTH /0",
  ]);
});

it("loses only the record that has a duplicate key", async () => {
  const text = '[0,{"a":1,"a":2}]\n[3]\n';
  expect(await streamed(text, { duplicateKeys: "error" })).toEqual(["DUPLICATE_KEY /1/a", [3]]);
  expect(await streamed(text, { duplicateKeys: "error", path: "/*" })).toEqual(["DUPLICATE_KEY /1/a", 3]);
});

it("keeps the record before one that has a duplicate key", async () => {
  expect(await streamed('[1]\n{"a":1,"a":2}\n', { duplicateKeys: "error" })).toEqual([
    [1],
    "DUPLICATE_KEY /a",
  ]);
});

it("takes a selected scalar when the record must be a container", async () => {
  const options = { allowNonref: false, duplicateKeys: "first", path: "/a" };
  expect(await streamed('{"a":1}\n', options)).toEqual([1]);
});

it("takes no step of a path from a container that was too deep to open", async () => {
  expect(await streamed('{"k":{}}\n[[]]\n', { maxDepth: 1, path: "/*/a" })).toEqual([
    "MAX_DEPTH /k",
    "MAX_DEPTH /0",
  ]);
});

it("reports excess size before a later duplicate key", async () => {
  expect(await streamed('{"a":[1,2,3],"a":2}\n', { duplicateKeys: "error", maxSize: 9 })).toEqual([
    "MAX_SIZE ",
  ]);
});

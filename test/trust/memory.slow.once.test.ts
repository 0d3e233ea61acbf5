import { expect, it } from "vitest";
import { inChild } from "./child.js";

it("keeps little after a document of 200 MB", async () => {
  const task = ({ parse, heap, wasmMemory }) => {
    const before = heap();
    const decode = () => {
      const record = `{"id":12345,"score":0.25,"tags":["a","é"],"text":"${"lorem ipsum ".repeat(78)}"},`;
      const bytes = Buffer.alloc(1 + 210_000 * Buffer.byteLength(record), "[");
      bytes.fill(record, 1).write("]", bytes.length - 1);
      return { size: bytes.length, length: parse(bytes).length };
    };
    return { ...decode(), kept: heap() - before, wasm: wasmMemory() };
  };
  const { size, length, kept, wasm } = await inChild(task, null, { heapMegabytes: 1024 });
  expect([size > 200e6, length]).toEqual([true, 210_000]);
  expect(wasm).toBeGreaterThan(0);
  expect(Math.max(wasm, kept)).toBeLessThan(16);
});

it.each([1, 20, 2_000_000])("keeps little after two million new keys, %i to an object", async (width) => {
  const task = ({ parse, heap, wasmMemory }, width) => {
    const before = heap();
    const decode = () => {
      const members = Array.from({ length: 2e6 }, (_, i) => `${i % width ? "," : "},{"}"key-${i}":1`);
      return parse(`[{${members.join("")}}]`).reduce((sum, object) => sum + Object.keys(object).length, 0);
    };
    return { keys: decode(), kept: heap() - before, wasm: wasmMemory() };
  };
  const { keys, kept, wasm } = await inChild(task, width, { heapMegabytes: 2048 });
  expect(keys).toBe(2e6);
  expect(Math.max(wasm, kept)).toBeLessThan(16);
});

it("stays flat over a million mixed calls", async () => {
  const task = ({ parse, fromJson, toJson, validate, minify, JsonXS, heap }) => {
    const coder = new JsonXS();
    const calls = [
      (i) => parse(`[{"k${i}":"text ${i} is long enough to be a slice"},{"k${i % 5000}":1,"b":2}]`),
      (i) => fromJson(Buffer.from(`{"a":[${i},"é"],}`), { relaxed: true, maxSize: 99 + i }),
      (i) => toJson({ [`k${i}`]: i, b: "é" }, { canonical: true, utf8: true }),
      (i) => coder.incrParse(`[${i}] `),
      (i) => minify(`{ "k${i}" : 1 }`),
      (i) => fromJson(`{"a":{"b":${i}}}`, { filterJsonObject: () => i }),
      (i) => validate(i % 5 ? "[]" : `{"k${i}":[1,`),
      (i) => toJson([i % 5 ? 0 : NaN]),
    ];
    let failures = 0;
    const run = (from, to) => {
      for (let i = from; i < to; i++) {
        try {
          calls[i % calls.length](i);
        } catch {
          failures++;
        }
      }
      return heap();
    };
    const early = run(0, 250_000);
    return { growth: run(250_000, 1e6) - early, failures };
  };
  const { growth, failures } = await inChild(task);
  expect(failures).toBe(25_000);
  expect(growth).toBeLessThan(4);
});

// A piece is at most 16 KB, so 200 of them are 3.3 MB.
it.each([
  ["a piece of a pool", false, 4.5],
  ["nothing under shrink", true, 0.8],
])("lets a kept string hold %s", async (_, shrink, most) => {
  const task = ({ fromJson, heap }, shrink) => {
    const keep = (i) => {
      const text = JSON.stringify(Array(4000).fill(`${i} ${i % 4 < 2 ? "e" : "中"} a string of some length`));
      return fromJson(i % 2 ? text : Buffer.from(text), { shrink })[1000];
    };
    for (let i = 0; i < 40; i++) keep(i);
    const before = heap();
    const kept = Array.from({ length: 200 }, (_, i) => keep(i));
    return { held: heap() - before, last: kept.at(-1) };
  };
  const { held, last } = await inChild(task, shrink);
  expect(last).toBe("199 中 a string of some length");
  expect(held).toBeLessThan(most);
});

it("lets a kept error hold none of its document", async () => {
  const task = ({ validate, heap }) => {
    const before = heap();
    const fail = () => validate(`{"a key of some length":["${"x".repeat(30e6)}",?]}`).error;
    const error = fail();
    return { held: heap() - before, path: error.path };
  };
  const { held, path } = await inChild(task);
  expect(path).toBe("/a key of some length/1");
  expect(held).toBeLessThan(2);
});

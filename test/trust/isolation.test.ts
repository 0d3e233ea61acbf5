import fc from "fast-check";
import { encodeJson, fromJson, JsonXS, minify, parse, prettify, stringify, toJson, validate } from "jsonxs";
import { decodeStream } from "jsonxs/stream";
import { expect, it } from "vitest";
import { memory } from "../../src/backend/instance.js";
import { decodeOptions, nearJson } from "../api/support.js";
import { utf8 } from "../support/text.js";
import { check } from "../support/property.js";

/** Leaves `filler` all over the memory, in a document that then fails. */
function soil(filler) {
  const value = Array(30).fill({ [filler]: filler.repeat(9), wide: `中${filler.repeat(9)}`, n: 0.5 });
  for (const input of [toJson(value), encodeJson(value)]) {
    parse(input);
    prettify(input);
    validate(input.slice(0, -20));
  }
}

function everything(input, options) {
  const calls = [fromJson, minify, prettify, (text) => stringify(parse(text))];
  return calls.map((call) => {
    try {
      return call(input, options);
    } catch (error) {
      return error.message;
    }
  });
}

it("gives results and messages that no earlier document changes", () => {
  check(
    fc.property(nearJson, fc.nat(), decodeOptions, fc.boolean(), (text, cut, options, asBytes) => {
      const input = (asBytes ? utf8(text) : text).slice(0, 1 + (cut % (2 * text.length + 1)));
      soil("secret");
      const first = everything(input, options);
      soil('1"]}e\\u');
      expect(everything(input, options)).toEqual(first);
      expect(stringify(first)).not.toContain("secret");
    }),
  );
});

it("returns bytes in buffers that hold nothing else", () => {
  for (const length of [1, 100, 300_000]) {
    const value = Array(length).fill("text");
    const text = encodeJson(value);
    for (const bytes of [text, minify(text), prettify(text), new JsonXS().utf8().encode(value)]) {
      expect(bytes.buffer).not.toBe(memory);
      expect(bytes.buffer.byteLength).toBe(bytes.length);
    }
  }
});

it("keeps apart streams, filters and calls that interleave", async () => {
  const records = (name) =>
    Array.from({ length: 3000 }, (_, i) => ({ [name]: `${name} ${i}`, list: [i, { i }] }));
  const filterJsonObject = () => void soil("other");
  const open = (name) =>
    decodeStream(utf8(JSON.stringify(records(name))), { path: "/*" })[Symbol.asyncIterator]();
  const streams = { left: open("left"), right: open("right") };
  const seen = { left: [], right: [] };
  for (let i = 0; i < 3000; i++) {
    for (const name of ["left", "right"]) seen[name].push((await streams[name].next()).value);
    if (i % 100 === 0) expect(fromJson('[{"a":{}},"b"]', { filterJsonObject })).toEqual([{ a: {} }, "b"]);
  }
  expect(seen).toEqual({ left: records("left"), right: records("right") });
});

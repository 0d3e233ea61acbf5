import fc from "fast-check";
import { raw, stringify } from "jsonxs";
import { expect, it, vi } from "vitest";
import { Region, Size } from "../../assembly/shared/layout.js";
import { WriterRegion, WriterSize } from "../../assembly/shared/writer-layout.js";
import { encodeBytes, encodeText } from "../../src/encode/encode.js";
import { resolveOptions } from "../../src/options/resolve.js";
import { check } from "../support/property.js";
import { anyText, jsonScalars, styles, treeOf } from "../encode/support.js";
import { utf8 } from "../support/text.js";

const tagged = Object.create({ FREEZE: () => [1, ["é"], { a: null }] });
const rare = fc.constantFrom(undefined, NaN, 10n ** 30n, raw('[ "😀/é" ]'), tagged);
const values = treeOf(
  fc.oneof({ arbitrary: jsonScalars(anyText), weight: 5 }, rare, fc.bigInt(-(2n ** 65n), 2n ** 65n)),
  anyText,
);
const policies = fc.record({
  invalidUnicode: fc.constantFrom("error", "replace", "keep"),
  nonFinite: fc.constantFrom("error", "literal"),
});
const tinyWindows = fc.record({
  entries: fc.integer({ min: 1, max: 6 }),
  units: fc.integer({ min: 2, max: 40 }),
  bytes: fc.integer({ min: 1, max: 30 }),
});

function outcome(encode, value, options, windows) {
  try {
    return encode(value, resolveOptions({ ...options, allowTags: true }), windows);
  } catch ({ name, code, path, message }) {
    expect(name).toBe("EncodeError");
    return { code, path, message };
  }
}

it("both writers give the same text, bytes and errors, with windows of any size", () => {
  const property = fc.property(values, styles, policies, tinyWindows, (value, style, policy, tiny) => {
    const text = outcome(encodeText, value, { ...style, ...policy, backend: "js" });
    for (const backend of ["wasm", "js"]) {
      for (const windows of [undefined, tiny]) {
        const options = { ...style, ...policy, backend };
        expect(outcome(encodeText, value, options, windows)).toEqual(text);
        expect(outcome(encodeBytes, value, options, windows)).toEqual(
          typeof text === "string" ? utf8(text) : text,
        );
      }
    }
  });
  check(property, 1000);
});

it.each(["a browser", "workerd"])("gives the same text in %s, without Buffer", async (host) => {
  vi.resetModules();
  vi.stubGlobal("Buffer", undefined);
  if (host === "workerd") vi.stubGlobal("WebSocketPair", {});
  const bare = await import("../../src/encode/encode.js?source").finally(vi.unstubAllGlobals);
  const long = fc.constantFrom("plain ".repeat(5000), "é€😀".repeat(9000), "\ud800x".repeat(9000));
  const property = fc.property(fc.oneof(values, long), styles, policies, (value, style, policy) => {
    // The second copy of the modules has its own RawJson.
    const plain = JSON.parse(stringify([value]));
    const options = { ...style, ...policy, backend: "wasm" };
    expect(outcome(bare.encodeText, plain, options)).toEqual(outcome(encodeText, plain, options));
  });
  check(property);
});

it("the writer's regions hold the most that is put in them", () => {
  const vector = 32;
  const longestTape = WriterSize.Piece * "\\u0000".length + WriterSize.Entries * (WriterSize.KeySlot + 4);
  const ends = [
    [Region.Writer, WriterRegion.Registers],
    [WriterRegion.Tape + WriterSize.Entries * 8 + 4, WriterRegion.Text],
    [WriterRegion.Text + WriterSize.Piece * 2 + vector, WriterRegion.Keys],
    [WriterRegion.Keys + WriterSize.Keys * WriterSize.KeySlot + 1, WriterRegion.Digits],
    [WriterRegion.Digits + 10_000 * 4, WriterRegion.Utf8],
    [WriterRegion.Utf8 + WriterSize.Piece * 3 + vector, WriterRegion.Shuffles],
    [WriterRegion.Shuffles + 256 * 16, WriterRegion.Output],
    [WriterRegion.Output + WriterSize.Output + longestTape + Size.Depth * 15 + vector, Region.End],
  ];
  expect(ends.filter(([end, next]) => end > next)).toEqual([]);
});

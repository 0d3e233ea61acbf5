import { Readable } from "node:stream";
import { decodeJson, encodeJson, fromJson, JsonXS, minify, parse, prettify, toJson } from "jsonxs";
import { diff, patch } from "jsonxs/edit";
import { jsonpath } from "jsonxs/jsonpath";
import { decodeStream, fromNdjson } from "jsonxs/stream";
import { expect, it } from "vitest";

it("changes parse only by the options given", () => {
  const text = '[9007199254740993, "\\ud800"]';
  expect(parse(text, { allowBignum: true })).toEqual([9007199254740993n, "\ud800"]);
  expect(parse(`${text} // c`, { relaxed: true })).toEqual([9007199254740992, "\ud800"]);
  expect(parse("[".repeat(600) + "]".repeat(600), {})).toHaveLength(1);
  expect(() => parse("[1]", { maxSize: 2 })).toThrow("at most 2");
  expect(() => parse("[[1]]", { maxDepth: 1, reviver: (_, value) => value })).toThrow("depth");
  expect(() => parse("1", { allowBigNum: true })).toThrow('did you mean "allowBignum"');
  expect(decodeJson("[1,]", { relaxed: true })).toEqual([1]);
  expect(Buffer.from(encodeJson({ b: 1, a: 2 }, { canonical: true })).toString()).toBe('{"a":2,"b":1}');
});

it("ignores what map adds", async () => {
  for (const decode of [parse, decodeJson]) {
    expect(["1", "[2]"].map(decode)).toEqual([1, [2]]);
    expect(await Readable.from(["1", "[2]"]).map(decode).toArray()).toEqual([1, [2]]);
  }
  expect((await Readable.from([1]).map(encodeJson).toArray()).map(parse)).toEqual([1]);
});

const double = (_, value) => (typeof value === "number" ? value * 2 : value);

it("takes a reviver wherever it decodes", () => {
  const options = { reviver: double, relaxed: true };
  const coder = new JsonXS(options);
  expect([parse("[1,]", options), fromJson("[1]", options), coder.incrParse("[1]")]).toEqual([[2], [2], [2]]);
  expect(coder.decodePrefix("[1] x")).toEqual([[2], 3]);
  expect(fromNdjson("[1]\n2", options)).toEqual([[2], 4]);
  expect(fromNdjson("[1]", { ...options, path: "/0", withPath: true })).toEqual([{ path: "/0", value: 2 }]);
  expect(jsonpath("[1,2,12345678901234567890]", "$[?@ == 4]", options)).toEqual([4]);
});

it("gives a reviver exact numbers whole, and sources in lenient text", () => {
  const seen = [];
  function reviver(key, value, context) {
    if (key !== "") seen.push([String(value), context?.source]);
    return value;
  }
  parse("[0.12345678901234567890, /* c */ 1.50,]", { allowBignum: true, relaxed: true, reviver });
  const numbers = ["0.12345678901234567890", "1.50"];
  expect(seen.map(([value]) => value)).toEqual([numbers[0], "1.5"]);
  expect(seen.map(([, source]) => source)).toEqual("rawJSON" in JSON ? numbers : [undefined, undefined]);
});

it("gives a stream's values up to the one on which the reviver throws", async () => {
  const values = [];
  const reviver = (_, value) => (value === 2 ? expect.fail("two") : value);
  const reading = async () => {
    for await (const value of decodeStream("1\n2\n3", { reviver, format: "ndjson", onError() {} }))
      values.push(value);
  };
  await expect(reading()).rejects.toThrow("two");
  expect(values).toEqual([1]);
});

it("takes 1 and 0 for flags, as Perl does", () => {
  const coder = new JsonXS().ascii(1).pretty(1).pretty(0).sortBy(1);
  expect([coder.encode({ é: 1, a: 2 }), coder.getAscii(), coder.getIndent()]).toEqual([
    '{"a":2,"\\u00e9":1}',
    true,
    false,
  ]);
  expect(toJson({ b: 1, a: 2 }, { utf8: 1, sortBy: 1 })).toEqual(new TextEncoder().encode('{"a":2,"b":1}'));
  expect([prettify("[1]", { pretty: 0 }), minify("1", { finalNewline: 1 })]).toEqual(["[1]", "1\n"]);
  expect(fromNdjson("1", { withPath: 1 })).toEqual([{ path: "", value: 1 }]);
  expect(() => coder.ascii(2)).toThrow(TypeError);
});

it("runs no reviver in an edit", () => {
  const operations = [{ op: "test", path: "/0", value: 1 }];
  expect([patch("[1]", operations, { reviver: double }), diff("[1]", [1], { reviver: double })]).toEqual([
    "[1]",
    [],
  ]);
});

import { expect, it } from "vitest";
import { inChild } from "./child.js";

it.each(["wasm", "js"])("refuses 50 MB of brackets in every call, on %s", async (backend) => {
  const task = async ({ parse, fromJson, validate, prettify, decodeStream, JsonXS }, backend) => {
    const options = { backend, maxDepth: 10_000 };
    const codes = new Set();
    for (const unit of ["[", '{"a":', "("]) {
      const input = Buffer.alloc(50e6, unit);
      const allowTags = unit === "(";
      const calls = [
        () => fromJson(input, { ...options, allowTags, filterJsonObject: () => 1 }),
        () => Promise.reject(validate(input, { ...options, allowTags }).error),
        () =>
          decodeStream(input, { ...options, allowTags })
            [Symbol.asyncIterator]()
            .next(),
      ];
      if (!allowTags) {
        calls.push(
          () => parse(input, (_, value) => value),
          () => prettify(input, { ...options, indentLength: 0 }),
        );
        calls.push(() => new JsonXS(options).incrParse(input));
      }
      for (const call of calls)
        codes.add(
          await Promise.resolve()
            .then(call)
            .catch((error) => error.code),
        );
    }
    return [...codes];
  };
  expect(await inChild(task, backend, { heapMegabytes: 64 })).toEqual(["MAX_DEPTH"]);
});

it("works at the highest depth on a small stack", async () => {
  const task = ({ parse, fromJson, stringify }) => {
    const text = '[{"a":'.repeat(5000) + "1" + "}]".repeat(5000);
    const values = [
      parse(text),
      parse(text, (_, value) => value),
      fromJson(text, { maxDepth: 10_000, filterJsonObject: (object) => object }),
    ];
    return values.map((value) => stringify(value) === text);
  };
  expect(await inChild(task, null, { flags: ["--stack-size=200"] })).toEqual([true, true, true]);
});

it("takes a bigint of 100,000 digits, and refuses a longer one", async () => {
  const task = ({ fromJson, validate }) => [
    fromJson("9".repeat(100_000), { allowBignum: true }) === 10n ** 100_000n - 1n,
    ...[100_001, 50e6].map((digits) => validate(Buffer.alloc(digits, "9"), { allowBignum: true }).error.code),
    fromJson("9".repeat(100_001)).length,
  ];
  expect(await inChild(task, null, { heapMegabytes: 64 })).toEqual([true, "MAX_SIZE", "MAX_SIZE", 100_001]);
});

it("refuses an endless record at maxSize", async () => {
  const task = async ({ decodeStream }) => {
    function* endless(start, rest) {
      for (yield start; ;) yield rest.repeat(10_000);
    }
    const first = (source) => decodeStream(source, { maxSize: 1e6 })[Symbol.asyncIterator]().next();
    const sources = [endless('"', "x"), endless("1", "1"), endless("[", "0,"), endless("[", " ")];
    return Promise.all(sources.map((source) => first(source).catch((error) => error.code)));
  };
  expect(await inChild(task, null, { heapMegabytes: 64 })).toEqual(Array(4).fill("MAX_SIZE"));
});

it("refuses a string, an array, an object or an output that the engine could not hold", async () => {
  const task = ({ parse, prettify, stringify }) => {
    const codeOf = (action) => {
      try {
        return typeof action();
      } catch (error) {
        return error.code ?? error.message;
      }
    };
    const framed = (start, size, fill) => Buffer.alloc(size, fill).fill(start, 0, 1);
    const spread = `${"[".repeat(9000)}${"0,".repeat(40_000)}0${"]".repeat(9000)}`;
    return [
      codeOf(() => parse(framed('"', 2 ** 29 + 1e6, "x"))),
      codeOf(() => parse(framed("[", 201e6, ",0"))),
      codeOf(() => parse(Buffer.alloc(41e6, ',"":0').fill("{", 0, 1))),
      codeOf(() => stringify(Array(600).fill("x".repeat(1e6)))),
      codeOf(() => prettify(spread, { maxDepth: 10_000, indentLength: 15 })),
    ];
  };
  expect(await inChild(task, null, { heapMegabytes: 2048 })).toEqual(Array(5).fill("MAX_SIZE"));
});

import { describe, expect, it } from "vitest";
import { DecodeError, EncodeError, raw } from "jsonxs";
import { jq, QueryError } from "jsonxs/jq";

const text = (data, program, options) => jq(data, program, { as: "string", ...options });
const nested = (depth) => '{"a":'.repeat(depth) + "1" + "}".repeat(depth);

describe("data", () => {
  it("is a value, text or bytes, and may hold several documents", async () => {
    const documents = '{"a":"é"}\r\n\r\n{"a":2}{"a":null}';
    for (const data of [documents, Buffer.from(`\ufeff${documents}`), Buffer.from(documents, "utf16le")]) {
      expect(await jq(data, ".a")).toEqual(["é", 2, null]);
    }
    expect(await jq({ a: [1, 2] }, ".a[]")).toEqual([1, 2]);
    expect(await jq(null, "empty")).toEqual([]);
    expect(await jq("1 2 3", "[., inputs]")).toEqual([[1, 2, 3]]);
  });

  it.each(["", "{", "[1,]", "nan", "[01]", "1 x"])("is refused if it is %j", async (data) => {
    await expect(jq(data, ".")).rejects.toThrow(DecodeError);
  });

  it("is read as the decoding options say", async () => {
    expect(await jq("{a: 1, // c\n}", ".a", { relaxed: true, allowBarekey: true })).toEqual([1]);
    expect(await jq('{"a":1,"a":2}', ".a")).toEqual([2]);
    expect(await text('{"a":1.0,"a":2}', ".a", { duplicateKeys: "first" })).toEqual(["1.0"]);
    await expect(jq('{"a":1,"a":2}', ".", { duplicateKeys: "error" })).rejects.toThrow(DecodeError);
    expect(await jq("[NaN]", ".[0] | isnan", { nonFinite: "literal" })).toEqual([true]);
    expect(await jq('"\\ud800"', ".", { invalidUnicode: "keep" })).toEqual(["\ufffd"]);
    expect(await jq("[true]", ".[0] | not", { booleanValues: ["no", "yes"] })).toEqual(["no"]);
    expect(await jq([new Date(5)], ".[0]", { dates: "epoch" })).toEqual([5]);
  });

  it("has unsafe integers as numbers", async () => {
    const data = '{"id":9007199254740993}';
    expect(await jq(data, ".id | type, . > 9007199254740992")).toEqual(["number", true]);
    expect(await jq(data, ".id")).toEqual(["9007199254740993"]);
    expect(await jq(data, ".id", { allowBignum: true })).toEqual([9007199254740993n]);
    expect(await text(data, ".")).toEqual([data]);
    expect(await text([2n ** 64n, raw("1.10")], ".[]")).toEqual(["18446744073709551616", "1.10"]);
  });

  it("shows only own properties", async () => {
    expect(await jq({}, ".constructor")).toEqual([null]);
    expect(Object.keys((await jq(null, '{"__proto__": {x: 1}}'))[0])).toEqual(["__proto__"]);
  });
});

describe("options", () => {
  it("passes args as data", async () => {
    const args = { s: '\\(1) " \0', o: { a: [1] }, M: "-M", n: null };
    expect(await jq(null, "{$s, $o, $M, $n}, $ARGS.named", { args })).toEqual([args, args]);
  });

  it("passes args too large for a command line", async () => {
    const args = { big: "x".repeat(3_000_000), n: 1 };
    expect(await jq("1 2", "[., ($big | length), $ARGS.named.n] # note", { args })).toEqual([
      [1, 3e6, 1],
      [2, 3e6, 1],
    ]);
    expect(await jq("7", "., $n", { args, stream: true })).toEqual([[[], 7], 1]);
    await expect(jq(null, "1) , (2", { args })).rejects.toMatchObject({ code: "SYNTAX", position: 1 });
  });

  it("lays out text", async () => {
    const data = '{"b":["é"],"a":{}} [] 1';
    expect(await text(data, ".")).toEqual(['{"b":["é"],"a":{}}', "[]", "1"]);
    expect(await text(data, ".", { pretty: true })).toEqual([
      '{\n  "b": [\n    "é"\n  ],\n  "a": {}\n}',
      "[]",
      "1",
    ]);
    expect(await text(data, ".", { ascii: true, sorted: true, seq: true })).toEqual([
      '\x1e{"a":{},"b":["\\u00e9"]}',
      "\x1e[]",
      "\x1e1",
    ]);
    const coloured = await text(data, ".", { color: true, pretty: true });
    expect(coloured[0]).toContain("\x1b[");
    expect(coloured.map((one) => one.replace(/\x1b\[[\d;]*m/g, ""))).toEqual(
      await text(data, ".", { pretty: true }),
    );
    expect(await jq("[1]", ".", { color: true, pretty: true, seq: true })).toEqual([[1]]);
  });

  it("gives one text for each output with no indentation", async () => {
    const options = { pretty: true, indentLength: 0 };
    const texts = ['[\n1,\n{\n"a": 2\n}\n]', "3"];
    expect(await text('[1,{"a":2}] 3', ".", options)).toEqual(texts);
    const coloured = await text('[1,{"a":2}] 3', ".", { ...options, color: true });
    expect(coloured.map((one) => one.replace(/\x1b\[[\d;]*m/g, ""))).toEqual(texts);
  });

  it("shows no environment and no file", async () => {
    expect(await jq(null, "env, $ENV, input_filename")).toEqual([{}, {}, null]);
  });

  it("keeps a program's directive, line numbers and last comment harmless", async () => {
    expect(await jq(null, 'module {"a": 1};\n$__loc__.line # \\')).toEqual([2]);
  });

  it("gives events, and visits names in order", async () => {
    expect(await jq('{"a":[1]}', ".", { stream: true })).toEqual([[["a", 0], 1], [["a", 0]], [["a"]]]);
    expect(await jq('{"b":1,"a":2}', ".[]", { objectNames: "sort" })).toEqual([2, 1]);
  });

  it.each([{ args: { "a-b": 1 } }, { args: [] }, { colour: true }, { seq: 2 }, { as: "text" }, 5])(
    "refuses %j",
    async (options) => {
      await expect(jq(null, ".", options)).rejects.toThrow(TypeError);
    },
  );
});

describe("errors", () => {
  it.each([
    [".a | ]", "SYNTAX", 5],
    ['1,\n"é😀" | nope', "UNKNOWN_FUNCTION", 11],
    ["$x", "SYNTAX", 0],
    [". \0| error", "SYNTAX", 2],
    ["--version", "UNKNOWN_FUNCTION", 2],
    [" ".repeat(100_000), "MAX_SIZE", 0],
  ])("has the place of fault %#", async (program, code, position) => {
    await expect(jq(null, program)).rejects.toMatchObject({ name: "QueryError", code, position });
  });

  it("reports a failure on any document, not just the last", async () => {
    await expect(jq('1 "a" 2', ". + 1")).rejects.toThrow(/^string \("a"\) and number \(1\) cannot be added/);
    await expect(jq(null, "error({a: 1})")).rejects.toThrow('{"a":1}');
    await expect(jq(null, '"stop\\u001b" | halt_error')).rejects.toThrow("stop\\u001b");
  });

  it.each(['""', "null", '"break"', '"\\n"'])("reports error(%s) on an earlier document", async (message) => {
    await expect(jq("1 2", `if . == 1 then error(${message}) else . end`)).rejects.toMatchObject({
      code: "RUNTIME",
    });
  });

  it("does not take debug output for one", async () => {
    expect(await jq(["jq: error (at /dev/stdin:1): x"], "debug | length")).toEqual([1]);
    expect(await jq(["jq: error (at <unknown>): x"], ".[0] | stderr | 1")).toEqual([1]);
  });

  it("takes data 512 deep and refuses deeper or cyclic data", async () => {
    const cyclic = [];
    cyclic.push(cyclic);
    expect(await text(nested(512), ".")).toEqual([nested(512)]);
    for (const data of [nested(513), nested(10_000), JSON.parse(nested(1000))]) {
      await expect(jq(data, ".", { maxDepth: 10_000 })).rejects.toMatchObject({
        name: "QueryError",
        code: "MAX_DEPTH",
      });
    }
    await expect(jq(cyclic, ".")).rejects.toThrow(EncodeError);
    await expect(jq("[[1]]", ".", { maxDepth: 1 })).rejects.toThrow(DecodeError);
  });

  it("recovers from a program that traps the engine, for calls already waiting too", async () => {
    const trap = () => jq(null, "reduce range(5000) as $i (0; [.])").catch((error) => error);
    const [first, between, second, after] = await Promise.all([
      trap(),
      jq(1, ". + 1"),
      trap(),
      jq(2, ". + 1"),
    ]);
    for (const error of [first, second]) {
      expect(error).toBeInstanceOf(QueryError);
      expect(error.message).toMatch(/ran out of stack or memory/);
    }
    expect([between, after]).toEqual([[2], [3]]);
  });
});

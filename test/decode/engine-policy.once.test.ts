import { expect, it } from "vitest";
import { inChild } from "../trust/child.js";

/** In a new process, decodes `text` at once, and again when warm. Gives what each call gave, and whether it ran `JSON.parse`. */
const twice = (name, text, options, asBytes = false) =>
  inChild(
    (library, { name, text, options, asBytes }) => {
      const native = JSON.parse;
      let calls = 0;
      JSON.parse = (source) => (calls++, native(source));
      return [0, 1].map((round) => {
        if (round === 1) for (let i = 0; i < 4000; i++) library.parse("0");
        calls = 0;
        try {
          return [library.stringify(library[name](asBytes ? Buffer.from(text) : text, options)), calls > 0];
        } catch (error) {
          return [error.code, calls > 0];
        }
      });
    },
    { name, text, options, asBytes },
    { backend: "auto" },
  );

const years = (count) => `[${Array(count).fill('{"1990":1,"2000":2,"2010":3,"2020":4}')}]`;
const pairs = `[${Array(12_000).fill("[1,2]")}]`;
/** Each level but the first opens after a sibling. */
const stairs = (depth) => "[[],".repeat(depth - 1) + "[]" + "]".repeat(depth - 1);
const padded = (text) => text + " ".repeat(500);

it.concurrent.each([
  ["a short string, each time", ["parse", "[null]"], "[null]", [true, true]],
  ["a short string with a mark", ["parse", "\ufeff[1]"], "[1]", [true, true]],
  ["a short bad string", ["parse", "[1,]"], "UNEXPECTED_CHARACTER", [true, true]],
  ["the first string", ["parse", padded('"\\ud800"')], '"\\ud800"', [true, false]],
  [
    "the first bytes",
    ["fromJson", "[0.12345678901234567]", {}, true],
    "[0.12345678901234566]",
    [true, false],
  ],
  ["bytes while cold", ["parse", "\ufeff[1e400]", undefined, true], "[null]", [true, false]],
  [
    "a long string while cold",
    ["parse", `[${"[],".repeat(7000)}0]`],
    `[${"[],".repeat(7000)}0]`,
    [true, false],
  ],
  ["nothing under wasm", ["fromJson", "[1]", { backend: "wasm" }], "[1]", [false, false]],
  ["no unsafe integer", ["fromJson", "[-9007199254740993]"], '["-9007199254740993"]', [false, false]],
  ["escapes in values", ["parse", '{"a":"\\":\\\\","b":1}'], '{"a":"\\":\\\\","b":1}', [true, true]],
  ["an escape in an open string", ["parse", '["\\n'], "UNEXPECTED_END", [true, true]],
  ["no escaped key", ["parse", '{"a":"\\\\","\\"b" :1}'], '{"a":"\\\\","\\"b":1}', [false, false]],
  ["no lone surrogate", ["fromJson", '"\\ud800"'], "INVALID_UNICODE", [false, false]],
  ["nothing too deep", ["parse", "[".repeat(10_001) + "]".repeat(10_001)], "MAX_DEPTH", [false, false]],
  ["more arrays than there may be levels, side by side", ["parse", pairs], pairs, [true, false]],
  ["nothing too deep behind siblings", ["parse", stairs(10_001)], "MAX_DEPTH", [false, false]],
  ["nothing with boolean values", ["fromJson", "[true]", { booleanValues: [0, 1] }], "[1]", [false, false]],
  ["years as keys, each time", ["parse", years(30), undefined, true], years(30), [true, true]],
  ["the same over many windows", ["parse", years(2000), undefined, true], years(2000), [true, true]],
  ["harmless keys", ["parse", '{"proto":1}', { protoKeys: "error" }, true], '{"proto":1}', [true, false]],
  ["no harmful key", ["parse", '{"__proto__":1}', { protoKeys: "error" }], "PROTO_KEY", [false, false]],
  [
    "small numbers under allowBignum",
    ["parse", '[1.5,"3e456"]', { allowBignum: true }],
    '[1.5,"3e456"]',
    [true, false],
  ],
  ["nothing with other options", ["fromJson", "[1e400]", { allowBignum: true }], "[1e400]", [false, false]],
])("leaves to the engine %s", async (_, call, result, handed) => {
  expect(await twice(...call)).toEqual(handed.map((isHanded) => [result, isHanded]));
});

it("leaves to the engine a reviver only with text that the engine can take", async () => {
  const task = ({ parse }) => {
    const native = JSON.parse;
    let handed;
    JSON.parse = (text, reviver) => ((handed ||= reviver !== undefined), native(text, reviver));
    return ["[1]", "\ufeff[1]", "[1,]", `${"[".repeat(9000)}1${"]".repeat(9000)}`].map((text) => {
      let calls = 0;
      handed = false;
      try {
        parse(text, () => calls++);
      } catch (error) {
        calls = error.code;
      }
      return [calls, handed];
    });
  };
  expect(await inChild(task, null, { backend: "auto" })).toEqual([
    [2, true],
    [2, false],
    ["UNEXPECTED_CHARACTER", false],
    [9001, false],
  ]);
});

it("reads an escaped key rightly after a key that matches its raw text", async () => {
  const task = ({ parse }) => {
    const native = JSON.parse;
    const earlier = native('{"a":1,"\\\\":1}');
    let isHanded = false;
    JSON.parse = (text, reviver) => ((isHanded = true), native(text, reviver));
    const text = '{"a":1,"\\n":1}';
    return [earlier, parse(text), parse(Buffer.from(text)), parse(text, (_, value) => value), isHanded];
  };
  const right = { a: 1, "\n": 1 };
  expect(await inChild(task, null, { backend: "auto" })).toEqual([
    { a: 1, "\\": 1 },
    right,
    right,
    right,
    false,
  ]);
});

it("offers a body to the engine once, and small ones for good", async () => {
  const task = async () => {
    const large = `"${"a".repeat(1_000_000)}"`;
    const native = JSON.parse;
    let calls = 0;
    JSON.parse = (text) => (calls++, native(text));
    const callsFor = async (body) => {
      const request = new Request("http://localhost/", {
        method: "POST",
        headers: { "content-type": "application/json" },
        body,
      });
      calls = 0;
      await readBody(request).catch(() => {});
      return calls;
    };
    const cold = [await callsFor("[1,]"), await callsFor(large)];
    for (let i = 0; i < 40; i++) await callsFor(large);
    return [...cold, await callsFor(large), await callsFor("[1]")];
  };
  const prelude = `import { readBody } from "jsonxs/http";`;
  expect(await inChild(task, null, { backend: "auto", prelude })).toEqual([1, 1, 0, 1]);
});

it("leaves no input in RegExp.input", async () => {
  const task = ({ decodeJson }) => (decodeJson('[9007199254740993,"secret"]'), RegExp.input);
  expect(await inChild(task, null, { backend: "auto" })).not.toContain("secret");
});

it("leaves no bad UTF-8 to the engine", async () => {
  const task = ({ parse }) => {
    try {
      return parse(Uint8Array.of(0x22, 0xff, 0x22));
    } catch (error) {
      return [error.code, parse(Buffer.from('"\ufffd"'))];
    }
  };
  expect(await inChild(task, null, { backend: "auto" })).toEqual(["INVALID_UNICODE", "\ufffd"]);
});

it.each([
  ["with Buffer", "", [false, false, true]],
  ["without Buffer", "delete globalThis.Buffer;", [true, false, true]],
])("in workerd %s, leaves short and wide strings to the engine", async (_, setUp, handed) => {
  const task = ({ parse }) => {
    for (let i = 0; i < 4000; i++) parse("0");
    const native = JSON.parse;
    let isHanded;
    JSON.parse = (text) => ((isHanded = true), native(text));
    return ["é".repeat(500), "é".repeat(5000), "я".repeat(5000)].map((value) => {
      isHanded = false;
      return parse(`"${value}"`) === value ? isHanded : "wrong";
    });
  };
  const prelude = `globalThis.WebSocketPair = class {}; ${setUp}`;
  expect(await inChild(task, null, { backend: "auto", prelude })).toEqual(handed);
});

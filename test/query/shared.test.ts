import { raw } from "jsonxs";
import { jmespath } from "jsonxs/jmespath";
import { jsonpath } from "jsonxs/jsonpath";
import { pointer } from "jsonxs/pointer";
import { rpath } from "jsonxs/rpath";
import { describe, expect, it } from "vitest";
import { cached } from "../../src/query/shared/cache.js";
import { utf16 } from "../support/text.js";
import { failure } from "./support.js";

const BIG = "9007199254740993";

describe.each([
  ["pointer", (data, name, options) => pointer(data, `/${name}`, options)],
  ["jsonpath", (data, name, options) => jsonpath(data, `$.${name}`, options)[0]],
  ["jmespath", (data, name, options) => jmespath(data, name, options) ?? undefined],
  ["rpath", (data, name, options) => rpath(data, `/${name}`, options)[0]],
])("%s", (_language, member) => {
  it("takes text, bytes in any encoding, or a value", () => {
    const text = `{"a":["é",${BIG}]}\r\n`;
    const bytes = new TextEncoder().encode(`\ufeff${text}`);
    const forms = [text, bytes, bytes.buffer, new DataView(bytes.buffer), utf16(text), utf16(text).swap16()];
    for (const data of [...forms, { a: ["é", BIG] }]) expect(member(data, "a")).toEqual(["é", BIG]);
  });

  it("follows the decoding options", () => {
    expect(() => member("{a:1,}", "a")).toThrow(SyntaxError);
    expect(member("{a:1,}", "a", { relaxed: true, allowBarekey: true })).toBe(1);
    expect(member('{"a":1}', "a", { allowNonref: false, as: "string" })).toBe("1");
  });

  it("gives numbers as the options say, and their digits as text", () => {
    const numbers = `[-${BIG},0.12345678901234567890,1.0,1e2,-0]`;
    const text = `{"a":${numbers}}`;
    expect(member(text, "a")).toEqual([`-${BIG}`, 0.12345678901234568, 1, 100, -0]);
    expect(member(text, "a", { allowBignum: true })).toEqual([
      -BigInt(BIG),
      raw("0.12345678901234567890"),
      1,
      100,
      -0,
    ]);
    expect(member(text, "a", { as: "string" })).toBe(numbers);
    expect(member({ a: 1n }, "a")).toBe(1n);
  });

  it("shows filters what decoding would, and keeps what they make", () => {
    const text = `{"a":[{"type":${BIG}},{"big":"5"},{"kept":${BIG}},true]}`;
    const options = {
      filterJsonSingleKeyObject: { type: (value) => typeof value, big: BigInt, kept: () => undefined },
      booleanValues: [0n, 1n],
    };
    expect(member(text, "a", options)).toEqual(["string", 5n, { kept: BIG }, 1n]);
    expect(member(text, "a", { ...options, as: "string" })).toBe(`["string",5,{"kept":${BIG}},1]`);
  });

  it("sorts names on request, without touching the data", () => {
    const data = { a: [{ z: 1, b: { y: 1, x: 2 } }] };
    const sorted = '[{"b":{"x":2,"y":1},"z":1}]';
    expect(JSON.stringify(member(data, "a", { objectNames: "sort" }))).toBe(sorted);
    expect(member(JSON.stringify(data), "a", { objectNames: "sort", as: "string" })).toBe(sorted);
    expect(member(data, "a", { objectNames: "asis", as: "string" })).toBe('[{"z":1,"b":{"y":1,"x":2}}]');
  });

  it("sees own properties only", () => {
    for (const name of ["constructor", "__proto__", "toString", "length", "text", "inherited"]) {
      for (const data of ["{}", "[]", '"x"', [], raw("1"), Object.create({ inherited: 1 })]) {
        expect(member(data, name)).toBeUndefined();
      }
    }
    expect(member('{"__proto__":1}', "__proto__")).toBe(1);
  });

  it.each([{ as: "text" }, { objectNames: true }, { relaxd: true }, "string", null])(
    "refuses the options %j",
    (options) => {
      expect(() => member("{}", "a", options)).toThrow(TypeError);
    },
  );
});

describe.each([
  ["jsonpath", (data, test, options) => jsonpath(data, `$[?@.id ${test}].name`, options)],
  [
    "jmespath",
    (data, test, options) => jmespath(data, `[?id ${test.replace(/\S+$/, "`$&`")}].name`, options),
  ],
  ["rpath", (data, test, options) => rpath(data, `/*[id ${test}]/name`, options)],
])("an unsafe integer is a number to %s", (_language, namesWhere) => {
  const ids = { below: "9007199254740992", it: BIG, text: `"${BIG}"`, small: "1.0" };
  const text = `[${Object.entries(ids).map(([name, id]) => `{"name":"${name}","id":${id}}`)}]`;
  const values = (make) =>
    Object.entries(ids).map(([name, id]) => ({ name, id: name === "text" ? BIG : make(id) }));

  it.each([
    ["text", text, {}],
    ["UTF-16", utf16(text), {}],
    ["allowBignum", text, { allowBignum: true }],
    ["a filter", text, { filterJsonObject: (object) => object }],
    ["bigints", values((id) => BigInt(id.replace(".0", ""))), {}],
    ["raw numbers", values(raw), {}],
  ])("with %s", (_form, data, options) => {
    expect(namesWhere(data, `== ${BIG}`, options)).toEqual(["it"]);
    expect(namesWhere(data, `== "${BIG}"`, options)).toEqual(["text"]);
    expect(namesWhere(data, `< ${BIG}`, options)).toEqual(["below", "small"]);
    expect(namesWhere(data, "> 9.007199254740992e15", options)).toEqual(["it"]);
    expect(namesWhere(data, "== 1", options)).toEqual(["small"]);
  });

  it("wherever it lies in the text", () => {
    for (let spaces = 0; spaces < 40; spaces++) {
      const data = `[{"x":0.12345678901234567,"name":1,"id":${" ".repeat(spaces)}${BIG}}]`;
      expect(namesWhere(data, "> 1")).toEqual([1]);
    }
  });
});

describe("JMESPath on unsafe integers", () => {
  const text = `[${BIG},-${BIG},2]`;
  it.each([
    ["type([0])", "number"],
    ["[max(@), min(@)]", [BIG, `-${BIG}`]],
    ["sort(@)", [`-${BIG}`, 2, BIG]],
    ["sum(@)", 2],
    ["sum([@[0], @[2]])", "9007199254740995"],
    ["sum([@[0], `0.5`])", 9007199254740992],
    ["[abs(@[1]), ceil(@[0]), floor(@[0])]", [BIG, BIG, BIG]],
    ["to_string(@)", text],
    [`to_number('${BIG}') == @[0]`, true],
  ])("%s", (expression, result) => expect(jmespath(text, expression)).toEqual(result));

  it("gives those of the expression as it gives those of the document", () => {
    const expression = `[\`${BIG}\`, \`[${BIG}]\`, to_number('${BIG}')]`;
    expect(jmespath("{}", expression)).toEqual([BIG, [BIG], BIG]);
    expect(jmespath("{}", expression, { allowBignum: true }).flat()).toEqual(Array(3).fill(BigInt(BIG)));
    expect(jmespath("{}", expression, { as: "string" })).toBe(`[${BIG},[${BIG}],${BIG}]`);
  });
});

it("visits members in sorted order on request", () => {
  const [data, options] = ['{"b":1,"a":2}', { objectNames: "sort" }];
  expect(jsonpath(data, "$.*", options)).toEqual([2, 1]);
  expect(rpath(data, "/*", options)).toEqual([2, 1]);
  expect(jmespath(data, "[keys(@), values(@), *]", options)).toEqual([
    ["a", "b"],
    [2, 1],
    [2, 1],
  ]);
});

it("tells instances with hidden contents apart", () => {
  expect(jmespath({ a: new Date(0), b: new Date(1) }, "[a == b, a == a, !a]")).toEqual([false, true, false]);
});

describe("an error's message", () => {
  it("shows the place in a short excerpt that is safe to print", () => {
    const { message, name } = failure(() => jmespath({}, `${"a.".repeat(500)}\x1b[2J\u202e`));
    expect(name).toBe("QueryError");
    expect(message).toMatch(/found `\\u001b`, at position 1000 of `…[a.]{24}\\u001b\[2J\\u202e`$/);
  });

  it("says so if the query is not a string", () => {
    for (const query of [pointer, jsonpath, jmespath, rpath]) {
      expect(() => query("$", {})).toThrow("expected the query as a string, found an object");
    }
  });
});

describe("the cache", () => {
  it.each([
    ["count", 1000, ""],
    ["size", 10, "x".repeat(100_000)],
  ])("reuses what it has compiled, and is bounded in %s", (_bound, others, padding) => {
    const compile = cached((expression) => ({ expression }));
    const first = compile("first");
    expect(compile("first")).toBe(first);
    for (let index = 0; index < others; index++) compile(padding + index);
    expect(compile("first")).not.toBe(first);
  });
});

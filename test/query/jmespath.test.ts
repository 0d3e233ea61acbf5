import { readdirSync, readFileSync } from "node:fs";
import { jmespath } from "jsonxs/jmespath";
import { describe, expect, it } from "vitest";
import { describeShared } from "../support/shared.js";
import { failure } from "./support.js";

describeShared("the JMESPath compliance suite", "suites/jmespath/", (folder) => {
  const cases = readdirSync(folder)
    .filter((file) => file.endsWith(".json"))
    .flatMap((file) => JSON.parse(readFileSync(folder + file, "utf8")))
    .flatMap(({ given, cases }) => cases.map((one) => ({ text: JSON.stringify(given), ...one })));
  const results = cases.filter((one) => "result" in one);
  const errors = cases.filter((one) => "error" in one);

  it("has all its cases", () => {
    expect([results.filter((one) => !one.bench).length, errors.length]).toEqual([742, 150]);
  });
  it.each(results)("$expression", ({ text, expression, result }) => {
    expect(jmespath(text, expression)).toStrictEqual(result);
    expect(JSON.parse(jmespath(text, expression, { as: "string" }))).toStrictEqual(result);
  });
  it.each(errors)("$expression is a $error error", ({ text, expression, error }) => {
    expect(failure(() => jmespath(text, expression)).code).toBe(error.toUpperCase().replace("-", "_"));
  });
});

describe("what the suite leaves out", () => {
  it.each([
    ["[?@ >= '2024-02']", ["2024-01-31", "2024-02-01", 7], ["2024-02-01"]],
    ["[length(a), reverse(a)]", { a: "a😀" }, [2, "😀a"]],
    ["sort(@)", ["\u{10000}", "\uffff"], ["\uffff", "\u{10000}"]],
    ["sort(@)", [10, 9, 1], [1, 9, 10]],
    ['contains(@, `{"a": [1]}`)', [{ a: [1] }], true],
    [
      "map(&to_number(@), @)",
      ["", " 1", "0x10", "1e999", "-1.5e1", "007"],
      [null, null, null, null, -15, null],
    ],
    ["[*].{n: a}[?n > `1`]", [{ a: 1 }, { a: 2 }], [{ n: 2 }]],
    ["[*].[a][0]", [{ a: 1 }, { a: 2 }], [1]],
    ["[*].{n: a}.n", [{ a: 1 }, { a: 2 }], [1, 2]],
    ["a.*.b.c", { a: { x: { b: { c: 1 } } } }, [1]],
    ["[?a].a[?@ > `1`]", [{ a: [1, 2] }], [[2]]],
    ["ceil(@)", -0.5, 0],
    ["!a.b", { a: { b: false } }, true],
    ["[a, b[0], length(b[*])]", { a: undefined, b: [undefined] }, [null, null, 0]],
    ["[sum(@), @[-1], @[::-1]]", [1, 2], [3, 2, [2, 1]]],
    ["[sum(a), a[-1], a[::-1]]", { a: new Float64Array([1, 2]) }, [3, 2, [2, 1]]],
  ])("%s", (expression, data, result) => expect(jmespath(data, expression)).toStrictEqual(result));

  it.each([
    ["a.", "SYNTAX", 2, "expected a name, `*`, `[` or `{`, found the end"],
    ["a[?b = `1`]", "SYNTAX", 5, "found `=`"],
    ["a == `text`", "SYNTAX", 5, "expected JSON between backticks"],
    ["a[::0]", "INVALID_VALUE", 4, "cannot be 0"],
    ["a | toString(@)", "UNKNOWN_FUNCTION", 4, "there is no function `toString`"],
    ["merge()", "INVALID_ARITY", 0, "expected at least 1 argument for merge(), found 0"],
    [
      "join(', ', a)",
      "INVALID_TYPE",
      11,
      "expected an array of strings for join(), found array of number and null",
    ],
    ["@ | sort_by(a, &@)", "INVALID_TYPE", 4, "found number and null"],
  ])("refuses %s", (expression, code, position, words) => {
    const error = failure(() => jmespath({ a: [1, null] }, expression));
    expect(error).toMatchObject({ code, position, message: expect.stringContaining(words) });
  });

  it("gives each call its own copy of a literal", () => {
    jmespath({}, '`{"a": []}`').a.push(1);
    expect(jmespath({}, '`{"a": []}`')).toEqual({ a: [] });
  });

  it("leaves the data as it was", () => {
    const data = Object.freeze([Object.freeze({ n: 2 }), Object.freeze({ n: 1 })]);
    expect(jmespath(data, "[sort_by(@, &n)[0].n, reverse(@)[0].n, merge(@[0], @[1]).n]")).toEqual([1, 1, 1]);
  });

  it("makes __proto__ an ordinary member", () => {
    for (const expression of ["{__proto__: __proto__}", "merge(@)"]) {
      const result = jmespath('{"__proto__":{"x":1}}', expression);
      expect(Object.entries(result)).toEqual([["__proto__", { x: 1 }]]);
      expect(result.x).toBeUndefined();
    }
  });

  it("keeps layout out of to_string", () => {
    expect(jmespath('{"é":[1.0]}', "to_string(@)", { as: "string", indent: true, ascii: true })).toBe(
      '"{\\"\\u00e9\\":[1]}"\n',
    );
  });
});

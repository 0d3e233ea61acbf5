import { readFileSync } from "node:fs";
import fc from "fast-check";
import { jsonpath } from "jsonxs/jsonpath";
import { describe, expect, it } from "vitest";
import { check } from "../support/property.js";
import { describeShared } from "../support/shared.js";
import { failure } from "./support.js";

describeShared("the JSONPath compliance suite", "suites/jsonpath/cts.json", (file) => {
  const { tests } = JSON.parse(readFileSync(file, "utf8"));
  it("has all its cases", () => expect(tests).toHaveLength(703));

  it.each(tests)("$name", ({ selector, document, invalid_selector: invalid, ...expected }) => {
    if (invalid) return void failure(() => jsonpath("null", selector));
    const results = expected.results ?? [expected.result];
    const paths = expected.results_paths ?? [expected.result_paths];
    const text = JSON.stringify(document);
    expect(results).toContainEqual(jsonpath(text, selector));
    expect(
      results.map((values, order) => values.map((value, index) => ({ path: paths[order][index], value }))),
    ).toContainEqual(jsonpath(text, selector, { paths: true }));
  });
});

describe("what the suite leaves out", () => {
  it.each([
    ["$[?@ < 0.5]", [0.25, 0.75], [0.25]],
    ["$[?@ == 0e1]", [0, 1], [0]],
    ["$[?length(@) == 1]", ["😀", "ab"], ["😀"]],
    ["$[?match(@, '1|null')]", [1, "1", null], ["1"]],
    ["$[?@ < '\u{10000}']", ["\uffff"], ["\uffff"]],
    ["$['\\u0000']", { "\0": 1 }, [1]],
    ["$[?count(@[0,0]) == 2 && length(@) == 1]", [[1], [1, 2]], [[1]]],
    ["$[?count($[*]) == @]", [1, 2], [2]],
    ["$.rows[?@[?@ == $.wanted]]", { wanted: 2, rows: [[1], [2]] }, [[2]]],
    ["$..[?@ > 1]", { a: Float64Array.of(1, 2) }, [2]],
  ])("%s", (path, data, matches) => expect(jsonpath(data, path)).toEqual(matches));

  it("takes every element of a long array", () => {
    expect(jsonpath(Array(300_000).fill(0), "$[*]")).toHaveLength(300_000);
  });

  it.each([
    ["", "SYNTAX", 0],
    ["$.a[", "SYNTAX", 4],
    ["$.a-b", "SYNTAX", 3],
    ["$.a.", "SYNTAX", 4],
    ["$[1:2 3]", "SYNTAX", 6],
    ["$[?!!@]", "SYNTAX", 4],
    ["$[?count(@,) == 1]", "SYNTAX", 11],
    ["$[?@ == 1 == 2]", "SYNTAX", 10],
    ["$[?@.a = 1]", "SYNTAX", 7],
    ["$[?@.* == 1]", "INVALID_TYPE", 3],
    ["$[?!length(@)]", "INVALID_TYPE", 4],
    ["$[?constructor(@)]", "UNKNOWN_FUNCTION", 3],
    ["$[?count() == 1]", "INVALID_ARITY", 3],
  ])("refuses %j", (path, code, position) => {
    expect(failure(() => jsonpath([], path))).toMatchObject({ code, position, expression: path });
  });

  it.each([
    ["$[(@.length-1)]", "`[-1]`"],
    ["$.a[( @.length - 2 )]", "`[-2]`"],
    ["$[?(@.a === 1)]", "`==`"],
    ["$[?(@.a !== 1)]", "`!=`"],
    ["$[?@.a = 1]", "`==`"],
    ["$[?(@.a =~ /^b/i)]", "`search(@.name, 'pattern')`"],
    ["$[?@.a and @.b]", "`&&`"],
    ["$[?@.a or @.b]", "`||`"],
    ["$[?@.a in [1]]", "`@.name == 1 || @.name == 2`"],
    ["$.a-b", "`['a-b']`"],
    ["$[?@.content-type == 1]", "`['content-type']`"],
    ["$..$ref", "`['$ref']`"],
    ["$[a]", "`['a']`"],
    ["$.a.0", "`[0]`"],
    ["$.a.[0]", "no dot before `[`"],
    ["$[?@.a.length() > 1]", "`length(@.name)`"],
    ["a.b", "`$.a.b`"],
    [".a", "`$.a`"],
    ["[0].a", "`$[0].a`"],
  ])("gives the standard spelling of %s", (path, spelling) => {
    const { code, message } = failure(() => jsonpath([], path));
    expect(code).toBe("SYNTAX");
    expect(/\(RFC 9535 .*\), at position/.exec(message)?.[0]).toContain(spelling);
  });

  it("gives paths with text too", () => {
    expect(jsonpath('{"it\'s\\u0002":[1.0]}', "$.*[-1]", { paths: true, as: "string" })).toEqual([
      { path: "$['it\\'s\\u0002'][0]", value: "1.0" },
    ]);
    expect(() => jsonpath([], "$", { paths: "yes" })).toThrow("option paths");
  });
});

describe("regular expressions", () => {
  const test = (name, text, pattern) => jsonpath([[text, pattern]], `$[?${name}(@[0], @[1])]`).length === 1;

  it("agree with the engine's", () => {
    const { pattern } = fc.letrec((tie) => ({
      atom: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom(
          "a",
          "b",
          "😀",
          ".",
          "[ab]",
          "[^a]",
          "[-a-c]",
          "[b-]",
          "\\p{Ll}",
          "[\\P{L}a]",
          "\\n",
          "\\.",
        ),
        tie("pattern").map((inner) => `(${inner})`),
      ),
      piece: fc.tuple(
        tie("atom"),
        fc.constantFrom("", "", "*", "+", "?", "{2}", "{0}", "{0,2}", "{2,}", "{1,3}"),
      ),
      branch: fc.array(tie("piece"), { maxLength: 2 }).map((pieces) => pieces.flat().join("")),
      pattern: fc.array(tie("branch"), { minLength: 1, maxLength: 3 }).map((branches) => branches.join("|")),
    }));
    const text = fc.string({ unit: fc.constantFrom("a", "a", "b", "-", ".", "\n", "😀"), maxLength: 5 });
    const property = fc.property(pattern, text, (source, subject) => {
      expect(test("match", subject, source)).toBe(new RegExp(`^(?:${source})$`, "u").test(subject));
      expect(test("search", subject, source)).toBe(new RegExp(source, "u").test(subject));
    });
    check(property, 1500);
  });

  it.each(["\\d", "(?:1)", "1*?", "1{2,1}", "[9-0]", "[]", "(1", "1)", "[1", "\\p{Digit}"])(
    "do not match with the malformed %s",
    (pattern) => expect(test("search", "11", pattern)).toBe(false),
  );

  it("do not backtrack", () => expect(test("match", "a".repeat(100_000), "(a*)*b")).toBe(false));

  it("are refused past the limits", () => {
    expect(failure(() => test("match", "a", "((a{99}){99}){99}")).code).toBe("MAX_SIZE");
    expect(failure(() => test("match", "a", "(".repeat(100_000))).code).toBe("MAX_DEPTH");
  });
});

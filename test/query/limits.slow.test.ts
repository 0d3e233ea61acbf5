import fc from "fast-check";
import { jmespath } from "jsonxs/jmespath";
import { jsonpath } from "jsonxs/jsonpath";
import { pointer, QueryError } from "jsonxs/pointer";
import { rpath } from "jsonxs/rpath";
import { describe, expect, it } from "vitest";
import { check } from "../support/property.js";
import { failure } from "./support.js";

it("an expression cannot multiply its matches without end", () => {
  const square = Array(5000).fill(Array(5000).fill(0));
  expect(failure(() => jsonpath(square, "$[*][*]")).code).toBe("MAX_SIZE");
  expect(failure(() => jmespath(square, "[]")).code).toBe("MAX_SIZE");
  expect(failure(() => jmespath(Array(5000).fill("x".repeat(1e6)), "join('', @)")).code).toBe("MAX_SIZE");
});

describe("any text gives a result or a QueryError", () => {
  const data = '{"a":[1,"x",{"a":null,"b":[2.50,9007199254740993]}],"b":{"a":"a*"}}';
  const common = [
    "a",
    "b",
    "0",
    "1",
    "-1",
    "*",
    ".",
    "[",
    "]",
    "(",
    ")",
    "@",
    ":",
    " ",
    "'",
    '"',
    "\\",
    "==",
    "<",
    "\ud800",
  ];

  it.each([
    ["pointer", pointer, ["/a/2/b", "/b/a~0~1"], ["/", "~"]],
    [
      "jsonpath",
      jsonpath,
      [
        "$..a[?@.b[0] > 1 || !(@ == 'x')]",
        "$.a[0, 1:-1:2, *]",
        "$..[?search(@, $.b.a) && count(@.*) < length('\\u0061')]",
      ],
      ["$", "..", "?", ",", "&&", "!"],
    ],
    [
      "jmespath",
      jmespath,
      [
        "a[?b[0] > `1` || !a].b[] | sum(@)",
        "{x: a[::-1], y: *.a, \"z\": ['r', @]}",
        "sort_by(a, &to_string(@))[0]",
        "join(b.a, keys(merge(@, b)))",
      ],
      ["`", "|", "&", "{", "}", ",", "[?", "[]", "abs(", "max("],
    ],
    [
      "rpath",
      rpath,
      ["//a/*[1:2 | (b/* > 2 & a == null)]", "/cl:array//nm:'b'[@length != 1]/@class", "b[.//a == /b/a]"],
      ["/", "//", "|", "&", "~", "cl:"],
    ],
  ])("%s", (_language, query, samples, own) => {
    const token = fc.constantFrom("", ...common, ...own);
    const edit = (text, [at, cut, insert]) =>
      text.slice(0, at % (text.length + 1)) + insert + text.slice((at % (text.length + 1)) + cut);
    const mutated = fc
      .tuple(fc.constantFrom(...samples), fc.array(fc.tuple(fc.nat(), fc.nat(3), token), { maxLength: 3 }))
      .map(([sample, edits]) => edits.reduce(edit, sample));
    const texts = fc.oneof(mutated, mutated, fc.string({ unit: token }), fc.string({ unit: "binary" }));
    const outcomes = { results: 0, errors: 0 };
    const property = fc.property(texts, fc.constantFrom("value", "string"), (text, as) => {
      try {
        query(data, text, { as });
        outcomes.results++;
      } catch (error) {
        if (!(error instanceof QueryError) || !(error.position >= 0 && error.position <= text.length))
          throw error;
        outcomes.errors++;
      }
    });
    check(property, 4000);
    expect(Math.min(outcomes.results, outcomes.errors)).toBeGreaterThan(400);
  });
});

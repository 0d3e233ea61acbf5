// On text, JSONPath and JMESPath build only what they reach. On a value they have all of it.
import fc from "fast-check";
import { jmespath } from "jsonxs/jmespath";
import { jsonpath, QueryError } from "jsonxs/jsonpath";
import { describe, expect, it } from "vitest";
import { inSteps } from "../decode/support.js";
import { check } from "../support/property.js";

const { container } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(0, 1, "a", "", null, true, false),
    tie("container"),
    tie("container"),
  ),
  container: fc.oneof(
    fc.array(tie("value"), { maxLength: 3 }),
    fc.record({ b: tie("value"), a: tie("value"), 0: tie("value") }, { requiredKeys: [] }),
  ),
}));

const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.flat().join(""));
const words = (text) => fc.constantFrom(...text.split(" "));
const some = (text, maxLength) => fc.array(words(text), { maxLength });

const paths = joined(
  fc.constant("$"),
  some(
    ".a .a .b .* .* [*] [0] [1] [-1] ['0'] [1:] [::-1] [0,'a'] [*,1] ..a [?@.a] [?!@.b] [?@.a==1] [?@==0] " +
      "[?@.a==$.b] [?$[0].a] [?count(@.*.a)>0] [?length(@.a)>1] [?@[?@.b!=$.a[0]]] ..[?@==$.b.a]",
    4,
  ),
);

const steps = joined(
  words('a b @ * [*] [0] [-1] [] "0" `1`'),
  some(
    '.a .a .b ."0" .* [*] [*] [0] [1] [-1] [1:] [] [?a] [?!b] [?a==`1`] [?@] .{x:a} .[a,b] .type(a) .type(@) ' +
      ".type('x') .not_null(a,b.a) .map(&a,to_array(b)) .length(a)",
    3,
  ),
);
const expressions = fc.oneof(
  steps,
  joined(steps, words("| || && == <"), steps),
  joined(words("( !("), steps, words("| || &&"), steps, words(") ).a )[0] )[*].b")),
);

/** Makes the records look large, so that members are picked from them. */
const spaced = (text) => text + " ".repeat(text.length + 4096);

function outcome(run) {
  try {
    return run();
  } catch (error) {
    if (error instanceof QueryError && error.code === "INVALID_TYPE") return error.message;
    throw error;
  }
}

describe.each([
  ["jsonpath", jsonpath, paths, { paths: true }, "$[*].id"],
  ["jmespath", jmespath, expressions, {}, "[*].id"],
])("%s on text", (_language, query, queries, options, ids) => {
  it("agrees with the whole document", () => {
    const property = fc.property(
      container,
      queries,
      words("value string"),
      fc.boolean(),
      (value, source, as, asBytes) => {
        const text = JSON.stringify(value);
        const run = (data) => outcome(() => query(data, source, { ...options, as }));
        const expected = run(JSON.parse(text));
        for (const form of [text, spaced(text)])
          expect(run(asBytes ? Buffer.from(form) : form)).toStrictEqual(expected);
      },
    );
    check(property, 2500);
  });

  // The scanner takes a plain key or string in one step, but not with escapes, after blanks, or across windows.
  it.each([1, 2, 3, 5, 7, 11, 1000])("agrees however members are spelt, in windows of %i", (step) => {
    const records = `[{"id":"a"},{"x":1,"id": "","y":"id"},{"id" : "b" , "i":"c"} ,{"\\u0069d":"\\u0064"},
      {"id":"é","idé":1},{"id":"${"long ".repeat(20)}"},{"id":"e","id":{"id":"f"}},"id",{"id":["g"]},{}]`;
    const text = spaced(records);
    for (const form of [text, Buffer.from(text)])
      expect(inSteps(step, () => query(form, ids))).toStrictEqual(query(JSON.parse(records), ids));
  });

  it("checks what it does not build", () => {
    expect(() => query(spaced('[{"id":1,"x":[1,]}]'), ids)).toThrow(
      expect.objectContaining({ name: "DecodeError" }),
    );
  });

  it("follows the decoding options", () => {
    const text = spaced('[{"id":1,"\\u0069d":9007199254740993},{"id":1.50}]');
    expect(query(text, ids)).toEqual(["9007199254740993", 1.5]);
    expect(query(text, ids, { allowBignum: true })[0]).toBe(9007199254740993n);
    expect(query(text, ids, { duplicateKeys: "first" })).toEqual([1, 1.5]);
    expect(String(query(text, ids, { as: "string" }))).toContain("9007199254740993,1.50");
    expect(query(spaced('[{"x":2}]'), ids, { filterJsonObject: ({ x }) => ({ id: x }) })).toEqual([2]);
  });
});

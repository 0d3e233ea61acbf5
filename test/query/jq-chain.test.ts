import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { chain } from "jsonxs/jq";
import { listSteps } from "../../src/query/jq/chain-steps.js";
import { check } from "../support/property.js";

const people = chain('[{"name":"Bo","age":41},{"name":"Al","age":25},{"name":"Cy","age":41}]');

describe("chain", () => {
  it("shows and runs a program", async () => {
    const older = people.index().select(".age > 30").buildObject({ who: ".name" });
    expect(older.peek()).toBe('.[] | select(.age > 30) | {"who": (.name)}');
    expect(await older.values()).toEqual([{ who: "Bo" }, { who: "Cy" }]);
    expect(await older.string()).toBe('{"who":"Bo"}\n{"who":"Cy"}');
    expect(await older.combine()).toEqual([{ who: "Bo" }, { who: "Cy" }]);
    expect(people.peek()).toBe(".");
  });

  it("combines the outputs of several documents as one text", async () => {
    const plusN = chain("1 2", { args: { n: 1 } }).plus("$n");
    expect(await plusN.combine({ as: "string", pretty: true })).toBe("[\n  2,\n  3\n]");
    expect(await plusN.empty().combine({ as: "string" })).toBe("[]");
  });

  it.each([
    [people.index(-1, "name"), ["Cy"]],
    [people.slice(1).length(), [2]],
    [people.first().keys(), [["age", "name"]]],
    [people.first().del(".age"), [{ name: "Bo" }]],
    [people.sortBy(".name").map(chain().index("name").asciiDowncase()).join("-"), ["al-bo-cy"]],
    [people.groupBy(".age").map("length"), [[1, 2]]],
    [people.index().index("age").buildArray().unique(), [[25, 41]]],
    [people.minBy(".age").buildArray(".name", ".age", null).format("@csv"), ['"Al",25,']],
    [people.map(".age").max().minus(-1).times("1 + 1").divide(4).modulo(8), [5]],
    [people.first().paths(), [["name"], ["age"]]],
    [people.first().recurse().type(), ["object", "string", "number"]],
    [people.range(0, "length", 2), [0, 2]],
    [people.variable("n", "length").first().buildArray("$n"), [[3]]],
    [people.length().variable("n"), [3]],
    [people.length().define("scale", ". * $by", ["$by"]).pipe("scale(2)"), [6]],
    [chain().literal("a.b").split(".").first().gsub("a", "\\(1)"), ["\\(1)"]],
    [chain().index("a").otherwise(0), [0]],
  ])("runs program %#", async (program, outputs) => {
    expect(await program.values()).toEqual(outputs);
  });

  it("names only functions that jq has", async () => {
    const special = ["index", "buildObject", "variable", "define", "format"];
    for (const [method] of listSteps().filter(([name]) => !special.includes(name))) {
      const programs = [0, 1, 2, 3].flatMap((count) => {
        try {
          return chain()
            [method](...Array(count).fill("."))
            .peek();
        } catch {
          return [];
        }
      });
      expect(programs, method).not.toEqual([]);
      expect(
        await chain()
          .empty()
          .buildArray(...programs)
          .values(),
        method,
      ).toEqual([]);
    }
  });

  it("quotes keys and strings", async () => {
    const pieces = fc.constantFrom(
      '"',
      "\\",
      "\\(",
      "error",
      ")",
      "]",
      "|",
      "#",
      "\n",
      "\0",
      "😀",
      "$x",
      "__proto__",
    );
    await check(
      fc.asyncProperty(fc.string({ unit: pieces }), async (key) => {
        const program = chain({ [key]: key })
          .index(key)
          .buildObject({ [key]: chain().startswith(key) });
        expect(await program.values()).toEqual([{ [key]: true }]);
      }),
      100,
    );
  });

  it.each([
    [() => people.variable("x | error"), /expected a name/],
    [() => people.define("f", ".", ["a):"]), /expected a name/],
    [() => people.format("csv | error"), /expected one of/],
    [() => people.select(), /select takes 1 argument, found 0/],
    [() => people.select((row) => row.age), /expected jq code/],
    [() => people.index({}), /expected a key/],
    [() => people.buildObject(".a"), /expected an object/],
  ])("refuses misuse %#", (build, message) => {
    expect(build).toThrow(message);
  });
});

describe("steps that look up and remove", () => {
  const odd = '"\\(1)") | error #';

  it.each([
    [
      chain([1, { a: 2 }, {}])
        .index()
        .indexIf("a"),
      [2, null],
    ],
    [
      chain([1, { a: 2 }, { a: [3] }])
        .index()
        .indexIf("a", 0),
      [3],
    ],
    [
      chain([1, [2, 3]])
        .index()
        .indexIf(),
      [2, 3],
    ],
    [chain('"é, b, c"').indexOf(", "), [1]],
    [chain('"é, b, c"').lastIndexOf(", "), [4]],
    [chain([5, 6, 5]).lastIndexOf(5), [2]],
    [chain([5, 6, 5]).indexOf(7), [null]],
    [chain({ a: 1 }).has("a", "b"), [true, false]],
    [chain([0, 1, 2, 3]).del(".[0]", ".[1]"), [[2, 3]]],
    [chain({ a: { b: 1 }, c: 2 }).del(".a | .b", chain().index("c")), [{ a: {} }]],
    [chain(["a", "b"]).join(), ["a, b"]],
    [chain(["a", "b"]).join(""), ["ab"]],
    [chain({ [odd]: 1 }).indexIf(odd), [1]],
    [chain({ [odd]: 1 }).has("a", odd), [false, true]],
    [chain([1, odd]).indexOf(odd), [1]],
    [chain(["a", "b"]).join(odd), [`a${odd}b`]],
  ])("case %#", async (steps, outputs) => expect(await steps.values()).toEqual(outputs));

  it("needs something to look for", () => {
    expect(() => people.has()).toThrow("has takes at least 1 argument, found 0");
    expect(() => people.del()).toThrow("del takes at least 1 argument, found 0");
    expect(() => people.indexOf()).toThrow("indexOf takes 1 argument, found 0");
  });
});

import { describe, expect, it } from "vitest";
import { folderWith, jsonxs, printed } from "../support/command.js";

const VALUE = { b: [1, {}], a: { d: [], c: " x" } };
const SORTED = { a: { c: " x", d: [] }, b: [1, {}] };
const TEXT = JSON.stringify(VALUE);
const laidOut = (value, space) => JSON.stringify(value, null, space) + "\n";

describe.each([["pretty"], ["minify"], ["get", ""], ["jsonpath", "$"], ["jmespath", "@"]])(
  "%s",
  (...command) => {
    it.each([
      [["--indent", "4"], laidOut(VALUE, 4)],
      [["--indent=1"], laidOut(VALUE, 1)],
      [["--indent", "0"], laidOut(VALUE, 0)],
      [["--tab"], laidOut(VALUE, "\t")],
      [["--sort-keys", "--tab"], laidOut(SORTED, "\t")],
      [["--sort-keys", "--indent", "0"], laidOut(SORTED, 0)],
    ])("takes %j", async (flags, output) => {
      expect(await jsonxs([...command, ...flags], TEXT)).toEqual(printed(output));
    });
  },
);

it.each([
  [["get", "--indent", "", "4"], "[\n   4\n]\n"],
  [["pretty", "--indent", "4"], "[\n  4\n]\n"],
  [["pretty", "--indent", "1", "4"], "[\n 4\n]\n"],
  [["pretty", "--indent=4", "4"], "[\n    4\n]\n"],
  [["minify", "--", "--indent"], "5\n"],
  [["jq", "-n", "--indent", "7"], "7\n"],
  [["jq", "--indent", "7", "4"], "7\n"],
])("%j tells a width from a file and a query", async (args, output) => {
  const cwd = folderWith({ 4: "[4]", "--indent": "5" });
  expect(await jsonxs(args, "", { cwd })).toEqual(printed(output));
});

it("indents with tabs across pieces", async () => {
  const value = Array.from({ length: 20_000 }, (_, id) => [[[[{ id, text: "é  😀" }]]]]);
  const { stdout } = await jsonxs(["pretty", "--tab"], JSON.stringify(value));
  expect(stdout === laidOut(value, "\t")).toBe(true);
});

it.each([
  [
    [],
    '{"b":1.50,"\\u0061":"\\/","2":1E400,"10":-0,"b":0}',
    '{"10":-0,"2":1E400,"\\u0061":"\\/","b":1.50,"b":0}\n',
  ],
  [[], '{"😀":1,"\uffff":2}', '{"\uffff":2,"😀":1}\n'],
  [["--ndjson"], '{"b":1,"a":2}\n3\n', '{"a":2,"b":1}\n3\n'],
  [["--json5"], "{b:'x', // c\n a:0x10,}", '{"a":16,"b":"x"}\n'],
  [["--max-depth", "10000"], "[".repeat(9999) + "]".repeat(9999), "[".repeat(9999) + "]".repeat(9999) + "\n"],
])("--sort-keys keeps digits, escapes and duplicates (%#)", async (flags, input, output) => {
  expect(await jsonxs(["minify", "--sort-keys", ...flags], input)).toEqual(printed(output));
});

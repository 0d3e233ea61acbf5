import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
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

it.each([
  [["a.json"], laidOut(VALUE, 2)],
  [["data", "--indent", "4"], laidOut(VALUE, 4)],
  [["--indent", "4", "a.json"], laidOut(VALUE, 4)],
  [["--sort-keys", "a.json"], laidOut(SORTED, 2)],
  [["--indent", "a.json"], laidOut(VALUE, 2)],
  [["--tab", "-t", "json", "a.json"], laidOut(VALUE, "\t")],
])("%j needs no subcommand", async (args, output) => {
  expect(await jsonxs(args, "", { cwd: folderWith({ "a.json": TEXT, data: TEXT }) })).toEqual(
    printed(output),
  );
});

it.each([
  ["pretty", ["--relaxed"]],
  ["pretty", ["--ndjson"]],
  ["pretty", ["--max-depth", "9"]],
  ["pretty", ["--path", "/a"]],
  ["pretty", ["--canonical"]],
  ["pretty", ["-"]],
  ["convert", ["-t", "json"]],
  ["convert", ["--to=ndjson", "--relaxed"]],
  ["convert", ["-vtjson"]],
])("a file means %s with %j, before or after it", async (command, flags) => {
  const cwd = folderWith({ "a.json": TEXT });
  const expected = await jsonxs([command, ...flags, "a.json"], TEXT, { cwd });
  expect(expected.status).toBe(0);
  expect(await jsonxs([...flags, "a.json"], TEXT, { cwd })).toEqual(expected);
  expect(await jsonxs(["a.json", ...flags], TEXT, { cwd })).toEqual(expected);
});

it.each([
  [["--relaxed"]],
  [["--relaxed", "-"]],
  [["--indent", "4"]],
  [["--path", "/a"]],
  [["--max-depth", "9"]],
])("standard input alone means convert with %j", async (flags) => {
  const { stdout } = await jsonxs(["convert", ...flags], TEXT);
  expect(await jsonxs(flags, TEXT)).toEqual(printed(stdout));
});

it("takes a missing name with an extension for a file", async () => {
  expect(await jsonxs(["absent.json"])).toMatchObject({
    status: 1,
    stderr: "absent.json: no such file or directory\n",
  });
});

it("--check names the files that would change, and changes none", async () => {
  const good = laidOut(VALUE, 2);
  const cwd = folderWith({ good, "good.gz": gzipSync(good), flat: TEXT, cut: good.trimEnd() });
  expect(await jsonxs(["--check", "good", "good.gz"], "", { cwd })).toEqual(printed(""));
  expect(await jsonxs(["pretty", "--check", "flat", "good", "cut"], "", { cwd })).toEqual({
    status: 1,
    stdout: "",
    stderr: "flat: the layout would change\ncut: the layout would change\n",
  });
  expect(readFileSync(join(cwd, "flat"), "utf8")).toBe(TEXT);
  expect((await jsonxs(["pretty", "--check", "--sort-keys"], good)).status).toBe(1);
  expect((await jsonxs(["minify", "--check", "--ndjson"], "[1]\n2\n")).status).toBe(0);
});

describe("--keep-comments", () => {
  it.each([
    [
      [],
      '// top\n{"b":1.50, // one\n/* two */ "a":[ # three\n],} // end',
      '// top\n{\n  "b": 1.50, // one\n  /* two */\n  "a": [ # three\n  ]\n} // end\n',
    ],
    [
      ["--sort-keys"],
      '{"b":"//", // b\n// a\n"a":1\n// last\n}',
      '{\n  // a\n  "a": 1,\n  "b": "//" // b\n  // last\n}\n',
    ],
    [
      ["--tab"],
      '{"a" /* x */ : // y\r\n[1 // z\r\n, // w\r\n2]}',
      '{\n\t"a": /* x */ // y\n\t\t[\n\t\t1, // z\n\t\t// w\n\t\t2\n\t]\n}\n',
    ],
    [["--indent", "0"], "[1, // a\n /* b */ 2]", "[1,// a\n/* b */2]\n"],
    [["--json5"], "{a:'x', // c\u2028b:0x1F}", "{\n  a: 'x', // c\n  b: 0x1F\n}\n"],
    [[], "\ufeff/* a */ 1", "/* a */\n1\n"],
    [[], Buffer.from("\ufeff[1] // é", "utf16le"), "[\n  1\n] // é\n"],
  ])("lays out with %j, for good (%#)", async (flags, input, output) => {
    expect(await jsonxs(["pretty", "--keep-comments", ...flags], input)).toEqual(printed(output));
    expect(await jsonxs(["pretty", "--keep-comments", "--check", ...flags], output)).toEqual(printed(""));
  });

  it.each(["[1 /* open", "[1,,]", Buffer.from("1 // \xe9", "latin1")])("refuses %j", async (input) => {
    expect(await jsonxs(["pretty", "--keep-comments"], input)).toMatchObject({ status: 1, stdout: "" });
  });
});

it.each([
  [["pretty", "--relaxed"], '{"a": "#\\"//"}', ""],
  [
    ["pretty", "--relaxed"],
    "[1, /* // **/ 2] # it's",
    "a: dropped 2 comments (--keep-comments keeps them)\n",
  ],
  [
    ["minify", "--json5"],
    Buffer.from("\ufeff['∀'] // x", "utf16le"),
    "a: dropped 1 comment (--keep-comments keeps them)\n",
  ],
  [["pretty", "--keep-comments"], "[1] // x", ""],
  [["set", "/0", "2"], "[1] // x", ""],
  [["set", "/0", "2"], "[[/* y */]] // x", "a: dropped 1 comment\n"],
])("%j --write tells of the comments that it drops (%#)", async (args, a, stderr) => {
  const cwd = folderWith({ a });
  expect(await jsonxs([...args, "--write", "a"], "", { cwd })).toEqual({ status: 0, stdout: "", stderr });
});

it.each([
  [["--indent", "1"], '{"b":1.0 // x\n}\n', '{\n "b": 1.0, // x\n "a": 2\n}\n'],
  [["--tab"], '{"b":1}', '{\n\t"b": 1,\n\t"a": 2\n}'],
  [["--sort-keys"], '{\n    "b": [1]\n}\n', '{\n    "a": 2,\n    "b": [\n        1\n    ]\n}\n'],
  [["--sort-keys", "--ndjson"], '{"b":1}\n{"c": 1}\n', '{"a":2,"b":1}\n{"a": 2, "c": 1}\n'],
])("an edit with %j lays the document out anew", async (flags, input, output) => {
  expect(await jsonxs(["set", "/a", "2", ...flags], input)).toEqual(printed(output));
});

it("paths --sort-keys sorts keys, and leaves elements in order", async () => {
  const elements = Array.from({ length: 11 }, (_, index) => index);
  const { stdout } = await jsonxs(["paths", "--sort-keys"], `{"b":[${elements}],"2":1,"10":{}}`);
  expect(stdout).toBe(`/10\t{}\n/2\t1\n${elements.map((index) => `/b/${index}\t${index}\n`).join("")}`);
});

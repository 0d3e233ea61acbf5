// What is printed before a failure: the good records, and nothing of the bad one.
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { folderWith, jsonxs } from "../support/command.js";

const BAD_AFTER_THE_VALUE = {
  word: "[1] x",
  bracket: "[1]]",
  far: `[1]${" ".repeat(200_000)}x`,
  cut: gzipSync("[1]\n").subarray(0, -2),
};

it.each([
  "convert",
  "convert -t json",
  "convert -t json --limit 1",
  "convert -t ndjson",
  "convert -t string",
  "convert -t json-utf-16le",
  "convert -e console.log(_)",
  "pretty",
  "pretty --canonical",
  "minify --duplicate-keys error",
  "minify --limit 1",
  "validate --limit 1",
  "get /0",
  "jsonpath $[0]",
  "jmespath [0]",
  "rpath /*",
  "jq --format json .",
  "jq --slurp .",
  "paths",
])("%s prints nothing of a document that goes bad after its value", async (line) => {
  const names = Object.keys(BAD_AFTER_THE_VALUE);
  const cwd = folderWith(BAD_AFTER_THE_VALUE);
  const { status, stdout, stderr } = await jsonxs([...line.split(" "), ...names], "", { cwd });
  expect([status, stdout, stderr.match(/^\w+(?=:)/gm)]).toEqual([1, "", names]);
});

it.each([
  ["convert -t json", "[1] x", ""],
  ["convert -t ndjson -e _.push(NaN)", "[1]", ""],
  ["convert -f ndjson -t json", "[1]\n[2] x\n", ""],
  ["convert --path /* -t json", "[1, 2] x", ""],
  ["convert -f ndjson -t json --keep-going", "[1]\n[2] x\n[3]", "[[1],[3]]"],
  ["convert -f ndjson -t ndjson", "[1]\n[2] x\n", "[1]\n"],
  ["pretty --ndjson", "[1]\n[2] x\n", "[\n  1\n]\n"],
  ["pretty --ndjson --indent-length 0", '{"a":[ ]}\n[2, [3], x\n', '{\n"a": []\n}\n'],
  ["pretty --format values", "1 [2, [3], x", "1\n"],
  ["minify --ndjson --path /*", "[1]\n[2] x\n[3]\n", "1\n"],
  ["jsonpath $ --ndjson --path /*", "[1]\n[2, 3, x\n[4]\n", "1\n"],
  ["minify --path /*", "[1, 2, x", "1\n2\n"],
  ["jq .", "[1] x", "[1]\n"],
])("%s on %j prints %j and fails", async (line, input, stdout) => {
  expect(await jsonxs(line.split(" "), input)).toMatchObject({ status: 1, stdout });
});

it("convert prints all of an output that is too large to hold back", async () => {
  const lines = Array.from({ length: 3000 }, (_, index) => `"${String(index).repeat(200)}"`);
  const result = await jsonxs(["-f", "ndjson", "-t", "json"], lines.join("\n"));
  expect(result).toMatchObject({ status: 0, stdout: `[${lines}]` });
});

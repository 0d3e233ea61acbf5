import { expect, it } from "vitest";
import { folderWith, jsonxs, printed } from "../support/command.js";
import { SAVED_FORMS } from "../support/saved.js";

const saveAs = Object.fromEntries(SAVED_FORMS);

it.each([
  [[], '{"b":1.50,"a":[]}', '{\n   "a" : [],\n   "b" : 1.50\n}\n'],
  [["-t", "json"], '{"b": 9007199254740993, "a": "é"}', '{"b":9007199254740993,"a":"é"}'],
  [["convert", "-t", "json-utf-8", "--final-newline"], "[ 1 ]", "[1]\n"],
  [["--no-canonical", "--indent-length", "1"], '{"b":1,"a":2}', '{\n "b" : 1,\n "a" : 2\n}\n'],
  [["-t", "none"], "[1]", ""],
  [["-t", "string"], '"a\\nb"', "a\nb"],
  [["-t", "string", "-f", "ndjson"], '"a"\n[1.0]', "a\n[1.0]\n"],
  [["-f", "string", "-t", "json"], 'a "b"\n', '"a \\"b\\"\\n"'],
  [["-f", "string", "-t", "json"], saveAs["UTF-16BE with a mark"]("é"), '"é"'],
  [["-f", "string", "-t", "json"], "", '""'],
  [
    ["-f", "none", "-t", "json", "-e", "_ = new Set([_, new Date(0)])"],
    "x",
    '[null,"1970-01-01T00:00:00.000Z"]',
  ],
  [["-t", "ndjson"], "[[1], 2.0]", "[1]\n2.0\n"],
  [["-t", "ndjson"], '{"a": 1}', '{"a":1}\n'],
  [["-t", "ndjson", "--path", "/*"], "[[1], 2]", "[1]\n2\n"],
  [["-f", "ndjson", "-t", "json"], "[1]\n2.0", "[[1],2.0]"],
  [["-f", "ndjson", "-t", "json"], "", "[]"],
  [["-f", "ndjson"], "1\n2", "[\n   1,\n   2\n]\n"],
  [["-t", "json", "-e", "delete _.a // gone"], '{"a": 1, "b": 1.50}', '{"b":1.50}'],
  [["-f", "ndjson", "-t", "ndjson", "-e", "_ = _.n * 2"], '{"n": 1.50}\n{"n": 0.25}', "3\n0.5\n"],
  [
    ["-t", "json", "-e", "_ = _.map((n) => typeof n)"],
    "[1, 0.5, 9007199254740993]",
    '["number","number","bigint"]',
  ],
])("%j on %j", async (args, input, output) => {
  expect(await jsonxs(args, input)).toEqual(printed(output));
});

it.each(["UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"])(
  "writes %s, and names it under -v",
  async (name) => {
    const { bytes } = await jsonxs(["-t", `json-${name.toLowerCase()}`], '[ "é😀" ]');
    expect(bytes).toEqual(saveAs[name]('["é😀"]'));
    const stderr = `input text encoding is ${name}\n`;
    expect(await jsonxs(["-v", "-t", "json"], bytes)).toEqual({ status: 0, stdout: '["é😀"]', stderr });
  },
);

it.each([
  [["-t", "none"], "[1", /^<stdin>:1:3: /],
  [["-f", "string"], Buffer.from("é", "latin1"), /not UTF-8.*--invalid-unicode/],
  [["-e", "_.a.b"], "{}", /^<stdin>: -e: TypeError: [^\n]*\n$/],
  [["-e", "_ = NaN"], "1", /--non-finite/],
])("%j fails", async (args, input, message) => {
  expect(await jsonxs(args, input)).toEqual({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});

it.each(["json", "string"])("keeps the results of several files apart in %s", async (format) => {
  const cwd = folderWith({ a: "1", b: "2" });
  expect(await jsonxs(["convert", "-t", format, "a", "b"], "", { cwd })).toEqual(printed("1\n2\n"));
});

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { folderWith, jsonxs, printed } from "../support/command.js";

const TSCONFIG = `{
  // See the handbook.
  "compilerOptions": {
    "target": "es2020", /* the oldest that we serve */
    "strict": false,
    // "outDir": "./dist",
  },
}
`;
const TEST_AND_ADD = '[{"op": "test", "path": "/a", "value": 1}, {"op": "add", "path": "/b", "value": 2.50}]';
const wide = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
const read = (cwd, name) => readFileSync(join(cwd, name), "utf8");

it.each([
  [["set", "/a", "1.50"], '{"a": 1, "2": 1E400}\r\n', '{"a": 1.50, "2": 1E400}\r\n'],
  [["set", "/a", "-12345678901234567890"], '{"a":1}', '{"a":-12345678901234567890}'],
  [["set", "/a", '"[1]"'], '{"a":1}', '{"a":"[1]"}'],
  [["set", "/b/c", "null"], '{"a":1}', '{"a":1,"b":{"c":null}}'],
  [["set", "/a", '"é"', "--ascii"], '{"a":1,"é":2}', '{"a":"\\u00e9","é":2}'],
  [["set", "/a", "2", "--allow-barekey"], "{a: 1}", "{a: 2}"],
  [["set", "/a", "2"], '\ufeff{"a":1}', '\ufeff{"a":2}'],
  [["set", "/a", '"é"'], wide('{"a":1}'), '{"a":"é"}'],
  [["remove", "/a"], '{"a": 1, "b": 1.0, "a": 2}', '{"b": 1.0}'],
  [["remove", "/absent"], "[ 1.0 ]", "[ 1.0 ]"],
  [["set", "/a/-", "1"], "// c\r\n", '// c\r\n{\r\n  "a": [\r\n    1\r\n  ]\r\n}\r\n'],
  [["set", "/b", "2", "--indent", "1"], '{"a":1}\r\n', '{\r\n "a": 1,\r\n "b": 2\r\n}\r\n'],
  [["set", "/a", "1"], wide("// c"), '// c\n{\n  "a": 1\n}\n'],
  [["remove", "/a", "--sort-keys"], "// c\n", "// c\n"],
  [["patch", TEST_AND_ADD], '{"a":1.0}', '{"a":1.0,"b":2.50}'],
  [["patch", "--merge", '{"a": null, "b": 2.50}'], '{"a":1,"b":1,"c":1.0}', '{"b":2.50,"c":1.0}'],
  [["set", "--ndjson", "/a", "[1,2]"], '{"a":1}\r\n\r\n {}', '{"a":[1,2]}\r\n\r\n {"a":[1,2]}'],
  [["remove", "--ndjson", "/a"], wide('{"a":1,"é":2}\n{"a":1}\n'), '{"é":2}\n{}\n'],
  [["remove", "--ndjson", "/a"], "", ""],
  [["remove", "--format", "seq", "/0"], "\x1e[1,2]\n\x1e[3]\n", "\x1e[2]\n\x1e[]\n"],
  [["remove", "--format", "values", "/0"], "[1,2][3] ", "[2][] "],
])("%j changes %j", async (args, input, output) => {
  expect(await jsonxs(args, input)).toEqual(printed(output));
});

it("keeps what lies between records, however the input is cut", async () => {
  const lines = (member) =>
    Array.from(
      { length: 6000 },
      (_, id) => `{${member}"id":${id}.0}${"\n".repeat(id % 2000 ? 1 : 70_000)}`,
    ).join("");
  expect(await jsonxs(["remove", "--ndjson", "/key"], lines('"key":"é",'))).toEqual(printed(lines("")));
});

it("starts each file on a line of its own", async () => {
  const cwd = folderWith({ "a.json": "[1]", "b.json": "[2]\n" });
  expect(await jsonxs(["set", "/0", "0", "a.json", "b.json"], "", { cwd })).toEqual(printed("[0]\n[0]\n"));
});

it.each([
  [["set", "a", "1"], /JSON Pointer/],
  [["set", "/a"], /json/],
  [["set", "/a", "es2023"], /'"es2023"'/],
  [["set", "/a", "[1"], /the value is not JSON/],
  [["set", "/a", "1", "--write"], /needs files/],
  [["set", "/a", "1", "--ndjson", "--limit", "1"], /--limit/],
  [["remove", ""], /whole document/],
  [["patch", '{"a": 1}'], /--merge/],
  [["patch", '[{"op": "remove", "path": "/a"}, {"op": "put", "path": ""}]'], /operation 1: .*"put"/],
  [["patch", "absent.json"], /no such file/],
  [["patch", "-"], /both be standard input/],
  [["diff", "-", "-"], /only one/],
  [["diff", "-", "a", "b"], /too many/],
])("%j is bad usage", async (args, message) => {
  expect(await jsonxs(args, "{}")).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

it.each([
  [["set", "/a", "2"], '{"a": 1,\n "b": ?}', "", /^<stdin>:2:7: .*\n.*"b": \?/],
  [["set", "/a", "2"], wide('{"a": 1,\n "b": ?}'), "", /^<stdin>:2:7: .*\n.*"b": \?/],
  [["set", "/a", "2", "--no-relaxed"], TSCONFIG, "", /^<stdin>:2:3: /],
  [["set", "/a", "2"], "", "", /the input is empty/],
  [["patch", TEST_AND_ADD], '{"a":2}', "", /^<stdin>: .*\/a/],
  [["patch", "--ndjson", TEST_AND_ADD], '{"a":1}\n{"a":2}\n', '{"a":1,"b":2.50}\n', /record on line 2: /],
  [["remove", "--ndjson", "/a"], '{"a":1}\n{"a":1,}\n', "{}\n", /^<stdin>:2:8: /],
])("%j fails on %j", async (args, input, stdout, message) => {
  expect(await jsonxs(args, input)).toEqual({ status: 1, stdout, stderr: expect.stringMatching(message) });
});

describe("--write", () => {
  it.each([
    [["set", "/compilerOptions/strict", "true"], "false", "true"],
    [["set", "/compilerOptions/target", '"es2023"'], "es2020", "es2023"],
    [["remove", "/compilerOptions/strict"], '    "strict": false,\n', ""],
    [["patch", "--merge", '{"compilerOptions": {"strict": true}}'], "false", "true"],
  ])("%j changes one line of a commented tsconfig.json", async (args, before, after) => {
    const cwd = folderWith({ "tsconfig.json": TSCONFIG });
    expect(await jsonxs([...args, "--write", "tsconfig.json"], "", { cwd })).toEqual(printed(""));
    expect(read(cwd, "tsconfig.json")).toBe(TSCONFIG.replace(before, after));
  });

  it("leaves a file whose patch fails, and does the next, as gzip if it was", async () => {
    const bad = '{"a":1}\n{"a":2}\n';
    const cwd = folderWith({ bad, "good.gz": gzipSync('{"a":1}\n') });
    const { status } = await jsonxs(["patch", "-w", "--ndjson", "-", "bad", "good.gz"], TEST_AND_ADD, {
      cwd,
    });
    expect([status, read(cwd, "bad"), readdirSync(cwd)]).toEqual([1, bad, ["bad", "good.gz"]]);
    expect(String(gunzipSync(readFileSync(join(cwd, "good.gz"))))).toBe('{"a":1,"b":2.50}\n');
  });
});

describe("diff", () => {
  const diff = (from, to) =>
    jsonxs(["diff", "from.json", "-"], to, { cwd: folderWith({ "from.json": from }) });

  it("finds no difference in layout, comments, key order or spelling", async () => {
    expect(await diff('{"a": 1.0, "b": "é"} // old', '{"b":"\\u00e9","a":1}')).toEqual(printed("[]\n"));
  });

  it.each([
    ['{"id":12345678901234567890}', '{"id":12345678901234567891}'],
    ['{"a":[1,2,3],"b":1}', '{"a":[1,3],"c":1.10}'],
    ['"[1]"', '"[ 1 ]"'],
  ])("gives the patch from %s to %s, and status 1", async (from, to) => {
    const { status, stdout, stderr } = await diff(from, to);
    expect([status, stderr]).toEqual([1, ""]);
    expect(await jsonxs(["patch", stdout], from)).toEqual(printed(to));
  });

  const merge = (from, to) =>
    jsonxs(["diff", "--merge", "from.json", "-"], to, { cwd: folderWith({ "from.json": from }) });

  it.each([
    ['{"a":1,"b":{"c":1}}', '{"b":{"c":1.10}}', '{"a":null,"b":{"c":1.10}}', 1],
    ['{"a":null}', '{"a":null}', "{}", 0],
    ["[1]", "[1]", "[1]", 0],
    ["[1]", "{}", "{}", 1],
    ["{}", '"{}"', '"{}"', 1],
  ])("--merge from %s to %s prints %s, with status %i", async (from, to, changes, status) => {
    expect(await merge(from, to)).toMatchObject({ status, stdout: `${changes}\n`, stderr: "" });
    const cwd = folderWith({ "changes.json": changes });
    expect(await jsonxs(["patch", "--merge", "changes.json"], from, { cwd })).toEqual(printed(to));
  });

  it("--merge refuses a member that becomes null, with status 2", async () => {
    const stderr = expect.stringMatching(/null.*"\/a"/);
    expect(await merge('{"a":1}', '{"a":null}')).toMatchObject({ status: 2, stdout: "", stderr });
  });

  it("names the bad document, with status 2", async () => {
    expect(await diff("[?]", "[]")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^from\.json:1:2: /),
    });
    expect(await diff("[]", "[?]")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^<stdin>:1:2: /),
    });
  });
});

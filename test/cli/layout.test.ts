import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { folderWith, jsonxs, printed, start } from "../support/command.js";

const SPELLED = '{"b": 1.50, "2": "\\u00e9", "1": [9007199254740993, 1E400], "b": -0}';
const MINIFIED = '{"b":1.50,"2":"\\u00e9","1":[9007199254740993,1E400],"b":-0}\n';

it.each([
  [["minify"], SPELLED, MINIFIED],
  [["minify", "--ndjson", "--limit", "1"], `${SPELLED}\nnot read`, MINIFIED],
  [["minify", "--path", "/rows/*"], `{"rows": [${SPELLED}, 7, "x"]}`, `${MINIFIED}7\n"x"\n`],
  [["minify", "--format", "seq"], "\x1e[ 1 ]\n\x1e2\n", "[1]\n2\n"],
  [["minify", "--format", "values"], "[ 1 ]{ } 2", "[1]\n{}\n2\n"],
  [["minify", "--no-final-newline"], "[ 1 ]", "[1]"],
  [["minify", "--relaxed", "--allow-barekey"], "{a: 1, // one\n}", '{"a":1}\n'],
  [["minify", "--canonical", "--ascii"], '{"é": 1.50, "a": 1e2}', '{"a":1e2,"\\u00e9":1.50}\n'],
  [["minify", "--duplicate-keys", "first"], '{"a": 1.0, "a": 2}', '{"a":1.0}\n'],
  [["minify", "--proto-keys", "drop"], '{"a": 1.0, "__proto__": 2}', '{"a":1.0}\n'],
  [["minify", "--digits", "1"], "[1.26, 9007199254740993]", "[1.3,9007199254740993]\n"],
  [["minify", "--non-finite", "literal"], "[ NaN ]", "[null]\n"],
  [["minify", "--non-finite", "literal", "--canonical"], "[ NaN ]", "[null]\n"],
  [["minify", "--invalid-unicode", "replace"], Buffer.from('["\xe9"]', "latin1"), '["\\ufffd"]\n'],
  [["pretty"], '{"a":[1,{}]}', '{\n  "a": [\n    1,\n    {}\n  ]\n}\n'],
  [["pretty", "--indent-length", "1", "--space-before"], '{"a":1}', '{\n "a" : 1\n}\n'],
  [["pretty", "--canonical"], '{"b":1,"a":2}', '{\n  "a": 2,\n  "b": 1\n}\n'],
  [["pretty", "--ndjson"], "[1]\r\n\r\n2", "[\n  1\n]\n2\n"],
])("%j", async (args, input, output) => {
  expect(await jsonxs(args, input)).toEqual(printed(output));
});

it.each(["utf8", "utf16le"])("selects records across many chunks of %s", async (encoding) => {
  const rows = Array.from({ length: 3000 }, (_, id) => ({ id, text: "é😀".repeat(id === 9 ? 90_000 : 20) }));
  const input = Buffer.from(JSON.stringify({ skipped: rows, rows }, null, 1), encoding);
  const lines = rows.map((row) => JSON.stringify(row) + "\n").join("");
  expect(await jsonxs(["minify", "--path", "/rows/*"], input)).toEqual(printed(lines));
});

it.each([
  [[], "[1, 2, oops]", ""],
  [["--duplicate-keys", "error"], '{"a": 1, "a": 2}', ""],
  [["--proto-keys", "error"], '{"__proto__": 1}', ""],
  [["--ndjson"], "[1]\n[2, oops]\n[3]\n", "[1]\n"],
  [["--ndjson", "--keep-going"], "[1]\n[2, oops]\n[3]\n", "[1]\n[3]\n"],
])("prints nothing of a small bad record under %j", async (flags, input, stdout) => {
  expect(await jsonxs(["minify", ...flags], input)).toMatchObject({ status: 1, stdout });
});

it("prints a record of a live feed before the next arrives", async () => {
  const child = start(["minify", "--ndjson"]);
  child.stdin.write("[ 1 ]\n");
  expect(String(await once(child.stdout, "data"))).toBe("[1]\n");
  child.stdin.end();
  expect(await once(child, "close")).toEqual([0, null]);
});

describe("--write", () => {
  it("replaces the good files, keeping mode and gzip, and leaves a bad one", async () => {
    const bad = `[${"1, ".repeat(600_000)}`;
    const cwd = folderWith({ "a.json": "[ 1 ]", "bad.json": bad, "c.json.gz": gzipSync("[ 3 ]") });
    chmodSync(join(cwd, "a.json"), 0o640);
    const result = await jsonxs(["minify", "--write", "a.json", "bad.json", "c.json.gz"], "", { cwd });

    expect(result).toMatchObject({ status: 1, stdout: "", stderr: expect.stringMatching(/^bad\.json:1:/) });
    expect(readFileSync(join(cwd, "a.json"), "utf8")).toBe("[1]\n");
    expect(statSync(join(cwd, "a.json")).mode & 0o777).toBe(0o640);
    expect(readFileSync(join(cwd, "bad.json"), "utf8")).toBe(bad);
    expect(String(gunzipSync(readFileSync(join(cwd, "c.json.gz"))))).toBe("[3]\n");
    expect(readdirSync(cwd).sort()).toEqual(["a.json", "bad.json", "c.json.gz"]);
  });

  it.each([
    ["a.json", "[ 1 ]"],
    ["link", "[ 1 ]"],
    ["link", gzipSync("[ 1 ]")],
  ])("refuses a read-only file as %s, and does the next", async (name, old) => {
    const cwd = folderWith({ "a.json": old, "b.json": "[ 2 ]" });
    chmodSync(join(cwd, "a.json"), 0o444);
    symlinkSync("a.json", join(cwd, "link"));
    const stderr = `${name}: the file is read-only (mode 0444)\n`;
    expect(await jsonxs(["minify", "-w", name, "b.json"], "", { cwd })).toEqual({
      status: 1,
      stdout: "",
      stderr,
    });
    expect(readFileSync(join(cwd, "a.json"))).toEqual(Buffer.from(old));
    expect(readFileSync(join(cwd, "b.json"), "utf8")).toBe("[2]\n");
  });

  // No mode binds root, so the command gives that up once its code is loaded.
  const preload = `process.on("newListener", (name) => name === "SIGTERM" && process.getuid() === 0 && process.setuid(65534))`;
  async function expectRefusal(folderMode, fileMode, reason) {
    const cwd = folderWith({ "a.json": "[ 1 ]" });
    chmodSync(join(cwd, "a.json"), fileMode);
    chmodSync(cwd, folderMode);
    const result = await jsonxs(["minify", "-w", "a.json"], "", { cwd, preload });
    chmodSync(cwd, 0o700);
    expect(result).toEqual({ status: 1, stdout: "", stderr: expect.stringMatching(reason) });
    expect([readdirSync(cwd), readFileSync(join(cwd, "a.json"), "utf8")]).toEqual([["a.json"], "[ 1 ]"]);
  }

  it("blames a read-only folder, not the file in it", () =>
    expectRefusal(0o555, 0o666, /^a\.json: the folder \S+jsonxs-\w+ is not writable/));

  it.runIf(process.getuid?.() === 0).each([
    [0o777, 0o644, /^a\.json: the file is read-only for this user/],
    [0o1777, 0o666, /^a\.json: this user may not replace the file in the folder/],
  ])("refuses the file of another user, with the modes %i and %i", expectRefusal);

  it.each(["pipe", "/dev/stdin", "/dev/fd/0", "."])("refuses %s, which is no regular file", async (name) => {
    const cwd = folderWith({});
    spawnSync("mkfifo", [join(cwd, "pipe")]);
    const stderr = expect.stringContaining(`${name}: --write needs a regular file`);
    expect(await jsonxs(["minify", "-w", name], "[ 1 ]", { cwd })).toEqual({ status: 1, stdout: "", stderr });
  });

  it("takes a file: URL", async () => {
    const path = join(folderWith({ "a b.json": "[ 1 ]" }), "a b.json");
    expect(await jsonxs(["minify", "-w", pathToFileURL(path).href])).toEqual(printed(""));
    expect(readFileSync(path, "utf8")).toBe("[1]\n");
  });

  it("leaves a bad gzip file whole", async () => {
    const bad = gzipSync("[1,");
    const cwd = folderWith({ "a.gz": bad });
    expect((await jsonxs(["pretty", "-w", "a.gz"], "", { cwd })).stderr).toMatch(/^a\.gz:1:4: .*cut off/);
    expect(readFileSync(join(cwd, "a.gz"))).toEqual(bad);
  });

  it("leaves the old file and no other when it is interrupted", async () => {
    const old = `[${"1, ".repeat(600_000)}1]`;
    const cwd = folderWith({ "a.json": old });
    const preload = `process.on("newListener", (name) => name === "SIGTERM" && process.nextTick(() => process.emit(name, name)))`;
    const child = start(["minify", "--write", "a.json"], { cwd, preload });
    expect(await once(child, "close")).toEqual([null, "SIGTERM"]);
    expect(readdirSync(cwd)).toEqual(["a.json"]);
    expect(readFileSync(join(cwd, "a.json"), "utf8")).toBe(old);
  });
});

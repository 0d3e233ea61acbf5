import { once } from "node:events";
import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { folderWith, jsonxs, printed, start } from "../support/command.js";
import { scratchServer } from "../support/scratch.js";

const COMMANDS =
  "pretty minify validate get set remove patch diff jsonpath jmespath jq rpath paths convert".split(" ");

it("prints the package's version", async () => {
  const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
  expect(await jsonxs(["--version"])).toEqual(printed(`${version}\n`));
});

it("has help with an example of every subcommand", async () => {
  const { status, stdout } = await jsonxs(["--help"]);
  expect([status, stdout.match(/(?<=^ {2}jsonxs )\w+/gm)]).toEqual([0, COMMANDS]);
  expect((await jsonxs(["get", "--help-all"])).stdout).toMatch(/--raw-output[^]*--relaxed[^]*Examples:/);
});

it.each(COMMANDS)("%s has help on one screen, with two examples", async (name) => {
  const { stdout } = await jsonxs([name, "--help"]);
  expect(stdout.split("\n").length).toBeLessThanOrEqual(24);
  expect(stdout.match(/^ {2}jsonxs /gm)).toHaveLength(2);
  expect(stdout).not.toContain("--max-depth");
  expect((await jsonxs(["help", name])).stdout).toBe(stdout);
  expect((await jsonxs([name, "--help-all"])).stdout).toContain("--max-depth");
});

it.each([
  [["pretty", "--indent", "11"], /0 to 10/],
  [["pretty", "--check", "--write", "a.json"], /cannot be used with/],
  [["pretty", "--keep-comments", "--ndjson"], /one document/],
  [["pretty", "--keep-comments", "--canonical"], /use --sort-keys/],
  [["prety"], /Did you mean pretty/],
  [["minify", "--relaxd"], /--relaxed/],
  [["minify", "--max-depth", "10001"], /0 to 10000/],
  [["minify", "--path", "rows"], /JSON Pointer/],
  [["minify", "--write"], /needs files/],
  [["minify", "--write", "--limit", "1", "a.json"], /cannot be used with/],
  [["minify", "--keep-going"], /needs --ndjson/],
  [["validate", "--strict"], /needs --schema/],
  [["get"], /pointer/],
  [["get", "a"], /JSON Pointer/],
  [["jsonpath", "$["], /position 2/],
  [["jmespath", "nope(@)"], /nope/],
  [["rpath", "/a["], /position/],
  [["jq", ".["], /syntax error/],
  [["jq", "--argjson", "a", "{", "."], /--argjson a: /],
  [["jq", ".", "--arg", "a"], /--arg needs a name and a value/],
  [["-t", "toml"], /json-pretty/],
  [["-e", "_ ="], /-e: /],
])("%j is bad usage", async (args, message) => {
  const { status, stdout, stderr } = await jsonxs(args, "1");
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/^jsonxs: /);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

describe("a message", () => {
  const linesFor = async (input) => (await jsonxs(["validate"], input)).stderr.split("\n");

  it("has the place, the line, a caret and the flag that would help", async () => {
    expect(await linesFor('{\r\n\t"漢": [1,]\r\n}')).toEqual([
      '<stdin>:2:10: expected a value, found "]" (--relaxed accepts a trailing comma)',
      '    "漢": [1,]',
      "             ^",
      "",
    ]);
  });

  it("clips a huge line", async () => {
    const [message, line, caret] = await linesFor(`[${"1,".repeat(500_000)}x${",1".repeat(500)}]`);
    expect(message).toMatch(/^<stdin>:1:1000002: /);
    expect(line).toMatch(/^ {2}…[1,]{60}x[1,]{59}…$/);
    expect(caret.indexOf("^")).toBe(line.indexOf("x"));
  });

  it("escapes control characters, in file names too", async () => {
    const cwd = folderWith({ "\x1b[31m.json": '["\u202e\u009b", \x1b[2J]' });
    const { stderr } = await jsonxs(["validate", "\x1b[31m.json"], "", { cwd });
    expect(stderr).toMatch(/^[ -~\n]+$/);
    expect(stderr).toContain('["\\u202e\\u009b", \\u001b[2J]');
  });

  it("says why a file or URL cannot be read", async () => {
    const url = await scratchServer((_, response) => response.writeHead(404).end("{}"));
    const cwd = folderWith({ "cut.gz": gzipSync("[1]").subarray(0, -4) });
    const { status, stderr } = await jsonxs(["validate", "absent", ".", `${url}/a?key=1`, "cut.gz"], "", {
      cwd,
    });
    expect([status, ...stderr.split("\n")]).toEqual([
      1,
      "absent: no such file or directory",
      ".: is a directory",
      `${url}/a: HTTP 404 Not Found`,
      expect.stringMatching(/^cut\.gz: the gzip data is cut off/),
      "",
    ]);
  });
});

it.each(["pretty", "paths"])("%s is silent about a closed pipe", async (name) => {
  const child = start([name]);
  child.stdin.end(JSON.stringify(Array(500_000).fill(1)));
  await once(child.stdout, "data");
  child.stdout.destroy();
  expect(await Promise.all([text(child.stderr), once(child, "close")])).toEqual(["", [0, null]]);
});

describe("on a terminal", () => {
  const preload = "process.stdout.isTTY = true";
  const COLOURED = '{\x1b[34m"a"\x1b[39m:[\x1b[32m"\\""\x1b[39m,\x1b[33m1\x1b[39m,\x1b[35mnull\x1b[39m]}\n';
  const PLAIN = '{"a":["\\"",1,null]}\n';

  it.each([
    [[], { preload }, COLOURED],
    [["--color"], {}, COLOURED],
    [["--no-color"], { preload }, PLAIN],
    [[], { preload, env: { NO_COLOR: "1" } }, PLAIN],
    [[], { preload, env: { TERM: "dumb" } }, PLAIN],
  ])("colour follows %j and %j", async (flags, options, output) => {
    expect(await jsonxs(["minify", ...flags], PLAIN, options)).toEqual(printed(output));
  });

  it.each([[["get", "-r", ""]], [["jq", "-r", "."]], [["-t", "string"]], [["minify", "--no-color"]]])(
    "%j shows control characters as escapes",
    async (args) => {
      const { stdout } = await jsonxs(args, '"\\u001b[2J\u009b"', { preload });
      expect(stdout).toContain("\\u001b[2J\\u009b");
    },
  );

  it("long work has a progress bar, which is erased", async () => {
    const cwd = folderWith({ "a.json": JSON.stringify(Array(500_000).fill(1)) });
    const slowClock = "let now = 0; performance.now = () => (now += 1000);";
    const run = (code) => jsonxs(["validate", "a.json"], "", { cwd, preload: code });
    const { stderr } = await run(`${slowClock} process.stderr.isTTY = true`);
    expect(stderr).toMatch(/\[#+-+\] \d+% of 1\.0 MB a\.json/);
    expect(stderr.endsWith("100% of 1.0 MB a.json\r\x1b[K")).toBe(true);
    expect(await run(slowClock)).toEqual(printed(""));
  });
});

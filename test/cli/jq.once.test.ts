import { describe, expect, it, onTestFinished, vi } from "vitest";
import { folderWith, jsonxs, printed } from "../support/command.js";
import { ENV, FILES, LINES } from "./jq/lines.js";
import recorded from "./jq/recorded.json";

const jq = (args, input, options) => jsonxs(["jq", ...args], input, options);
const count = (length) => Array.from({ length }, (_, index) => `${index + 1}\n`).join("");

describe(`as recorded from ${recorded.version} by jq/record.js`, () => {
  it.each(LINES.map(([args, input = ""]) => [args, input]))("jq %j on %j", async (args, input) => {
    for (const [name, value] of Object.entries(ENV)) vi.stubEnv(name, value);
    onTestFinished(() => vi.unstubAllEnvs());
    const { status, stdout } = await jq(args, input, { cwd: folderWith(FILES) });
    expect({ status, stdout }).toEqual(recorded.answers[JSON.stringify([args, input])]);
  });
});

it("runs once over more records than a batch holds", async () => {
  expect(await jq(["[., inputs] | length"], count(60_000))).toEqual(printed("60000\n"));
  expect(await jq(["., halt"], count(60_000))).toEqual(printed("1\n"));
});

it("opens no file after a halt, and passes on the program's messages", async () => {
  const cwd = folderWith(FILES);
  const result = await jq([".n | debug | halt_error(3)", "a.json", "missing.json"], "", { cwd });
  expect(result).toEqual({ status: 3, stdout: "", stderr: '["DEBUG:",1]\n1\n' });
});

it("prints no answer from a part of the records", async () => {
  expect(await jq(["-n", "[inputs]"], "1 2 x")).toMatchObject({ status: 1, stdout: "" });
});

it.each([[". + 1"], [". + 1 + 0 * input_line_number"]])(
  "--keep-going reports each record that fails %s",
  async (program) => {
    const { status, stdout, stderr } = await jq(["--keep-going", program], '1 "a" 3 {} 5');
    expect([status, stdout]).toEqual([1, "2\n4\n6\n"]);
    expect(stderr).toMatch(/^<stdin>: string.*record 2.*\n<stdin>: object.*record 4.*\n$/);
  },
);

it("--keep-going passes over bad lines too", async () => {
  const result = await jq(["--keep-going", "--ndjson", "-s", "add"], "1\nx\n2\n");
  expect(result).toMatchObject({ status: 1, stdout: "3\n", stderr: expect.stringMatching(/^<stdin>:2:1/) });
});

it("gives the lines of the input under --path, --limit and --keep-going", async () => {
  const lines = async (flags, input) => (await jq([...flags, "input_line_number"], input)).stdout;
  expect(await lines(["--path", "/*"], "[\n{},\n\n[\n]\n]\n")).toBe("2\n5\n");
  expect(await lines(["--limit", "2"], "\n1\n\n2 3\n4\n")).toBe("2\n4\n");
  expect(await lines(["--ndjson", "--keep-going"], "1\nx\n\n2\n")).toBe("1\n4\n");
});

it("ends outputs with NUL, and refuses a string that holds one", async () => {
  expect(await jq(["--raw-output0", ".[]"], '["a\\n",1]')).toEqual(printed("a\n\x001\0"));
  expect(await jq(["--raw-output0", ".[]"], '["a","\\u0000"]')).toMatchObject({ status: 1, stdout: "a\0" });
});

it("--seq warns of a bad record, and takes plain JSON too", async () => {
  const { stderr } = await jq(["--seq", "."], "\x1ex\n\x1e2\n");
  expect(stderr).toMatch(/^<stdin>:1:2: skipped: /);
  expect(await jq(["--seq", "."], "1 2")).toEqual(printed("\x1e1\n\x1e2\n"));
  expect(await jq(["--seq", "."], "1 x")).toMatchObject({ status: 1, stdout: "\x1e1\n" });
  expect(await jq(["--seq", "."], `${"\n".repeat(200_000)}\x1e1\n`)).toEqual(printed("\x1e1\n"));
});

it("colours with -C", async () => {
  expect((await jq(["-C", "."], '["a"]')).stdout).toContain("\x1b[");
});

it("names time zones", async () => {
  const program = '(1e9, 1.01e9) | strftime("%H %Z"), (., localtime | strflocaltime("%H %Z %z %s"))';
  const [summer, winter] = ["21 EDT -0400 1000000000\n", "14 EST -0500 1010000000\n"];
  expect(await jq(["-nr", program], "", { env: { TZ: "America/New_York" } })).toEqual(
    printed(`01 UTC\n${summer}${summer}19 UTC\n${winter}${winter}`),
  );
});

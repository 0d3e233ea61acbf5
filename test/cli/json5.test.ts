import { expect, it } from "vitest";
import { folderWith, jsonxs, printed } from "../support/command.js";

const TEXT = "{a: 0x10, b: .5,} // end\n";
const run = (...args) => jsonxs(args, TEXT, { cwd: folderWith({ "a.json5": TEXT, "b.json": TEXT }) });

it.each([
  [["minify", "--json5"], '{"a":16,"b":0.5}\n'],
  [["minify", "a.json5"], '{"a":16,"b":0.5}\n'],
  [["get", "/a", "a.json5"], "16\n"],
  [["set", "/b", "1", "a.json5"], "{a: 0x10, b: 1,} // end\n"],
])("reads JSON5 in %j", async (args, output) => {
  expect(await run(...args)).toEqual(printed(output));
});

it("goes by the name of each file, unless a flag decides", async () => {
  const { status, stderr } = await run("validate", "a.json5", "b.json");
  expect(status).toBe(1);
  expect(stderr).toContain("b.json");
  expect(stderr).not.toContain("a.json5");
  expect((await run("validate", "--no-json5", "a.json5")).status).toBe(1);
});

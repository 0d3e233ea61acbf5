// What `npm run release:check` asks of the tarball that setup.ts has packed and installed.
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, inject, it } from "vitest";
import { entries } from "../../scripts/entries.ts";
import { brokenLinks } from "../docs/links.ts";
import { inCheckout, run, tool } from "./support/commands.js";

const project = inject("project");
const tarball = inject("tarball");
const folder = join(project, "node_modules/jsonxs");
const files = readdirSync(folder, { recursive: true, withFileTypes: true })
  .filter((entry) => entry.isFile())
  .map((entry) => relative(folder, join(entry.parentPath, entry.name)));
const read = (file) => readFileSync(join(folder, file), "utf8");
const { version, scripts } = JSON.parse(read("package.json"));

it("installs without a warning", () => {
  const isAboutOwnSettings = (line) => /^npm warn Unknown \w+ config/.test(line);
  expect(
    inject("installMessages")
      .split("\n")
      .filter((line) => line && !isAboutOwnSettings(line)),
  ).toEqual([]);
  // npm 11 and later warn of these, whichever npm runs this test. So a clone builds in `postprepare`.
  expect(["preinstall", "install", "postinstall", "prepare"].filter((name) => name in scripts)).toEqual([]);
});

it.each([
  ["await import", "--input-type=module"],
  ["require", "--input-type=commonjs"],
])("loads every entry and runs, by %s", async (load, flag) => {
  const program = `${entries.map(({ specifier }) => `${load}("${specifier}");`).join("")}
    const { fromJson, toJson } = ${load}("jsonxs");
    const options = { allowBignum: true, canonical: true };
    console.log(toJson(fromJson('{"b": 9007199254740993, "a": [1]}', options), options));`;
  expect(await run(process.execPath, [flag, "--eval", program], { cwd: project })).toBe(
    '{"a":[1],"b":9007199254740993}\n',
  );
});

it("installs the command", async () => {
  const command = join(project, "node_modules/.bin/jsonxs");
  expect((await run(command, ["minify"], { input: "[ 1, 2 ]" })).trim()).toBe("[1,2]");
  expect(await run(command, ["--version"])).toBe(`${version}\n`);
});

it("has its version in the changelog and the lock file", () => {
  expect(read("CHANGELOG.md").match(/(?<=^## )\S+/gm)).toContain(version);
  expect(JSON.parse(readFileSync(inCheckout("package-lock.json"), "utf8")).version).toBe(version);
});

it.each(files.filter((file) => file.endsWith(".md")))("%s links only to what is shipped", (page) => {
  expect(brokenLinks(join(folder, page), read(page))).toEqual([]);
});

it("satisfies publint", async () => {
  expect(await run(tool("publint"), ["run", tarball, "--strict"])).toContain("All good");
});

it("satisfies Are the Types Wrong", async () => {
  expect(await run(tool("attw"), [tarball], { cwd: inCheckout(".") })).toMatch(/jsonxs\/stream/);
});

it("ships the build, the manual, the examples and the licences, and nothing else", async () => {
  const tracked = await run("git", ["ls-files", "docs", "examples"], { cwd: inCheckout(".") });
  const isBuilt = (file) =>
    /^dist\/((chunks\/)?[\w-]+\.(js|js\.map|cjs|d\.cts)|(scanner|writer|jq)\.wasm|types\/.+\.d\.c?ts)$/.test(
      file,
    );
  expect(files.filter((file) => !isBuilt(file)).sort()).toEqual(
    [
      ...tracked.trim().split("\n"),
      "CHANGELOG.md",
      "CONTRIBUTING.md",
      "LICENSE",
      "README.md",
      "SECURITY.md",
      "dist/licenses/@hyperjump/json-schema-formats/LICENSE",
      "dist/licenses/@hyperjump/uri/LICENSE",
      "dist/licenses/assemblyscript/LICENSE",
      "dist/licenses/assemblyscript/NOTICE",
      "dist/licenses/emscripten/LICENSE",
      "dist/licenses/idn-hostname/LICENSE",
      "dist/licenses/jq-wasm/LICENSE",
      "dist/licenses/jq/COPYING",
      "dist/licenses/musl/COPYRIGHT",
      "dist/licenses/oniguruma/COPYING",
      "dist/licenses/punycode/LICENSE-MIT.txt",
      "package.json",
    ].sort(),
  );
  expect(read("dist/licenses/assemblyscript/LICENSE")).toMatch(
    /Apache License\s+Version 2\.0[^]*END OF TERMS AND CONDITIONS/,
  );
  expect(files.filter((file) => /^dist\/types\/src\/(cli|generated)\//.test(file))).toEqual([]);
});

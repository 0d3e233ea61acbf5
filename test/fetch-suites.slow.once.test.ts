import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { fetchSuite, filesIn } from "../scripts/suites/fetch.ts";
import { SUITES } from "../scripts/suites/origins.ts";
import { folderWith } from "./support/command.js";
import { scratchFolder } from "./support/scratch.js";

/** A local repository that had these files one commit ago. */
function originWith(files) {
  const cwd = folderWith(files);
  const env = { PATH: process.env.PATH };
  const git = (...args) => execFileSync("git", args, { cwd, env, encoding: "utf8", stdio: "pipe" }).trim();
  const commitAll = () => {
    git("add", ".");
    git("-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-m", "Cases");
    return git("rev-parse", "HEAD");
  };
  git("init");
  git("config", "uploadpack.allowFilter", "true");
  const commit = commitAll();
  for (const name of Object.keys(files)) writeFileSync(join(cwd, name), "later");
  commitAll();
  return { origin: pathToFileURL(cwd).href, commit };
}

const fetched = (name, files) =>
  fetchSuite({ ...SUITES[name], ...originWith(files) }, join(scratchFolder(), name));

it.each([
  [
    "suites/json-parsing",
    {
      "test_parsing/y_a.json": "test_parsing/y_a.json",
      "test_parsing/n_structure_open_array_object.json": null,
    },
  ],
  ["suites/numbers", { "data/google-wuffs.txt": "google-wuffs.txt", "data/exhaustive-float16.txt": null }],
  [
    "suites/json-schema",
    {
      "tests/draft7/optional/format/a.json": "tests/draft7/optional/format/a.json",
      "tests/draft7/optional/a.json": null,
    },
  ],
  [
    "suites/schemastore",
    {
      "src/schemas/json/tsconfig.json": "tsconfig/schema.json",
      "src/test/tsconfig/a.json": "tsconfig/valid/a.json",
      "src/negative_test/tsconfig/a.json": "tsconfig/invalid/a.json",
      "src/test/tsconfig/a.yaml": null,
    },
  ],
])("lays out %s as the tests read it", (name, places) => {
  const folder = fetched(name, Object.fromEntries(Object.keys(places).map((file) => [file, file])));
  const found = filesIn(folder).map((file) => [readFileSync(join(folder, file), "utf8"), file]);
  expect(found.sort()).toEqual(
    Object.entries(places)
      .filter(([, place]) => place)
      .sort(),
  );
});

it("gathers the JSON5 cases into one file", () => {
  const files = { "a/b.json5": "[1,\r\n]", "a/c.js": "[,]", "a/c.errorSpec": "{}", "package.json": "{}" };
  expect(JSON.parse(readFileSync(join(fetched("suites/json5", files), "cases.json"), "utf8"))).toEqual([
    { name: "a/b.json5", valid: true, text: "[1,\r\n]" },
    { name: "a/c.js", valid: false, text: "[,]" },
  ]);
});

it("leaves nothing behind when the commit or its files are not there", () => {
  const [parent, suite] = [scratchFolder(), { ...originWith({ a: "1" }), files: ["/b"] }];
  expect(() => fetchSuite(suite, join(parent, "x"))).toThrow("has none of /b");
  expect(() => fetchSuite({ ...suite, commit: "1".repeat(40) }, join(parent, "x"))).toThrow("git fetch");
  expect(readdirSync(parent)).toEqual([]);
});

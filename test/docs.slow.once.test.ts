import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { findExamples, root, runModule, runSession, typeErrors } from "./docs/examples.js";
import { brokenLinks } from "./docs/links.js";

const read = (page) => readFileSync(join(root, page), "utf8");
const pages = [
  "README.md",
  "SECURITY.md",
  ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`),
  ...readdirSync(join(root, "examples")).map((name) => `examples/${name}/README.md`),
].filter((page) => page.endsWith(".md") && existsSync(join(root, page)));

describe.each(pages.filter((page) => findExamples(read(page)).length > 0))("%s", (page) => {
  for (const example of findExamples(read(page))) {
    it.concurrent(`the ${example.language} example at line ${example.line}`, async () => {
      if (example.language !== "console") return runModule(example);
      const { printed, shown } = await runSession(example);
      expect(printed).toBe(shown);
    });
  }
});

it.each([...pages, "CONTRIBUTING.md", "CHANGELOG.md"])(
  "%s links only to files and headings that exist",
  (page) => {
    expect(brokenLinks(join(root, page), read(page))).toEqual([]);
  },
);

it("compiles every ts example under strict", async () => {
  const examples = pages.flatMap((page) => findExamples(read(page)).map((example) => ({ page, ...example })));
  expect(await typeErrors(examples.filter(({ language }) => language === "ts"))).toBe("");
});

describe("the example runner", () => {
  const block = (language, ...lines) =>
    findExamples(["Text", "```" + language, ...lines, "```"].join("\n"))[0];

  it("finds runnable blocks, indented ones too", () => {
    const markdown = "```text\nno\n```\n\n- item\n\n  ```js\n  a;\n    b;\n  ```\n";
    expect(findExamples(markdown)).toEqual([{ language: "js", line: 8, lines: ["a;", "  b;"] }]);
  });

  it("refuses a script that it would pass over", () => {
    expect(() => block("typescript", "1;")).toThrow("mark the block js or ts");
  });

  it("passes true claims", async () => {
    const example = block(
      "js",
      "await [1n]; // => [1n]",
      "await Promise.reject(new TypeError()); // throws TypeError",
    );
    await expect(runModule(example)).resolves.toBeUndefined();
  });

  it.concurrent.each([
    [["0; // => -0"], "line 3: expected -0, found 0"],
    [["1; // throws RangeError"], "expected RangeError, found no error"],
    [["null.a; // throws RangeError"], "expected RangeError, found TypeError"],
    [["if (false) {", "  1; // => 1", "}"], "line 4: never reached"],
    [["1;", "// => 1"], "must follow a whole statement"],
    [["missing();"], "ReferenceError"],
  ])("fails %j", async (lines, message) => {
    await expect(runModule(block("js", ...lines))).rejects.toThrow(message);
  });

  it("runs a ts block", async () => {
    await expect(runModule(block("ts", "1 as number; // => 2"))).rejects.toThrow(
      "line 3: expected 2, found 1",
    );
  });

  it("finds a type error, with its line", async () => {
    const example = block("ts", 'import { parse } from "jsonxs";', "parse(1);", "(loose) => loose;");
    const errors = await typeErrors([{ page: "docs/a.md", ...example }]);
    expect(errors).toMatch(/docs-a\.md.*\(4,\d+\): error/);
    expect(errors).toMatch(/\(5,\d+\): error TS7006/);
  });

  const worker = (answer) => `export default { fetch: async (request) => ${answer} };`;
  const answersId =
    "request.json().then(({ id }) => Response.json(id), () => new Response('', { status: 400 }))";
  const listener = '(await import("node:http")).createServer((_, response) => response.end("a"))';

  it.concurrent.each([
    [[worker(answersId)], "must show a good request"],
    [[worker(answersId), "// POST / {}"], "line 4: expected"],
    [[worker(answersId), '// POST / {"id": 1} => 200 1'], "POST / null: answered 500"],
    [[worker(answersId), '// POST / {"id": 1} => 200 2'], "line 4: expected '2', found '1'"],
    [[`${listener}.listen(80);`, "// POST / {} => 201"], "line 4: expected 201, found 200"],
    [[`${listener}.listen(80);`, "// POST / {} => 200"], "POST / {: answered 200"],
    [[`${listener};`, "// POST / {} => 200"], "no server listens"],
  ])("fails the server %j", async (lines, message) => {
    await expect(runModule(block("js", ...lines))).rejects.toThrow(message);
  });

  it("finds broken links", () => {
    const markdown =
      "## A `b`, c\n[](#a-b-c) [](#d) [](api.md#errors) [](api.md#none) [](none.md) `[](code)`";
    expect(brokenLinks(join(root, "docs/new.md"), markdown)).toEqual(["#d", "api.md#none", "none.md"]);
  });

  it("runs a session in one shell, with both output streams", async () => {
    const session = block("console", "$ echo a >&2; false", "wrong", "$ echo $? \\", "  b");
    expect(await runSession(session)).toEqual({ shown: "wrong", printed: "a\n1 b" });
  });
});

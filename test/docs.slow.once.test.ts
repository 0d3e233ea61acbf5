import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { findExamples, root, runModule, runSession } from "./docs/examples.js";

const pages = ["README.md", ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith(".md") && existsSync(join(root, page)),
);

describe.each(pages)("%s", (page) => {
  const markdown = readFileSync(join(root, page), "utf8");

  for (const example of findExamples(markdown)) {
    it.concurrent(`the ${example.language} example at line ${example.line}`, async () => {
      if (example.language === "js") return runModule(example);
      const { printed, shown } = await runSession(example);
      expect(printed).toBe(shown);
    });
  }

  it("links only to files that exist", () => {
    const prose = markdown.replace(/^ *```[^]*?^ *```$/gm, "").replace(/`[^`\n]*`/g, "");
    const targets = Array.from(prose.matchAll(/\]\((?![a-z]+:|#)([^)#\s]+)/g), (match) => match[1]);
    expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([]);
  });
});

describe("the example runner", () => {
  const block = (language, ...lines) =>
    findExamples(["Text", "```" + language, ...lines, "```"].join("\n"))[0];

  it("finds runnable blocks, indented ones too", () => {
    const markdown = "```ts\nno\n```\n\n- item\n\n  ```js\n  a;\n    b;\n  ```\n";
    expect(findExamples(markdown)).toEqual([{ language: "js", line: 8, lines: ["a;", "  b;"] }]);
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

  it("runs a session in one shell, with both output streams", async () => {
    const session = block("console", "$ echo a >&2; false", "wrong", "$ echo $? \\", "  b");
    expect(await runSession(session)).toEqual({ shown: "wrong", printed: "a\n1 b" });
  });
});

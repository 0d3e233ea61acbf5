import { expect, it } from "vitest";
import { excerptLines } from "../../src/cli/terminal/excerpt.js";
import { describeError } from "../../src/cli/terminal/reasons.js";
import { toJson } from "../../src/index.js";

it("words the same advice with an option for the library and a flag for the command", () => {
  let error;
  try {
    toJson(1, { allowNonref: false });
  } catch (thrown) {
    error = thrown;
  }
  expect(error.message).toMatch(/; allowNonref would accept it$/);
  expect(describeError(error)).toBe(error.message.replace("allowNonref", "--allow-nonref"));
  expect(Object.keys(error).sort()).toEqual(["code", "name", "path"]);
});

it("leaves alone a user's text that looks like advice", () => {
  expect(describeError(new Error("no such key (maxDepth)"))).toBe("no such key (maxDepth)");
});

it.each([
  ["日本", 4],
  ["😀", 2],
  ["🇩🇪", 2],
  ["e\u0301", 1],
  ["￥ｱ", 3],
])("puts the caret after %s, which takes %i cells", (text, cells) => {
  expect(excerptLines(text, "?")[1]).toBe(" ".repeat(cells) + "^");
});

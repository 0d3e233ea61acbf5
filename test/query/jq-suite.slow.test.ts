import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { expect, it } from "vitest";
import { jq, QueryError } from "jsonxs/jq";
import { describeShared } from "../support/shared.js";

/** By file: the reason, then the lines on which the cases start. */
const KNOWN_FAILURES = {
  man: { "jq sees no real environment variables": [686, 690] },
  jq: {
    "jq sees no files, so no modules": [
      1900, 1904, 1908, 1912, 1917, 1921, 1925, 1929, 1969, 1973, 1977, 1993,
    ],
    "our scanner refuses `nan` and `-NaN` in the input": [1306, 2319, 2407],
    "the program ends in an error, which jq's test runner overlooks": [945, 949, 953, 957, 2359],
  },
};

/** These build values 10,000 deep. That overruns the engine's stack, and one of them then never ends. */
const isTooDeep = ({ texts: [program] }) => /range\((9999|1000[01])\)/.test(program);

function readCases(path) {
  const lines = readFileSync(path, "utf8").split("\n");
  const blocks = [[]];
  for (const [index, text] of lines.entries()) {
    if (text.trim() === "") blocks.push([]);
    else if (!/^\s*#/.test(text)) blocks.at(-1).push({ text, line: index + 1 });
  }
  return blocks
    .filter((block) => block.length > 0)
    .map((block) => ({ line: block[0].line, texts: block.map(({ text }) => text) }));
}

async function passes([program, input, ...outputs]) {
  const parse = (text) => JSON.parse(text, (_, value) => (value === 0 ? 0 : value));
  try {
    if (program.startsWith("%%FAIL")) {
      const fault = await jq(null, input).catch((error) => error);
      return fault instanceof QueryError && fault.code !== "RUNTIME";
    }
    const found = await jq(input, program, { as: "string", nonFinite: "literal" });
    return isDeepStrictEqual(found.map(parse), outputs.map(parse));
  } catch {
    return false;
  }
}

describeShared("jq's own tests", "suites/jq", (root) => {
  const totals = { man: 231, jq: 550, onig: 47, manonig: 19, uri: 20, base64: 10, optional: 2 };

  it.each(Object.entries(totals))("%s.test fails only where it is known to", async (name, total) => {
    const cases = readCases(`${root}/${name}.test`);
    const failed = [];
    for (const { line, texts } of cases.filter((entry) => !isTooDeep(entry))) {
      if (!(await passes(texts))) failed.push(line);
    }
    const known = Object.values(KNOWN_FAILURES[name] ?? {}).flat();
    expect(cases).toHaveLength(total);
    expect(cases.filter(isTooDeep)).toHaveLength(name === "jq" ? 18 : 0);
    expect(failed).toEqual(known.sort((a, b) => a - b));
  });
});

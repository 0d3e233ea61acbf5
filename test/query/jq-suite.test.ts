import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { expect, it } from "vitest";
import { jq, QueryError } from "jsonxs/jq";
import { describeShared } from "../support/shared.js";

/** By file: the reason, then the lines on which the cases start. */
const KNOWN_FAILURES = {};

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
    if (process.env.SHOW && !isDeepStrictEqual(found.map(parse), outputs.map(parse)))
      throw new Error(`${found} <> ${outputs}`);
    return isDeepStrictEqual(found.map(parse), outputs.map(parse));
  } catch (error) {
    if (process.env.SHOW) globalThis.why = error.message;
    return false;
  }
}

describeShared("jq's own tests", "suites/jq", (root) => {
  const totals = { man: 231, jq: 550, onig: 47, manonig: 19, uri: 20, base64: 10, optional: 2 };

  it.each(Object.entries(totals))("%s.test fails only where it is known to", async (name, total) => {
    const cases = readCases(`${root}/${name}.test`);
    const failed = [];
    for (const { line, texts } of cases)
      if (!(await passes(texts))) {
        failed.push(line);
        if (process.env.SHOW)
          process.stdout.write(
            `@@${name}:${line} ${texts[0].slice(0, 70)} <${texts[1].slice(0, 30)}> ${globalThis.why?.split("\n")[0].slice(0, 130)}\n`,
          );
      }
    const known = Object.values(KNOWN_FAILURES[name] ?? {}).flat();
    expect(cases).toHaveLength(total);
    expect(failed).toEqual(known.sort((a, b) => a - b));
  });
});

import { once } from "node:events";
import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { folderWith, jsonxs, printed, start } from "../support/command.js";

const TO_CSV = ["convert", "-t", "csv", "-f", "ndjson"];
const ROWS = '{"b":1.50,"2":null}\n{}\n{"c":"=x,y","b":[1e2,9007199254740993]}\n';

it.each([
  [[], ROWS],
  [["--canonical"], ROWS],
  [["--limit", "2"], `${ROWS}{`],
  [["--path", "/*"], '[{"a":1},{"b":2}]\n[{"c":3}]\n'],
  [["--keep-going"], `{"x":\n${ROWS}]\n`],
  [[], `${ROWS}{`],
  [[], `${ROWS}7\n`],
  [[], gzipSync(ROWS)],
])("gives for a file, read twice, what it gives for a pipe: %j %#", async (flags, input) => {
  const piped = await jsonxs([...TO_CSV, ...flags], input);
  expect(piped.stdout + piped.stderr).not.toBe("");
  expect(await jsonxs([...TO_CSV, ...flags, "rows"], "", { cwd: folderWith({ rows: input }) })).toEqual({
    ...piped,
    stderr: piped.stderr.replaceAll("<stdin>", "rows"),
  });
});

it("keeps the order of files and a pipe, and leaves out a bad file", async () => {
  const cwd = folderWith({ a: '{"x":1}', bad: '{"no":1}\n[', c: '{"z":3}' });
  expect(await jsonxs([...TO_CSV, "a", "bad", "-", "c"], '{"y":2}', { cwd })).toMatchObject({
    status: 1,
    stdout: "x,y,z\r\n1,,\r\n,2,\r\n,,3\r\n",
  });
});

it("runs the code of -e once for each record", async () => {
  const cwd = folderWith({ rows: "{}\n{}\n" });
  const code = "_.n = globalThis.n = (globalThis.n ?? 0) + 1";
  expect(await jsonxs([...TO_CSV, "-e", code, "rows"], "", { cwd })).toEqual(printed("n\r\n1\r\n2\r\n"));
});

/** Standard input comes after the file, and keeps the command between its two readings. */
async function changedMidway(change) {
  const cwd = folderWith({ rows: '{"a":1}\n{"a":2}\n' });
  const child = start([...TO_CSV, "--verbose", "rows", "-"], { cwd });
  let stderr = "";
  await once(child.stderr, "data");
  child.stderr.on("data", (chunk) => (stderr += chunk));
  change(join(cwd, "rows"));
  child.stdin.end();
  const [stdout, [status]] = await Promise.all([text(child.stdout), once(child, "close")]);
  return { status, stdout, stderr };
}

it("leaves out what is added to a file after its first reading", async () => {
  const result = await changedMidway((file) => appendFileSync(file, '{"b":3}\n{"unfinished'));
  expect(result).toMatchObject({ status: 0, stdout: "a\r\n1\r\n2\r\n" });
});

it.each(['{"a":1}\n', '{"a":1}\n{"b":2}\n', "{]"])("fails if the file becomes %j", async (contents) => {
  const result = await changedMidway((file) => writeFileSync(file, contents));
  expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(/rows: .*(changed|again)/) });
});

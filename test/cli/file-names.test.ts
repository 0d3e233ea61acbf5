import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { folderWith, jsonxs, printed } from "../support/command.js";

const LINES = '{"a":1}\n{"a":2}\n';
const COMMENTED = '{"a":3, // why\n}\n';
const FILES = {
  "l.ndjson": LINES,
  "L.JSONL.GZ": gzipSync(LINES),
  "long.jsonl": `{"b":"${"x".repeat(200_000)}","a":0}\n${LINES}`,
  "bad.jsonl": `oops\n${LINES}`,
  "one.ndjson": '{\n"a":1}\n',
  "tall.ndjson": '[\n{"a":1},\n{"a":2}\n]\n[\n{"a":3}\n]\n',
  "cut.ndjson": '[{"a":1},{"a":2},{"a',
  "empty.ndjson": "",
  "c.JSONC": COMMENTED,
  "c.json": COMMENTED,
  "f.json5": "{a:4}",
  "y.yml": "a: 1\n",
  "t.txt": "abc\nééé\n",
  "money.json": '{"@id":"-12.50","b":"-1+2","c":"-1\\n"}',
};
const run = (line, cwd = folderWith(FILES)) => jsonxs(line.split(" "), "", { cwd });

it.each([
  ["validate l.ndjson c.JSONC L.JSONL.GZ f.json5 empty.ndjson", ""],
  ["minify c.JSONC L.JSONL.GZ", `{"a":3}\n${LINES}`],
  ["get /a l.ndjson c.json f.json5 long.jsonl", "1\n2\n3\n4\n0\n1\n2\n"],
  ["jsonpath $.a c.json l.ndjson", "3\n1\n2\n"],
  ["jmespath a c.json l.ndjson", "3\n1\n2\n"],
  ["rpath /a c.json l.ndjson", "3\n1\n2\n"],
  ["jq .a c.json l.ndjson f.json5", "3\n1\n2\n4\n"],
  ["paths l.ndjson f.json5 c.json", "/0/a\t1\n/1/a\t2\n/a\t4\n/a\t3\n"],
  ["set /a 0 l.ndjson", '{"a":0}\n{"a":0}\n'],
  ["convert -t csv l.ndjson c.JSONC", "a\r\n1\r\n2\r\n3\r\n"],
  ["diff l.ndjson L.JSONL.GZ", "[]\n"],
  ["minify --path /* --limit 2 tall.ndjson", LINES],
  ["get /a --path /* --limit 2 tall.ndjson cut.ndjson", "1\n2\n1\n2\n"],
  ["minify --path /a --limit 2 long.jsonl", "0\n1\n"],
  ["paths one.ndjson", "/a\t1\n"],
  ["convert -t json one.ndjson", '{"a":1}'],
  ["convert -t csv money.json", `'@id,b,c\r\n-12.50,'-1+2,"'-1\n"\r\n`],
  ["-t csv --no-formula-guard money.json", '@id,b,c\r\n-12.50,-1+2,"-1\n"\r\n'],
  ["jq -R --max-size 6 . t.txt", '"abc"\n"ééé"\n'],
])("%s", async (line, output) => {
  expect(await run(line)).toEqual(printed(output));
});

it.each([
  ["validate c.json", "", "c.json:1:"],
  ["pretty --check c.json", "", "c.json:1:"],
  ["validate --no-relaxed c.JSONC", "", "c.JSONC:1:"],
  ["get --no-relaxed /a c.json", "", "c.json:1:"],
  ["jq --no-relaxed .a c.json", "", "c.json:1:"],
  ["validate --format json l.ndjson", "", "l.ndjson:2:1"],
  ["get /a --keep-going bad.jsonl", "1\n2\n", "bad.jsonl:1:1"],
  ["get /a y.yml", "", "convert -f yaml"],
  ["jq -R --max-size 5 . t.txt", '"abc"\n', "5 bytes of --max-size"],
  ["jq -Rs --max-size 6 . t.txt", "", "6 bytes of --max-size"],
])("%s fails", async (line, stdout, message) => {
  expect(await run(line)).toEqual({ status: 1, stdout, stderr: expect.stringContaining(message) });
});

it.each([
  ["pretty --write", "l.ndjson", 1, LINES],
  ["set /a 0 --tab --write", "l.ndjson", 1, LINES],
  ["remove /a --write", "l.ndjson", 0, "{}\n{}\n"],
  ["minify --write", "c.JSONC", 1, COMMENTED],
  ["minify --relaxed --write", "c.JSONC", 0, '{"a":3}\n'],
])("%s %s loses only what it was told to", async (line, file, status, contents) => {
  const folder = folderWith(FILES);
  expect((await run(`${line} ${file}`, folder)).status).toBe(status);
  expect(readFileSync(join(folder, file), "utf8")).toBe(contents);
});

it("fills an empty file under any name", async () => {
  expect(JSON.parse((await run("set /a 1 empty.ndjson")).stdout)).toEqual({ a: 1 });
});

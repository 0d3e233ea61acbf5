// Files as people save them, through every subcommand. One run takes all the files.
import { describe, expect, it } from "vitest";
import { folderWith, jsonxs, printed } from "../support/command.js";
import { NOT_JSON, SAVED_FORMS } from "../support/saved.js";

const TEXT = '{\n  "a": "Zoë 😀"\n}\n';
const RESULT = '"Zoë 😀"\n';

function runOn(args, files) {
  const cwd = folderWith({ ...files, "schema.json": '{"properties": {"a": {"const": "Zoë 😀"}}}' });
  return jsonxs([...args, ...Object.keys(files)], "", { cwd });
}

describe.each([
  ["pretty", TEXT],
  ["minify", '{"a":"Zoë 😀"}\n'],
  ["minify --path /a", RESULT],
  ["validate", ""],
  ["validate --schema schema.json", ""],
  ["get /a", RESULT],
  ["jsonpath $.a", RESULT],
  ["jmespath a", RESULT],
  ["jq .a", RESULT],
  ["rpath /a", RESULT],
  ["paths", `/a\t${RESULT}`],
  ["convert", '{\n   "a" : "Zoë 😀"\n}\n'],
])("jsonxs %s", (line, output) => {
  const args = line.split(" ");

  it("reads every saved form", async () => {
    const files = Object.fromEntries(SAVED_FORMS.map(([form, save]) => [form, save(TEXT)]));
    expect(await runOn(args, files)).toEqual(printed(output.repeat(SAVED_FORMS.length)));
  });

  it("names the cause for each file that is not JSON", async () => {
    const cases = [...NOT_JSON, ["nothing", "", /the input is empty/]];
    if (args[0] !== "jq") cases.push(["records", "{}\n{}\n", /NDJSON needs --ndjson/]);
    // Without the flag, the queries accept a comment and a trailing comma.
    const strict = /^(pretty|minify|validate|convert)$/.test(args[0]) ? args : [...args, "--no-relaxed"];
    const { status, stderr } = await runOn(strict, Object.fromEntries(cases));
    const reasons = Array.from(stderr.matchAll(/^(\S.*?):\d+:\d+: (.*)/gm), (match) => match.slice(1));
    expect(status).toBe(1);
    expect(reasons).toEqual(cases.map(([name, , cause]) => [name, expect.stringMatching(cause)]));
  });
});

import { once } from "node:events";
import { expect, it } from "vitest";
import { folderWith, jsonxs, printed, start } from "../support/command.js";
import { scratchServer } from "../support/scratch.js";

const QUERIES = [
  ["get", "/a"],
  ["jsonpath", "$.a"],
  ["jmespath", "a"],
  ["jq", ".a"],
  ["rpath", "/a"],
];

it.each(QUERIES)("%s keeps the digits of numbers", async (...query) => {
  const numbers = "[9007199254740993,1.50,0.12345678901234567890,100]";
  expect(await jsonxs(query, `{"a": ${numbers}}`)).toEqual(printed(`${numbers}\n`));
});

it.each(QUERIES)("%s takes a URL, --ndjson, --limit and --raw-output", async (...query) => {
  const url = await scratchServer((_, response) => response.end('{"a": "x\\ty"}\n{"a": [1]}\nnot read'));
  expect(await jsonxs([...query, "--ndjson", "--limit", "2", "-r", url])).toEqual(printed("x\ty\n[1]\n"));
});

it.each(QUERIES)("%s takes --path, --pretty and several files", async (...query) => {
  const cwd = folderWith({ "1.json": '[{"a": [1]}, {"a": 2}]', "2.json": '[{"a": 3}]' });
  const args = [...query, "--path", "/*", "--pretty", "--indent-length", "1", "1.json", "2.json"];
  expect(await jsonxs(args, "", { cwd })).toEqual(printed("[\n 1\n]\n2\n3\n"));
});

it.each(QUERIES)("%s stops at a bad record, unless it is to keep going", async (...query) => {
  const input = '{"a": 1}\n{"a": }\n{"a": 3}\n';
  const failure = { status: 1, stderr: expect.stringMatching(/^<stdin>:2:7: /) };
  expect(await jsonxs([...query, "--ndjson"], input)).toEqual({ ...failure, stdout: "1\n" });
  expect(await jsonxs([...query, "--ndjson", "--keep-going"], input)).toEqual({
    ...failure,
    stdout: "1\n3\n",
  });
});

it.each(QUERIES)("%s answers a live feed, and leaves it at --limit", async (...query) => {
  const child = start([...query, "--ndjson", "--limit", "2"]);
  child.stdin.write('{"a": 1}\n');
  expect(String(await once(child.stdout, "data"))).toBe("1\n");
  child.stdin.write('{"a": 2}\n');
  expect(await once(child, "close")).toEqual([0, null]);
});

it.each([
  [["get", "/*"], '{"*": 1, "b": 2}', "1\n"],
  [["get", "/a", "--ndjson"], '{"a": null}\n{}\n"{}"\n{"a": 2}', "null\n2\n"],
  [["jsonpath", "$"], '"[1]"', '"[1]"\n'],
  [["jsonpath", "--paths", "$[?@ > 1.2]"], "[1.0, 1.50]", '{"path":"$[1]","value":1.50}\n'],
  [["jmespath", "sum([].n)"], '[{"n": 1.50}, {"n": 1e1}]', "11.5\n"],
  [["jmespath", "[?n > `1`].n"], '[{"n": 9007199254740993}]', "[9007199254740993]\n"],
  [["rpath", "/p/*[t]/n"], '{"p":[{"n":1},{"n":2,"t":"x"}]}', "2\n"],
  [["jq", ". + 1"], "1 2", "2\n3\n"],
  [["jq", "--arg", "a", "-1", "--argjson", "b", "[1.50]", "-n", "[$a, $b]"], "", '["-1",[1.50]]\n'],
  [["jq", "-s", "-c", "--pretty", "."], '1 {"a": "x\\ny"}', '[1,{"a":"x\\ny"}]\n'],
  [["jq", "-s", "--ndjson", "."], "", "[]\n"],
  [["jq", "-S", "--ascii", "."], '{"b": "é", "a": 1}', '{"a":1,"b":"\\u00e9"}\n'],
  [["jq", "--stream", "--seq", "."], "[1]", "\x1e[[0],1]\n\x1e[[0]]\n"],
  [["jq", "--relaxed", ".[0]"], "[1, /* two */ ]", "1\n"],
  [["paths"], '{"a/b": [1.50, {}], "t\\tab": "x\\ny"}', '/a~1b/0\t1.50\n/a~1b/1\t{}\n/t\\tab\t"x\\ny"\n'],
  [["paths"], '{"b": 1, "2": [2, 3], "1": 4}', "/b\t1\n/2/0\t2\n/2/1\t3\n/1\t4\n"],
  [["paths"], '"text"', '\t"text"\n'],
  [["paths", "--ndjson"], '{"a": 1}\n{"2": 2, "1": 3}', "/0/a\t1\n/1/2\t2\n/1/1\t3\n"],
])("%j on %j", async (args, input, output) => {
  expect(await jsonxs(args, input)).toEqual(printed(output));
});

it.each([
  [["get", "/a/b"], '{"a": {"b": 1}, "a": {}}', "", /^<stdin>: there is no value at \/a\/b\n$/],
  [["get", "/a"], '{"a": 1, "b": x}', "", /^<stdin>:1:15: /],
  [["get", "/0", "--max-size", "3"], "[1, 2]", "", /at most 3 bytes.*--max-size/],
  [["jmespath", "--ndjson", "abs(@)"], '-1\n"x"\n-3', "1\n", /^<stdin>: record 2: /],
  [["jmespath", "--ndjson", "--keep-going", "abs(@)"], '-1\n"x"\n-3', "1\n3\n", /^<stdin>: record 2: /],
  [["jq", ". + 1"], '1 "x" 3', "2\n", /^<stdin>: .*cannot be added.*record 2/],
  [["jq", "-s", "length"], "1 x", "", /^<stdin>:1:3: /],
  [["jq", "-n", 'error("no")'], "", "", /^jsonxs: no/],
])("%j fails on %j", async (args, input, stdout, message) => {
  expect(await jsonxs(args, input)).toEqual({ status: 1, stdout, stderr: expect.stringMatching(message) });
});

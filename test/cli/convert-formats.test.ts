import fc from "fast-check";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { folderWith, jsonxs, printed } from "../support/command.js";
import { sample } from "../support/property.js";

const hex = (text) => Buffer.from(text, "hex");
const convert = (line, input, options) => jsonxs(["convert", ...line.split(" ")], input, options);

it.each([
  ["-f yaml -t json", "b: +.50\n2: [0x10, 1., 007, ~, no, 0.0]\n", '{"b":0.50,"2":[16,1.0,7,null,"no",0.0]}'],
  ["-f yaml -t json", "a: &a {x: 1, y: 2}\nb: {y: 3, <<: *a}", '{"a":{"x":1,"y":2},"b":{"y":3,"x":1}}'],
  ["-f yaml -t json", "1\n---\n2\n", "[1,2]"],
  ["-f yaml -t json", "a: 1\rb: 2\r", '{"a":1,"b":2}'],
  ["-f yaml -t json --non-finite null", "[.inf]", "[null]"],
  ["-f yaml -t yaml", "a: 1\n---\nb: 2\n", "a: 1\n---\nb: 2\n"],
  ["-t yaml", '{"b":1.50,"2":["no"]}', 'b: 1.50\n"2":\n  - "no"\n'],
  ["-f ndjson -t yaml", '{"a":1}\n2', "- a: 1\n- 2\n"],
  ["-f ndjson -t yaml", "", "[]\n"],
  ["-f cbor -t json", hex("d9d9f7bf6161f93e0061629f01ffff"), '{"a":1.5,"b":[1]}'],
  ["-f cbor -t json", hex("a301022143fbff0061618140"), '{"1":2,"-2":"-_8A","a":[""]}'],
  ["-f cbor -t json", hex("a441ff00f501820102" + "02f93e0003"), '{"_w":0,"true":1,"[1,2]":2,"1.5":3}'],
  ["-f cbor -t json", hex("d68341fbd741fbd541fb"), '["+w==","FB","-w"]'],
  ["-f cbor -t json", hex("d284c101f7f0f8ff"), "[1,null,null,null]"],
  ["-f cbor -t json", hex("835f41fb41ffff7f61616162ff5fff"), '["-_8","ab",""]'],
  ["-f yaml -t json", "[!!float 1, !!float '-2', 3]", "[1.0,-2.0,3]"],
  ["-f yaml -t json", "%YAML 1.1\n---\n[0644, e5, ., !!float 1]", '[420,"e5",".",1.0]'],
  ["-f yaml -t json", "%YAML 1.2\n---\n0644", "644"],
  ["-f yaml -t json", "0644: ['0644', 1.0e+3, 0]", '{"0644":["0644",1.0e+3,0]}'],
  ["-t yaml", "[1e-7,1e+21,1E400,1.5e3]", "- 1.0e-7\n- 1.0e+21\n- 1.0E+400\n- 1.5e+3\n"],
  ["-t yaml", '["=","a\\tb","\\u0085\\u007f\\u2028"]', '- "="\n- "a\\tb"\n- "\\u0085\\u007f\\u2028"\n'],
  ["-t yaml", '{"a":"b\\nc\\n"}', "a: |\n  b\n  c\n"],
  ["-f cbor -t ndjson", hex("01c48221196ab3"), "1\n273.15\n"],
  [
    "-t csv",
    '[{"b":1.50,"2":null},{"c":"x,\\"y\\"\\n","b":[1,2]}]',
    'b,2,c\r\n1.50,,\r\n"[1,2]",,"x,""y""\n"\r\n',
  ],
  ["-t csv", '{"=a":"-1","b":-1,"c":"@x","d":" +1","e":true}', "'=a,b,c,d,e\r\n-1,-1,'@x,' +1,true\r\n"],
  ["-f ndjson -t csv --canonical", '{"b":9007199254740993}\n{"a":1}', "a,b\r\n,9007199254740993\r\n1,\r\n"],
  ["-t csv", '[{"a":""}]', 'a\r\n""\r\n'],
  ["-t csv", "[]", ""],
])("%s on %j", async (line, input, output) => {
  expect(await convert(line, input)).toEqual(printed(output));
});

// The numbers are examples from RFC 8949, appendix A.
it.each([
  ["-t cbor", "18446744073709551615", "1bffffffffffffffff"],
  ["-t cbor", "18446744073709551616", "c249010000000000000000"],
  ["-t cbor", "-18446744073709551616", "3bffffffffffffffff"],
  ["-t cbor", "-18446744073709551617", "c349010000000000000000"],
  ["-t cbor", "1.0", "f93c00"],
  ["-t cbor", '{"b":1,"2":2}', "a2616201613202"],
  ["-f ndjson -t cbor", "1\n2", "9f0102ff"],
])("%s writes %s", async (line, input, bytes) => {
  expect((await convert(line, input)).bytes.toString("hex")).toBe(bytes);
});

it.each(["yaml", "cbor"])("JSON comes back whole from %s", async (format) => {
  const text =
    '{"b":[9007199254740993,-123456789012345678901234567890,1.00000000000000000001,1e400,-0,1e+21],"2":{},' +
    '"<<":{"a":"<<"},"__proto__":[],"constructor":null,"toJSON":1,"":["1","null","é😀"," a\\n b\\n\\n","\\u0000","---","0o7"]}';
  const { bytes } = await convert(`-t ${format}`, text);
  // YAML 1.1 would take `1e400` for a string.
  const back = format === "yaml" ? text.replace(/1e\+?/g, "1.0e+") : text;
  expect(await convert(`-f ${format} -t json`, bytes)).toEqual(printed(back));
});

it.each([
  ["0644", "644", "420"],
  ["089", "89", "a string"],
  ["0o17", "15", "a string"],
  ["1e3", "1e3", "a string"],
  ["1_000", '"1_000"', "1000"],
  ["-0b11", '"-0b11"', "-3"],
  ["22:22", '"22:22"', "1342"],
  ["1_0.5", '"1_0.5"', "a number"],
])("warns that YAML 1.1 reads %s otherwise", async (source, json, other) => {
  expect(await convert("-f yaml -t json", `\nmode: ${source}`)).toEqual({
    status: 0,
    stdout: `{"mode":${json}}`,
    stderr: `<stdin>: line 2, column 7: warning: ${source} at /mode is read as ${json}, but is ${other} in YAML 1.1\n`,
  });
});

it("writes YAML that both versions read as it was", async () => {
  const pieces = [
    ..." \n\n\t\r\0\x7f\x85\xa0\u2028\ufeff😀a01e._:-?#'\"\\=|%",
    "<<",
    "---",
    "no",
    "x".repeat(40),
  ];
  const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 5 });
  const leaf = fc.oneof(text, text, fc.double({ noNaN: true, noDefaultInfinity: true }));
  const value = fc.oneof(
    leaf,
    fc.array(leaf),
    fc.dictionary(text, fc.oneof(leaf, fc.dictionary(text, leaf))),
  );
  const documents = sample(value, 300).map((each) => JSON.stringify(each));
  const cwd = folderWith({ ...documents });
  const { stdout } = await convert(`-t yaml ${Object.keys(documents).join(" ")}`, "", { cwd });
  for (const version of ["1.1", "1.2"]) {
    const read = stdout.split(/(?<=\n)---\n/).map((yaml) => parse(yaml, { version }));
    expect(read).toEqual(documents.map((json) => JSON.parse(json)));
  }
});

const doubling = Array.from({ length: 40 }, (_, i) => `- &a${i + 1} [*a${i}, *a${i}]`).join("\n");

it.each([
  ["-f yaml", "a:\n  - .nan", /line 2, column 5: JSON cannot hold NaN, found at \/a\/0; --non-finite/],
  ["-f yaml", "a: !!binary aGk=", /line 1.*!!binary, found at \/a/],
  ["-f yaml", "a: !Ref b", /!Ref, found at \/a/],
  ["-f yaml", "a: !!int b", /line 1.*does not fit its tag/],
  ["-f yaml", "a: &a [*a]", /inside itself, found at \/a\/0/],
  ["-f yaml", "a: {[1]: 2}", /a key that is a mapping or a sequence, found at \/a/],
  ["-f yaml", '1: a\n"1": b', /line 2, column 1: found the key "1" twice/],
  ["-f yaml", "a: 1\nb: [", /line 2/],
  ["-f yaml", `- &a0 x\n${doubling}`, /aliases add more than/],
  ["-f yaml", "", /expected a document/],
  ["-f yaml --proto-keys error", "a: {__proto__: 1}", /at \/a.*__proto__/],
  ["-f cbor", hex("81f97c00"), /Infinity, found at \/0/],
  ["-f cbor", hex("81a20100613100"), /byte 4: found the key "1" twice at \/0/],
  ["-f cbor", hex("5f6161ff"), /expected a chunk of the same kind/],
  ["-f cbor", hex("7f6161"), /not enough data/],
  ["-f cbor", Buffer.alloc(100, 0xa1), /keys inside keys/],
  ["-f cbor", hex("8201"), /byte 2: .*not enough data at \/1/],
  ["-f cbor", hex("61ff"), /invalid UTF-8/],
  ["-f cbor", Buffer.alloc(100_000, 0x81), /nesting deeper/],
  ["-t csv", '[{"a":1},2]', /record 2: expected an object for a row of CSV, found 2/],
  ["-t yaml -e _.a=NaN", "{}", /found NaN at \/a/],
])("%s refuses bad input %#", async (line, input, message) => {
  expect(await convert(line, input)).toEqual({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});

it("makes one table, or one stream of documents, of several files", async () => {
  const cwd = folderWith({ a: '{"x":1}', b: '{"z":2}' });
  expect(await convert("-t csv a b", "", { cwd })).toEqual(printed("x,z\r\n1,\r\n,2\r\n"));
  expect(await convert("-t yaml a b", "", { cwd })).toEqual(printed("x: 1\n---\nz: 2\n"));
});

it.each([
  ["yaml", "yaml"],
  ["cbor", "cborg"],
])("says how to install what %s needs", async (format, name) => {
  const hook = `export const resolve = (name, context, next) => next(name === "${name}" ? "not-installed" : name, context)`;
  const url = JSON.stringify(`data:text/javascript,${encodeURIComponent(hook)}`);
  const preload = `import { register } from "node:module"; register(${url})`;
  const { status, stderr } = await convert(`-t ${format}`, "1", { preload });
  expect([status, stderr]).toEqual([2, expect.stringContaining(`npm i ${name}\n`)]);
});

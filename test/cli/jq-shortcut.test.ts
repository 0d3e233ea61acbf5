import fc from "fast-check";
import { expect, it } from "vitest";
import { shortcutFor } from "../../src/cli/commands/jq-shortcut.js";
import { JqProgram } from "../../src/query/jq/job.js";
import { JQ_OPTIONS, jqSettings } from "../../src/query/jq/options.js";
import { resolveQueryOptions } from "../../src/query/shared/options.js";
import { jsonxs } from "../support/command.js";
import { sample } from "../support/property.js";

const settingsOf = (more = {}) =>
  jqSettings(resolveQueryOptions({ as: "string", ...more }, JQ_OPTIONS), more);
const oneOf = (words) => fc.constantFrom(...words.split(" "));
const few = (item, maxLength) => fc.array(item, { maxLength });

const CONSTANTS = 'null true false 0 -0 1 1.0 -1.50 0.1 0.000001 999999999999999 "" "a" "é" "～" "😀"';
const scalar = fc.oneof(
  oneOf(CONSTANTS),
  oneOf("-0.0 0.00 0.0000010 0.0000001 0.0000000 1e2 1E+2 1e+21 1e-400 1e400 0.10000000000000000001"),
  oneOf("9007199254740993 100000000000000000000000 1.00000000000000000000 0.30000000000000004"),
  oneOf(
    String.raw`"\/" "\u00e9" "\ud83d\ude00" "a\u0000" "\u007f" "\u2028\u0080\uffff" "\b\f\n\r\t\u001F\"\\"`,
  ),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
  fc.string({ unit: "binary", maxLength: 3 }).map((text) => JSON.stringify(text)),
);
const key = oneOf(String.raw`"a" "a" "\u0061" "b" "2" "1" "" "é" "text" "__proto__" "toJSON" "length"`);
const { object, value } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 2 }, scalar, scalar, tie("array"), tie("object")),
  array: few(tie("value"), 3).map((items) => `[${items}]`),
  object: few(fc.tuple(key, tie("value")), 5).map((pairs) => `{${pairs.map((pair) => pair.join(":"))}}`),
}));
const path = oneOf('. . .a .a .b .a.b .a[0] .[1] ."2" .["é"] .a."" .a.text .a.length .__proto__ .toString');
const step = fc.oneof(
  path,
  path.map((tested) => `select(${tested})`),
  fc.tuple(path, oneOf("== != < <= > >="), oneOf(CONSTANTS)).map((parts) => `select(${parts.join(" ")})`),
);

it("prints what the engine prints, whenever it answers", async () => {
  const programs = fc.array(step, { minLength: 1, maxLength: 2 }).map((steps) => steps.join(" | "));
  const records = sample(fc.oneof(object, value), 300);
  const settings = settingsOf();
  let outputCount = 0;
  for (const code of sample(programs, 80)) {
    const shortcut = shortcutFor(code, settings);
    const answered = records.filter((record) => shortcut([record]));
    const run = await (await JqProgram.compile(code, settings)).run(answered);
    const outputs = shortcut(answered);
    expect({ code, outputs, faults: [] }).toEqual({ code, outputs: run.outputs(), faults: run.faults });
    outputCount += outputs.length;
  }
  expect(outputCount).toBeGreaterThan(3000);
});

it.each([
  "",
  "..",
  ".a?",
  ".[]",
  ".[-1]",
  ".a, .b",
  ".a |= 1",
  ".a # b",
  '."\\(1)"',
  "select(.a == 1e2)",
  "a",
])("leaves the program %j to the engine", (code) => expect(shortcutFor(code, settingsOf())).toBeUndefined());

it.each([{ pretty: true }, { sorted: true }, { ascii: true }, { stream: true }, { nonFinite: "literal" }])(
  "leaves %j to the engine",
  (options) => expect(shortcutFor(".", settingsOf(options))).toBeUndefined(),
);

it("counts the records that it has answered, for a later fault", async () => {
  const { status, stdout, stderr } = await jsonxs(["jq", ".a"], `${'{"a":1}\n'.repeat(40_000)}2`);
  expect([status, stdout === "1\n".repeat(40_000)]).toEqual([1, true]);
  expect(stderr).toContain("(record 40001)");
});

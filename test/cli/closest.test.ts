import { expect, it } from "vitest";
import { folderWith, jsonxs, printed } from "../support/command.js";

const string = { type: "string" };
const closed = (properties, required = []) => ({
  type: "object",
  properties,
  required,
  additionalProperties: false,
});
const event = { enum: ["push", "fork"] };
const step = {
  ...closed({ uses: string, run: string, name: string }),
  oneOf: [{ required: ["uses"] }, { required: ["run"] }],
};
const minutes = { oneOf: [{ type: "number" }, { ...string, pattern: "^\\$" }] };
const job = {
  oneOf: [
    closed({ uses: string }, ["uses"]),
    closed({ host: string, minutes, steps: { type: "array", items: step } }, ["host"]),
  ],
};
const workflow = closed({
  on: {
    oneOf: [
      event,
      { type: "array", items: event },
      closed({ push: { oneOf: [{ type: "null" }, closed({ tags: { type: "array" } })] } }),
    ],
  },
  jobs: { additionalProperties: job },
});

function run(schema, input, flags = []) {
  const cwd = folderWith({ "s.json": JSON.stringify(schema) });
  return jsonxs(["validate", "--schema", "s.json", ...flags], input, { cwd });
}

const messagesOf = async (schema, value) =>
  (await run(schema, JSON.stringify(value))).stderr.match(/(?<=^<stdin>:\d+:\d+: ).*/gm);

it.each([
  [{ on: "psh" }, 'expected one of "push", "fork", found "psh", at /on'],
  [{ on: ["push", "frk"] }, 'expected one of "push", "fork", found "frk", at /on/1'],
  [{ on: { push: { tags: "v1" } } }, 'expected an array, found "v1", at /on/push/tags'],
  [{ on: { push: { tag: [] } } }, 'the property "tag" is not allowed, at /on/push/tag'],
  [{ jobs: { a: { steps: [] } } }, 'missing the required property "host", at /jobs/a'],
  [{ jobs: { a: { uses: 1 } } }, "expected a string, found 1, at /jobs/a/uses"],
  [
    { jobs: { a: { host: "x", steps: [{ name: "x" }] } } },
    'missing the required property "uses" or "run", at /jobs/a/steps/0',
  ],
  [
    { jobs: { a: { host: "x", minutes: "ten" } } },
    'expected a number or a string that matches /^\\$/, found "ten", at /jobs/a/minutes',
  ],
])("says only what to fix in %j", async (value, message) => {
  expect(await messagesOf(workflow, value)).toEqual([message]);
});

it("shows each closest error at its own place, in the order of the file", async () => {
  const { status, stderr } = await run(workflow, '{"jobs": {"a": {\n"steps": 1,\n"host": 2}}}');
  expect(status).toBe(1);
  expect(stderr.split("\n")).toEqual([
    "<stdin>:2:10: expected an array, found 1, at /jobs/a/steps",
    '  "steps": 1,',
    "           ^",
    "<stdin>:3:9: expected a string, found 2, at /jobs/a/host",
    '  "host": 2}}}',
    "          ^",
    "",
  ]);
});

it("names a missing member before what follows from its absence, and only once", async () => {
  const cron = JSON.parse(
    '{"if": {"properties": {"every": {"const": "cron"}}}, "then": {"required": ["cron"]}}',
  );
  expect(await messagesOf({ allOf: [cron, { required: ["every"] }, { required: ["every"] }] }, {})).toEqual([
    'missing the required property "every"',
    'missing the required property "cron"',
  ]);
});

it("prints the alternatives' own error when there is no closest", async () => {
  expect(await messagesOf({ anyOf: [false] }, 1)).toEqual(["1 matches no schema in anyOf"]);
});

it("takes --draft openapi-3.0", async () => {
  const schema = { ...string, nullable: true };
  expect(await run(schema, "null", ["--draft", "openapi-3.0"])).toEqual(printed(""));
  expect((await run(schema, "null")).status).toBe(1);
});

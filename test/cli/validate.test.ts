import { describe, expect, it } from "vitest";
import { folderWith, jsonxs, printed } from "../support/command.js";

const placesIn = (stderr) => stderr.match(/^\S+:\d+:\d+/gm);

it("is silent about good files, and goes on after a bad one", async () => {
  const cwd = folderWith({ "a.json": "[1,]", "b.json": "{}", "c.json": "\n\n nul" });
  expect(await jsonxs(["validate", "b.json"], "", { cwd })).toEqual(printed(""));
  const { status, stderr } = await jsonxs(["validate", "a.json", "b.json", "c.json"], "", { cwd });
  expect([status, placesIn(stderr)]).toEqual([1, ["a.json:1:4", expect.stringMatching(/^c\.json:3:/)]]);
});

it("reports every bad NDJSON record, up to --limit", async () => {
  const input = "1\n[x]\n2\n{x}\n";
  expect(placesIn((await jsonxs(["validate", "--ndjson"], input)).stderr)).toEqual([
    "<stdin>:2:2",
    "<stdin>:4:2",
  ]);
  expect(await jsonxs(["validate", "--ndjson", "--limit", "1"], input)).toEqual(printed(""));
});

describe("--schema", () => {
  const schema = { properties: { id: { type: "integer" }, tags: { items: { type: "string" } } } };
  const run = (files, flags, input) => {
    const texts = Object.entries(files).map(([name, value]) => [name, JSON.stringify(value)]);
    const cwd = folderWith(Object.fromEntries(texts));
    return jsonxs(["validate", "--schema", Object.keys(files)[0], ...flags], input, { cwd });
  };

  it("takes an unsafe integer for an integer, and a string for a string", async () => {
    expect(await run({ "s.json": schema }, [], '{"id": 9007199254740993}')).toEqual(printed(""));
    expect(await run({ "s.json": { type: "string" } }, [], '"[1"')).toEqual(printed(""));
  });

  it("shows each error at its value, in the order of the file", async () => {
    const { status, stderr } = await run({ "s.json": schema }, [], '\ufeff{"tags": ["é", 2],\n "id": "x"}');
    expect(status).toBe(1);
    expect(stderr.replace(/: expected.*,/g, ":").split("\n")).toEqual([
      "<stdin>:1:16: at /tags/1",
      '  {"tags": ["é", 2],',
      "                 ^",
      "<stdin>:2:8: at /id",
      '   "id": "x"}',
      "         ^",
      "",
    ]);
  });

  it.each(["utf8", "utf16le"])("places errors in the records of a long %s stream", async (encoding) => {
    const lines = Array.from({ length: 20_000 }, (_, id) => `  {"é": 0, "id": ${id % 7000 ? id : "null"}}`);
    lines[9000] = "{oops}";
    const input = Buffer.from(lines.join("\r\n"), encoding);
    expect(placesIn((await run({ "s.json": schema }, ["--ndjson"], input)).stderr)).toEqual(
      ["1:18", "7001:18", "9001:2", "14001:18"].map((place) => `<stdin>:${place}`),
    );
  });

  it.each([undefined, "https://example.com/v1/root.json"])(
    "finds files beside it, $id being %s",
    async ($id) => {
      const files = {
        "schemas/root.json": { $id, items: { $ref: "parts/a b.json#/$defs/x".replace(" ", "%20") } },
        "schemas/parts/a b.json": { $defs: { x: { $ref: "../leaf.json" } } },
        "schemas/leaf.json": { type: "number" },
      };
      expect(placesIn((await run(files, [], "[1, true]")).stderr)).toEqual(["<stdin>:1:5"]);
    },
  );

  it.each([
    [{ definitions: { x: { type: "string" } } }, ["--reference", "#/definitions/x"], "1"],
    [{ maximum: 1, exclusiveMaximum: true }, ["--draft", "4"], "1"],
    [{ format: "date" }, ["--formats"], '"today"'],
  ])("applies %j under %j", async (root, flags, input) => {
    expect(placesIn((await run({ "s.json": root }, flags, input)).stderr)).toEqual(["<stdin>:1:1"]);
  });

  it.each([
    [{ type: 1 }, [], /type/],
    [{ tpye: "string" }, ["--strict"], /tpye/],
    [{ $ref: "absent.json" }, [], /^absent\.json: no such file/],
    [{ $ref: "urn:example:elsewhere" }, [], /urn:example:elsewhere/],
  ])("calls the schema %j bad usage", async (root, flags, message) => {
    const result = await run({ "s.json": root }, flags, "1");
    expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});

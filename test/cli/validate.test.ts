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

  const named = { Pet: { type: "object" }, "a/b": { description: "anything" } };
  const api = { openapi: "3.0.3", info: {}, paths: { "/": { get: {} } }, components: { schemas: named } };
  const list = "\n  #/components/schemas/Pet\n  #/components/schemas/a~1b\n";

  it.each([
    [api, [], `with --draft openapi-3.0 and --reference:${list}`],
    [api, ["--draft", "openapi-3.0", "--strict"], `with --reference:${list}`],
    [api, ["--reference", "#"], list],
    [api, ["--reference", "#/components/schemas"], list],
    [api, ["--reference", "#/paths/~1"], "#/paths/~1 is not a schema"],
    [{ ...api, openapi: "3.1.0" }, [], `with --reference:${list}`],
    [{ asyncapi: "3.0.0", components: api.components }, [], list],
    [{ components: api.components }, [], list],
    [{ swagger: "2.0", definitions: named }, [], "\n  #/definitions/Pet\n"],
    [{ openapi: "3.1.0", paths: {} }, [], "it has none under #/components/schemas"],
  ])("refuses an API's document, and lists its schemas (%#)", async (root, flags, message) => {
    const result = await run({ "api.json": root }, flags, "1");
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });

  it.each([
    [api, ["--reference", "#/components/schemas/Pet", "--strict"], 1],
    [api, ["--reference", "#/components/schemas/a~1b"], 0],
    [{ ...api, $ref: "#/components/schemas/Pet" }, [], 1],
    [{ properties: { openapi: { type: "string" } } }, [], 0],
  ])("takes a schema in an API's document (%#)", async (root, flags, status) => {
    expect(await run({ "api.json": root }, flags, "1")).toMatchObject({ status });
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

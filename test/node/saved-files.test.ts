// Files as people save them, through every function that reads one.
import { join } from "node:path";
import { fromJson, minify, parse, validate } from "jsonxs";
import { jmespath } from "jsonxs/jmespath";
import { jq } from "jsonxs/jq";
import { jsonpath } from "jsonxs/jsonpath";
import { readJson } from "jsonxs/node";
import { pointer } from "jsonxs/pointer";
import { rpath } from "jsonxs/rpath";
import { decodeStream, fromNdjson } from "jsonxs/stream";
import { describe, expect, it } from "vitest";
import { collect, cut } from "../support/streams.js";
import { folderWith } from "../support/command.js";
import { NOT_JSON, SAVED_FORMS } from "../support/saved.js";

const VALUE = { name: "Zoë 漢 😀", sizes: [1, 2.5, null] };
const TEXT = JSON.stringify({ a: VALUE }, null, 2) + "\n";
const NDJSON = '{"a": 1}\n{"a": "é"}\n';

const only = (values) => (values.length === 1 ? values[0] : values);

function validateAndParse(bytes) {
  const { error } = validate(bytes);
  if (error) throw error;
  return parse(bytes);
}

/** Each gives the member `a` of a file's bytes. */
const READERS = {
  parse: (bytes) => parse(bytes).a,
  fromJson: (bytes) => fromJson(bytes).a,
  validate: (bytes) => validateAndParse(bytes).a,
  minify: (bytes) => JSON.parse(Buffer.from(minify(bytes))).a,
  pointer: (bytes) => pointer(bytes, "/a"),
  jsonpath: (bytes) => only(jsonpath(bytes, "$.a")),
  jmespath: (bytes) => jmespath(bytes, "a"),
  rpath: (bytes) => only(rpath(bytes, "/a")),
  jq: async (bytes) => only(await jq(bytes, ".a")),
  readJson: async (bytes) => (await readJson(join(folderWith({ "a.json": bytes }), "a.json"))).a,
  decodeStream: async (bytes) => only(await collect(decodeStream(bytes))).a,
  "decodeStream by the byte": async (bytes) =>
    only(await collect(decodeStream(cut(bytes, [1]), { path: "/a" }))),
};

describe.each(Object.entries(READERS))("%s", (reader, readBytes) => {
  const read = async (file) => readBytes(Buffer.from(file));
  const isStream = reader.startsWith("decodeStream");
  const inflates = isStream || reader === "readJson";

  it.each(SAVED_FORMS)("reads %s", async (form, save) => {
    if (form.startsWith("gzip") && !inflates)
      await expect(read(save(TEXT))).rejects.toThrow(/gzip: decompress/);
    else expect(await read(save(TEXT))).toEqual(VALUE);
  });

  it.each(NOT_JSON)("names the cause of %s", async (_, file, cause) => {
    await expect(read(file)).rejects.toThrow(cause);
  });

  if (!isStream) {
    it.each(["", " \r\n", "\ufeff"])("says that %j is empty", async (file) => {
      await expect(read(file)).rejects.toThrow(/the input is empty/);
    });
  }

  if (!isStream && reader !== "jq") {
    it("says what reads NDJSON", async () => {
      await expect(read(NDJSON)).rejects.toThrow(/NDJSON needs fromNdjson, decodeStream/);
    });
  }
});

it.each(SAVED_FORMS)("NDJSON is read in %s", async (form, save) => {
  const records = [{ a: 1 }, { a: "é" }];
  const onError = (error) => expect.unreachable(error.message);
  expect(await collect(decodeStream(cut(save(NDJSON), [3]), { format: "ndjson", onError }))).toEqual(records);
  if (form.startsWith("gzip")) expect(() => fromNdjson(save(NDJSON))).toThrow(/gzip/);
  else expect(fromNdjson(save(NDJSON))).toEqual(records);
});

it("a stream of no values may be empty", async () => {
  expect(await collect(decodeStream(Buffer.from("\ufeff\r\n")))).toEqual([]);
});

it("indented JSON given as NDJSON gets the advice", () => {
  expect(() => fromNdjson(TEXT)).toThrow(/not NDJSON/);
});

it("records that end in a carriage return alone get the advice", () => {
  expect(() => fromNdjson(NDJSON.replaceAll("\n", "\r"))).toThrow(/carriage return.*format "values"/);
});

it.each([
  ["a mark", "\ufeff[1]", /^$/],
  ["a Ctrl-Z", "[1]\x1a", /Ctrl-Z/],
  ["bytes that were UTF-16", Buffer.from("[1]", "utf16le").toString(), /UTF-16/],
  ["bytes that were UTF-16 with a mark", Buffer.from("\ufeff[1]", "utf16le").toString(), /UTF-16/],
  ["a mark that was read as Latin-1", Buffer.from("\ufeff[1]").toString("latin1"), /byte order mark/],
])("a file that was read into a string, with %s, is accepted or explained", (_, text, cause) => {
  expect(validate(text).error?.reason ?? "").toMatch(cause);
});

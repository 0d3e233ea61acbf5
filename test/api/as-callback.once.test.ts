import { createServer } from "node:http";
import axios from "axios";
import { Command } from "commander";
import { decodeJson, encodeJson, parse, stringify } from "jsonxs";
import { expect, it, onTestFinished } from "vitest";
import { z } from "zod";

const textOf = (bytes) => Buffer.from(bytes).toString();

it("serves as zod's transform", () => {
  for (const decode of [parse, decodeJson]) expect(z.string().transform(decode).parse("[1]")).toEqual([1]);
  expect(z.any().transform(stringify).parse([1n])).toBe("[1]");
  expect(textOf(z.any().transform(encodeJson).parse([1]))).toBe("[1]");
});

it("serves as axios's transforms", async () => {
  const server = createServer((request, response) => request.pipe(response));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close());
  const options = { transformRequest: [stringify], transformResponse: [parse], proxy: false };
  const { data } = await axios.post(`http://127.0.0.1:${server.address().port}`, { a: [1n] }, options);
  expect(data).toEqual({ a: [1] });
});

it("serves as commander's parser of a repeated option with a default", () => {
  const program = new Command().option("--data <json>", "", parse, { id: 0 });
  program.parse(["--data", '{"id":1}', "--data", '{"id":2}'], { from: "user" });
  expect(program.opts().data).toEqual({ id: 2 });
});

it.each([
  [{ date: "Thu, 01 Jan 1970 00:00:00 GMT", "content-type": "application/json" }],
  [Object.assign(new (class Context {})(), { space: 2, user: "a" })],
  [new Map([["pretty", true]])],
  [Buffer.from("[]")],
])("ignores %o", (foreign) => {
  expect([parse("[1]", foreign), decodeJson("[1]", foreign)]).toEqual([[1], [1]]);
  expect([stringify([1], foreign), textOf(encodeJson([1], foreign))]).toEqual(["[1]", "[1]"]);
});

it.each([
  [{ allow_bignum: true }, "allow_bignum"],
  [{ maxdepth: "8" }, "maxdepth"],
  [{ prety: true, user: "a" }, "prety"],
  [{ pretty: true, user: "a" }, "user"],
])("refuses %o", (options, name) => {
  for (const call of [parse, decodeJson, stringify, encodeJson])
    expect(() => call("1", options)).toThrow(`unknown option "${name}"`);
});

it("takes an instance whose fields are all options", () => {
  class Exact {
    allowBignum = true;
  }
  expect(parse("9007199254740993", new Exact())).toBe(9007199254740993n);
});

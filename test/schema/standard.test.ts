import { sValidator } from "@hono/standard-validator";
import { Hono } from "hono";
import { describe, expect, it } from "vitest";
import { JsonSchema } from "jsonxs/schema";

const order = new JsonSchema({
  type: "object",
  required: ["name"],
  properties: { name: { type: "string" }, lines: { items: { additionalProperties: { minimum: 1 } } } },
});

function post(schema, body) {
  const app = new Hono().post("/", sValidator("json", schema), (c) => c.json({ got: c.req.valid("json") }));
  return app.request("/", { method: "POST", headers: { "content-type": "application/json" }, body });
}

describe("through Hono's validator", () => {
  it("hands a valid body to the route", async () => {
    const response = await post(order, '{"name": "Ada", "lines": [{"a": 1}]}');
    expect(response.status).toBe(200);
    expect(await response.json()).toEqual({ got: { name: "Ada", lines: [{ a: 1 }] } });
  });

  it("answers 400 with every issue, and numbers for the keys of items alone", async () => {
    const response = await post(order, '{"lines": [{}, {"0": 0, "a/b": -1}]}');
    expect(response.status).toBe(400);
    const { error } = await response.json();
    expect(error).toHaveLength(3);
    expect(error).toEqual(
      expect.arrayContaining([
        { message: expect.stringContaining('"name"'), path: [] },
        { message: "expected at least 1, found 0", path: ["lines", 1, "0"] },
        { message: "expected at least 1, found -1", path: ["lines", 1, "a/b"] },
      ]),
    );
  });

  it("names the member at fault in the branch that was meant", async () => {
    const schema = new JsonSchema({ anyOf: [{ type: "null" }, { properties: { age: { minimum: 0 } } }] });
    const { error } = await (await post(schema, '{"age": -1}')).json();
    expect(error).toEqual([{ message: "expected at least 0, found -1", path: ["age"] }]);
  });

  it("does not read a string as JSON text", async () => {
    expect((await post(order, JSON.stringify('{"name": "Ada"}'))).status).toBe(400);
    expect(await (await post(new JsonSchema({ type: "string" }), '"{"')).json()).toEqual({ got: "{" });
  });

  it("answers 400 for a body that is too deep to check", async () => {
    const response = await post(
      new JsonSchema({ items: { $ref: "#" } }),
      "[".repeat(1100) + "]".repeat(1100),
    );
    expect(response.status).toBe(400);
  });
});

it("names its version and vendor, and gives back the very value at once", () => {
  const { version, vendor, validate } = order["~standard"];
  const value = { name: "Ada" };
  expect([version, vendor]).toEqual([1, "jsonxs"]);
  expect(validate(value).value).toBe(value);
  expect(validate(undefined).issues).toHaveLength(1);
});

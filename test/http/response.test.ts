import { raw } from "jsonxs";
import { jsonResponse } from "jsonxs/http";
import { expect, it } from "vitest";

it("writes by stringify's rules", async () => {
  const response = jsonResponse({
    id: 2n ** 64n,
    price: raw("1.10"),
    é: NaN,
    at: new Date(0),
    no: undefined,
  });
  expect([response.status, response.headers.get("content-type")]).toEqual([200, "application/json"]);
  expect(await response.text()).toBe(
    '{"id":18446744073709551616,"price":1.10,"é":null,"at":"1970-01-01T00:00:00.000Z"}',
  );
});

it("takes a status, headers and options", async () => {
  const init = { status: 201, headers: [["Content-Type", "application/ld+json"]] };
  const response = jsonResponse({ b: 1, a: 2 }, init, { canonical: true, space: 1 });
  expect([response.status, response.headers.get("content-type")]).toEqual([201, "application/ld+json"]);
  expect(await response.text()).toBe('{\n "a": 2,\n "b": 1\n}');
});

it("takes a Response as its init, and leaves the given headers alone", () => {
  const init = new Response(null, { status: 202, statusText: "Later", headers: { etag: "1" } });
  const { status, statusText, headers } = jsonResponse(1, init);
  expect([status, statusText, headers.get("etag")]).toEqual([202, "Later", "1"]);
  expect(init.headers.has("content-type")).toBe(false);
});

it("refuses what has no JSON, and a misspelt option", () => {
  expect(() => jsonResponse(undefined)).toThrow("expected a value that JSON can hold");
  expect(() => jsonResponse(1, {}, { canonicl: true })).toThrow('did you mean "canonical"');
});

it("writes and refuses the same with no options as with empty ones", async () => {
  const values = [
    ["\ud800", "é/", -0, 2 ** 60, Infinity, undefined, Symbol("s"), Object(1), Object(1n)],
    { toJSON: (key) => ({ key, map: new Map([[1, 2]]), bytes: Uint8Array.of(1), call() {} }) },
    Array.from({ length: 3000 }, (_, id) => ({ id, text: "x".repeat(1000) })),
  ];
  for (const value of values)
    expect(await jsonResponse(value).text()).toBe(await jsonResponse(value, {}, {}).text());
  const cycle = { list: [] };
  cycle.list.push(cycle);
  for (const options of [undefined, {}]) {
    expect(() => jsonResponse(cycle, undefined, options)).toThrow(
      expect.objectContaining({ code: "CYCLE", path: "/list/0" }),
    );
  }
});

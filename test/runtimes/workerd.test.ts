import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, inject, it } from "vitest";
import { entries } from "../../scripts/entries.ts";
import { coreReport, FEATURES_REPORT } from "./support/expected.js";
import { bundleWithWrangler, bundleWorker, serveWorker } from "./support/workerd.js";

const project = inject("project");

/** The oldest compatibility date that docs/runtimes.md promises for every entry. */
const OLDEST_DATE = "2022-11-30";

/** Serves what `build` makes for the length of a suite. Gives a `fetch` of that worker. */
function useWorker(build, date, services) {
  let worker;
  beforeAll(async () => {
    worker = await serveWorker(await build(), date, services);
    return worker.stop;
  });
  return (init) => fetch(worker.url, init);
}

const withEsbuild = (entry) => () => bundleWorker(join(project, entry));

const withWrangler =
  (folder, ...args) =>
  () =>
    bundleWithWrangler(join(project, folder), ...args);

describe.each([
  ["2022-01-31", "undefined"],
  ["2026-09-01", "function"],
])("workerd at compatibility date %s", (date, buffer) => {
  const request = useWorker(withEsbuild("core-worker.js"), date);

  it("runs WebAssembly inside a request", async () => {
    expect(await (await request()).json()).toEqual({ core: coreReport("wasm"), buffer });
  });

  it("decodes a 30 MB document", async () => {
    const count = 220_000;
    const record = (id) => ({
      id,
      name: `Zoë ${id}`,
      score: id / 8,
      tags: ["a", "b"],
      text: "lorem ipsum ".repeat(6),
    });
    const body = JSON.stringify(Array.from({ length: count }, (_, id) => record(id)));
    expect(body.length).toBeGreaterThan(30 * 2 ** 20);
    const response = await request({ method: "POST", body });
    expect(await response.json()).toEqual({
      count,
      total: (count * (count - 1)) / 2,
      last: record(count - 1),
    });
  });
});

describe.each([
  ["esbuild", OLDEST_DATE, withEsbuild("features-worker.js")],
  ["esbuild", "2026-09-01", withEsbuild("features-worker.js")],
  [
    "wrangler",
    OLDEST_DATE,
    withWrangler(".", "features-worker.js", "--name=features", `--compatibility-date=${OLDEST_DATE}`),
  ],
])("the other entries, built by %s, at compatibility date %s", (_, date, build) => {
  const request = useWorker(build, date);

  it("run inside a request, and again in the next", async () => {
    for (let round = 0; round < 2; round++) expect(await (await request()).json()).toEqual(FEATURES_REPORT);
  });

  it("stream a request's body", async () => {
    const body = JSON.stringify(Array.from({ length: 100_000 }, () => ({ id: 2, text: "é" })));
    expect(await (await request({ method: "POST", body })).json()).toBe(200_000);
  });
});

describe("wrangler", () => {
  const bundle = (name, imports, ...flags) => {
    writeFileSync(join(project, name), `${imports.join("\n")}\nexport default { fetch() {} };`);
    return bundleWithWrangler(project, name, "--name=entries", "--compatibility-date=2025-01-01", ...flags);
  };

  it("bundles every entry without a warning", async () => {
    const exports = entries.map(({ specifier, bundle }) => `export * as ${bundle} from "${specifier}";`);
    await bundle("entries-worker.js", exports, "--compatibility-flags=nodejs_compat");
  });

  it("would warn of a bare import of one", async () => {
    await expect(bundle("bare-worker.js", ['import "jsonxs/http";'])).rejects.toMatchObject({
      actual: expect.stringContaining("ignored-bare-import"),
    });
  });
});

describe("the example gateway, built by wrangler with default settings", () => {
  const request = useWorker(withWrangler("examples/gateway"), "2023-01-01", [
    "ORDERS_EU",
    "ORDERS_US",
    "REFUNDS",
  ]);
  const post = async (body, type = "application/json") => {
    const response = await request({ method: "POST", body, headers: { "content-type": type } });
    const text = (await response.text()).replace(/[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/, "ID");
    return { status: response.status, service: response.headers.get("service"), text };
  };

  it.each([
    ["order", "eu", "ORDERS_EU"],
    ["order", "us", "ORDERS_US"],
    ["refund", "us", "REFUNDS"],
  ])("routes %s from %s to %s", async (type, region, service) => {
    const { text, ...answer } = await post(JSON.stringify({ customer: { region }, type }));
    expect(answer).toEqual({ status: 200, service });
    expect(text).toBe(JSON.stringify({ customer: { region }, type, requestId: "ID" }));
  });

  it("removes one field, adds one and keeps every other byte", async () => {
    const event = (card, id) =>
      `{\r\n\t"type": "order",\r\n\t"2": 12345678901234567890,\r\n\t"customer": {${card}"region": "eu", "name": "Zo\\u00eb é"},\r\n\t"1": 1.10${id}\r\n}\r\n`;
    expect((await post(event('"c\\u0061rd": "4242", ', ""))).text).toBe(
      event("", ',\r\n\t"requestId": "ID"'),
    );
  });

  it("replaces a request id that the sender chose", async () => {
    const event = (id) => `{"requestId":"${id}","type":"order","customer":{"region":"eu"}}`;
    expect((await post(event("mine"))).text).toBe(event("ID"));
  });

  it.each([
    ['{"type": "order", "customer": {"region": "eu"}, "rest": [1,]}', 400],
    ['{"type": "refund", "type": "order", "customer": {"region": "eu"}}', 400],
    ['{"type": "order", "customer": {"region": ["eu"]}}', 422],
    ["[]", 422],
  ])("passes %s to no service", async (body, status) => {
    expect(await post(body)).toMatchObject({ status, service: null });
  });

  it("passes on no body that is too large or of another type", async () => {
    const event = '{"type":"order","customer":{"region":"eu"}}';
    expect(await post(event, "text/plain")).toMatchObject({ status: 415, service: null });
    expect(await post(event.padEnd(2 ** 20 + 1))).toMatchObject({ status: 413, service: null });
  });
});

import { connect } from "node:net";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { beforeAll, describe, expect, inject, it, onTestFinished } from "vitest";
import { bundleWithWrangler, bundleWorker, serveWorker } from "./support/workerd.js";

const project = inject("project");
let outdir;

beforeAll(async () => {
  outdir = await bundleWithWrangler(join(project, "examples/worker"));
});

describe.each(["2022-11-30", "2026-09-01"])("the example worker, built by wrangler, at date %s", (date) => {
  let worker;
  beforeAll(async () => {
    worker = await serveWorker(outdir, date);
    return worker.stop;
  });
  const GZIP = { "content-encoding": "gzip" };
  const send = (body, headers = {}) =>
    fetch(worker.url, {
      method: "POST",
      body,
      duplex: "half",
      headers: { "content-type": "application/json", ...headers },
    });
  const post = async (body, headers?) => {
    const response = await send(body, headers);
    return { ...(await response.json()), status: response.status };
  };

  it("decodes and encodes, also a compressed body", async () => {
    const body = '{"b": 9007199254740993, "a": ["\\u00e9"]}';
    for (const response of [await send(body), await send(gzipSync(body), GZIP)]) {
      expect(response.headers.get("content-type")).toBe("application/json");
      expect(await response.text()).toBe('{"a":["é"],"b":9007199254740993}');
    }
  });

  it("answers bad input with its place", async () => {
    expect(await post('{"é":\n [1, ?]}')).toMatchObject({
      status: 400,
      offset: 12,
      line: 2,
      column: 6,
      path: "/é/1",
    });
    expect(await post("")).toMatchObject({ status: 400, code: "UNEXPECTED_END" });
    expect(await post("[".repeat(100))).toMatchObject({ status: 400, code: "MAX_DEPTH" });
    expect(await post('{"__proto__": 1}')).toMatchObject({ status: 400, code: "PROTO_KEY" });
    expect(await post("{}", { "content-type": "text/plain" })).toMatchObject({ status: 415 });
  });

  it("takes a body at the limit, and refuses one past it, announced, chunked or compressed", async () => {
    const over = "{}".padEnd(2 ** 20 + 1);
    const refused = { status: 413, code: "MAX_SIZE" };
    expect(await post(over.slice(0, -1))).toEqual({ status: 200 });
    expect(await post(over)).toMatchObject(refused);
    expect(await post(new Blob([over]).stream())).toMatchObject(refused);
    expect(await post(gzipSync(Buffer.alloc(200 * 2 ** 20, " ")), GZIP)).toMatchObject(refused);
  });

  it("refuses other methods", async () => {
    expect((await fetch(worker.url)).status).toBe(405);
  });
});

it.each(["2022-11-30", "2026-09-01"])(
  "trusts no Content-Length of a request made in code, at date %s",
  async (date) => {
    const worker = await serveWorker(await bundleWorker(join(project, "bodies-worker.js")), date);
    onTestFinished(worker.stop);
    expect(await (await fetch(worker.url)).json()).toEqual({
      lengths: Array(18).fill([1, 2, 3]),
      long: "MAX_SIZE",
      endless: Array(3).fill(["MAX_SIZE", true]),
      aborted: "ABORTED",
    });
  },
);

it.each(["2022-11-30", "2026-09-01"])(
  "reads a body at once only if workerd enforces its length, at date %s",
  async (date) => {
    const worker = await serveWorker(await bundleWorker(join(project, "bodies-worker.js")), date);
    onTestFinished(worker.stop);
    const headers = { "content-type": "application/json" };
    const post = (body, path = "") =>
      fetch(worker.url + path, { method: "POST", body, headers, duplex: "half" });
    await post("[1,2,3]");
    await post(new Blob(["[1,2,3]"]).stream());
    await post("1".padEnd(1000));
    await post("1".padEnd(1001));
    await post("[1,2,3]", "swapped");
    connect(Number(new URL(worker.url).port), "127.0.0.1")
      .end("POST / HTTP/1.1\r\nhost: a\r\ncontent-type: application/json\r\ncontent-length: 7\r\n\r\n12")
      .on("error", () => {})
      .resume();
    await expect
      .poll(async () => (await fetch(`${worker.url}outcomes`)).json())
      .toEqual([
        [[1, 2, 3], true],
        [[1, 2, 3], false],
        [1, true],
        ["MAX_SIZE", false],
        ["MAX_SIZE", false],
        ["ABORTED", true],
      ]);
  },
);

it.each(["2022-11-30", "2026-09-01"])(
  "reports a sender that gave up before the read began, at date %s",
  async (date) => {
    const worker = await serveWorker(await bundleWorker(join(project, "bodies-worker.js")), date);
    onTestFinished(worker.stop);
    expect(await (await fetch(`${worker.url}give-up`)).json()).toEqual([["ABORTED", false]]);
  },
);

import { once } from "node:events";
import { gzipSync } from "node:zlib";
import { open, readJson } from "jsonxs/node";
import { afterEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { scratchServer } from "../support/scratch.js";

afterEach(() => void vi.useRealTimers().unstubAllGlobals());

const unwanted = () => scratchServer((_, response) => response.end('"from the server"'));

describe("a fetch that the program has replaced", () => {
  it("is called with the location and the signal, until it is put back", async () => {
    const url = new URL(await unwanted());
    const { signal } = new AbortController();
    const stub = vi.fn(async () => new Response("[1]", { headers: { "content-encoding": "br" } }));
    vi.stubGlobal("fetch", stub);
    expect(await readJson(url, { signal })).toEqual([1]);
    expect(stub.mock.calls).toEqual([[url, { signal }]]);
    vi.unstubAllGlobals();
    expect(await readJson(url)).toBe("from the server");
  });

  it("may give a gzip file, an HTTP error or a failure", async () => {
    const base = await unwanted();
    const read = (stub) => (vi.stubGlobal("fetch", stub), readJson(`${base}/a?token=secret`));
    expect(await read(() => new Response(gzipSync("[1]")))).toEqual([1]);
    await expect(read(() => new Response("", { status: 404 }))).rejects.toMatchObject({
      code: "HTTP_ERROR",
      status: 404,
    });
    const failing = async (url) => {
      throw new TypeError("fetch failed", {
        cause: Object.assign(new Error(`no ${url}`), { code: "EDOWN" }),
      });
    };
    await expect(read(failing)).rejects.toMatchObject({ code: "EDOWN", message: `${base}/a: no ${base}/a` });
  });
});

it("Node's own fetch is used if it has a dispatcher of another kind", async () => {
  const base = await unwanted();
  await (await fetch(base)).text();
  class RefusingAgent {
    dispatch() {
      throw new Error("seen by the dispatcher");
    }
  }
  for (const key of Object.getOwnPropertySymbols(globalThis)) {
    if (!key.description.startsWith("undici.globalDispatcher")) continue;
    const original = globalThis[key];
    onTestFinished(() => void (globalThis[key] = original));
    globalThis[key] = new RefusingAgent();
  }
  await expect(readJson(base)).rejects.toThrow("seen by the dispatcher");
});

describe("a silent server", () => {
  const useClock = () => vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const timesOut = (pending) =>
    Promise.all([
      expect(pending).rejects.toMatchObject({ code: "ETIMEDOUT" }),
      vi.advanceTimersByTimeAsync(301_000),
    ]);

  it("is given up before its headers", async () => {
    let arrive;
    const arrived = new Promise((resolve) => (arrive = resolve));
    const base = await scratchServer((_, response) => arrive({ closed: once(response, "close") }));
    useClock();
    const pending = open(base);
    const { closed } = await arrived;
    await timesOut(pending);
    await closed;
  });

  it("is given up after a reader's long pause, but not for it", async () => {
    let send;
    const base = await scratchServer((_, response) => (send = (text) => response.write(text))("1\n"));
    useClock();
    const chunks = await open(base);
    await chunks.next();
    send("2\n");
    await vi.advanceTimersByTimeAsync(1_000_000);
    expect(String((await chunks.next()).value)).toBe("2\n");
    await timesOut(chunks.next());
  });
});

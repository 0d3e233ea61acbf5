import { fork } from "node:child_process";
import { createHmac } from "node:crypto";
import { EventEmitter, once } from "node:events";
import http from "node:http";
import http2 from "node:http2";
import { text } from "node:stream/consumers";
import { brotliCompressSync, deflateSync, gzipSync } from "node:zlib";
import express from "express";
import { jsonBody, readBody } from "jsonxs/http";
import { JsonSchema } from "jsonxs/schema";
import { beforeAll, describe, expect, it } from "vitest";

const JSON_TYPE = { "content-type": "application/json" };
const schema = new JsonSchema({ type: "object", required: ["id"] });
const options = { schema, allowBignum: true, maxSize: 1000 };

async function listen(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { port: server.address().port, stop: () => server.close().closeAllConnections() };
}

const useServer = (create) => useClient(() => listen(create()));

/** A client with one kept-alive connection to the server that `start` runs for the length of a suite. */
function useClient(start) {
  const agent = new http.Agent({ keepAlive: true, maxSockets: 1 });
  const client = {
    url: "",
    open: (path = "", headers = JSON_TYPE, method = "POST") =>
      http.request(client.url + path, { agent, method, headers }),
    send: (body, ...rest) => answerTo(client.open(...rest).end(body)),
  };
  beforeAll(async () => {
    const { port, stop } = await start();
    client.url = `http://127.0.0.1:${port}/`;
    return () => (agent.destroy(), stop());
  });
  return client;
}

async function answerTo(request) {
  const [response] = await once(request, "response");
  return { status: response.statusCode, text: await text(response) };
}

/** What the servers tell the tests. */
const events = new EventEmitter();

/** Runs a framework of frameworks.js with the built package, in a process that may generate code, as Fastify must. */
async function startFramework(name) {
  const child = fork(new URL("frameworks.js", import.meta.url), [name], { execArgv: [] });
  const exited = once(child, "exit");
  const [port] = await Promise.race([once(child, "message"), exited.then(() => expect.fail("no server"))]);
  child.on("message", (message) => events.emit(...message));
  return { port, stop: () => child.kill() && exited };
}

describe.each(["Express", "Hono", "Hono with Node's request", "Fastify"])("%s", (name) => {
  const { open, send } = useClient(() => startFramework(name));
  const gzip = { ...JSON_TYPE, "content-encoding": "gzip" };
  const GOOD = '{"id": 9007199254740993}';
  const ANSWER = { status: 200, text: "9007199254740993" };

  it("reads a body, also a compressed one", async () => {
    expect(await send(GOOD)).toEqual(ANSWER);
    expect(await send(gzipSync(GOOD), "", gzip)).toEqual(ANSWER);
  });

  it.each([
    [400, "UNEXPECTED_CHARACTER", "{?}", JSON_TYPE],
    [400, "UNEXPECTED_END", "", JSON_TYPE],
    [400, "PROTO_KEY", '{"__proto__": 1}', JSON_TYPE],
    [400, "INVALID_GZIP", GOOD, gzip],
    [413, "MAX_SIZE", GOOD.padEnd(1001), JSON_TYPE],
    [413, "MAX_SIZE", gzipSync(GOOD.padEnd(100_000)), gzip],
    [415, "CONTENT_TYPE", GOOD, { "content-type": "text/plain" }],
    [422, "SCHEMA", "{}", JSON_TYPE],
  ])("answers %i %s, and then the next request", async (status, code, body, headers) => {
    expect(await send(body, "", headers)).toEqual({ status, text: expect.stringContaining(`"${code}"`) });
    expect(await send(GOOD)).toEqual(ANSWER);
  });

  it.each([
    ["chunked", {}],
    ["of an announced length", { "content-length": 500_000 }],
  ])("answers 413 before the end of a body that is %s, and then the next request", async (kind, headers) => {
    const request = open("", { ...JSON_TYPE, ...headers }).on("error", () => {});
    const [socket] = await once(request, "socket");
    const closed = new Promise((resolve) => socket.once("close", resolve));
    request.write(" ".repeat(2000));
    expect((await answerTo(request)).status).toBe(413);
    request.end(" ".repeat(498_000));
    // Fastify closes the connection after a parser's error, and Hono's Node server after any partial read.
    const closes = name === "Fastify" || (name === "Hono" && kind === "chunked");
    if (closes) await closed;
    expect(await send(GOOD)).toEqual(ANSWER);
    expect(socket.destroyed).toBe(closes);
  });

  it("settles when the client goes away", async () => {
    const request = open("?watched").on("error", () => {});
    request.write('{"id": 1}');
    await once(events, "reading");
    request.destroy();
    expect(await once(events, "failed")).toEqual(["ABORTED"]);
  });
});

describe.each(["Express 4", "Express 5", "Hono", "Fastify"])("the recipe for %s", (name) => {
  const { open, send } = useClient(() => startFramework(`the recipe for ${name}`));
  const ORDER = '{"id":18446744073709551615}';
  const ECHO = { status: 200, text: ORDER };

  it("gives back a 64-bit id as JSON", async () => {
    expect(await send(ORDER, "orders")).toEqual(ECHO);
    const [response] = await once(open("orders").end(ORDER), "response");
    expect(response.resume().headers["content-type"]).toMatch(/^application\/json/);
  });

  it("answers a schema's refusal with the place", async () => {
    const status = name === "Fastify" ? 400 : 422;
    expect(await send('{"id": "7"}', "orders")).toEqual({ status, text: expect.stringContaining("/id") });
  });

  it.each([
    ["br", brotliCompressSync],
    ["deflate", deflateSync],
    ["identity", Buffer.from],
  ])("takes a body at the limit and none past it, as %s", async (encoding, compress) => {
    const headers = { ...JSON_TYPE, "content-encoding": encoding };
    expect(await send(compress(ORDER.padEnd(2 ** 20)), "orders", headers)).toEqual(ECHO);
    // A server may close the connection on a client that is still writing, so a plain body is only announced.
    const over = compress(ORDER.padEnd(2 ** 20 + 1));
    const request = open("orders", { ...headers, "content-length": over.length }).on("error", () => {});
    request.write(over.subarray(0, 10_000));
    expect(await answerTo(request)).toEqual({ status: 413, text: expect.stringContaining("MAX_SIZE") });
    request.destroy();
  });

  if (name.startsWith("Express")) {
    it("checks a signature", async () => {
      const body = '{ "é": 1.0 }';
      const headers = {
        ...JSON_TYPE,
        "x-signature": createHmac("sha256", "secret").update(body).digest("hex"),
      };
      expect((await send(body, "hook", headers)).status).toBe(204);
      expect((await send('{"é":1}', "hook", headers)).status).toBe(401);
      expect((await send("", "hook", headers)).status).toBe(401);
    });
  }

  if (name === "Fastify") {
    it("honours a route's bodyLimit", async () => {
      expect((await send("1".padEnd(20), "small")).status).toBe(200);
      expect((await send("1".padEnd(21), "small")).status).toBe(413);
    });

    it("keeps shared and response schemas at work", async () => {
      expect(await send('{"id":18446744073709551615,"password":"x"}', "filtered")).toEqual(ECHO);
      expect((await send('{"id":"7"}', "filtered")).status).toBe(400);
    });

    it("reads an id from the query", async () => {
      expect(await send("{}", "query?id=18446744073709551615")).toEqual(ECHO);
    });
  }
});

describe("jsonBody's own options", () => {
  const echo = ({ body, rawBody }, res) => res.send(`${body?.id} ${rawBody}`);
  const types = ["text/plain"];
  const TEXT = { "content-type": "text/plain" };
  const { send } = useServer(() =>
    http.createServer(
      express()
        .set("env", "test")
        .use("/kept", jsonBody({ types, keepBytes: true }), echo)
        .use("/text", express.text(), jsonBody({ types, keepBytes: true }), echo)
        .use("/narrowed", jsonBody({ types: ["*/*"] }), jsonBody({ types }), echo)
        .use("/late", express.json(), jsonBody({ keepBytes: true }), echo)
        .use("/empty", express.json(), jsonBody({ schema, allowEmpty: true }), echo),
    ),
  );

  it.each(["kept", "text"])("keeps the inflated bytes of a listed type at /%s", async (path) => {
    const gzip = { ...TEXT, "content-encoding": "gzip" };
    expect((await send('{"id": 1.0}', path, TEXT)).text).toBe('1 {"id": 1.0}');
    expect((await send(gzipSync('{"id": 1.0}'), path, gzip)).text).toBe('1 {"id": 1.0}');
    expect((await send("{}", path)).status).toBe(415);
  });

  it("holds a route to its own types", async () => {
    expect((await send('{"id": 1}', "narrowed", TEXT)).text).toBe("1 undefined");
    expect((await send('{"id": 1}', "narrowed")).status).toBe(415);
  });

  it("fails if another parser has taken the bytes to keep", async () => {
    expect(await send("{}", "late")).toEqual({
      status: 500,
      text: expect.stringContaining("already been read"),
    });
  });

  it("lets only an empty body past the schema", async () => {
    for (const headers of [{}, JSON_TYPE, { "transfer-encoding": "chunked" }])
      expect(await send("", "empty", headers)).toEqual({ status: 200, text: "undefined undefined" });
    expect((await send("{}", "empty")).status).toBe(422);
    expect((await send("{}", "empty", { "transfer-encoding": "chunked" })).status).toBe(415);
    expect((await send('{"id": 1}', "empty")).text).toBe("1 undefined");
  });
});

describe.each(["Hono", "Fastify"])("jsonResponse under %s", (name) => {
  const { open } = useClient(() => startFramework(name));

  it("has its type", async () => {
    const [response] = await once(open().end('{"id": 1}'), "response");
    expect(response.resume().headers["content-type"]).toBe("application/json");
  });
});

describe.each([4, 5])("jsonBody beside the parsers of Express %i", (version) => {
  const { send } = useClient(() => startFramework(`Express ${version} with its parsers`));

  it.each(["first", "raw", "text"])("decodes and checks at /%s", async (path) => {
    const body = '{"id": 9007199254740993, "é": 1}';
    const answer = { status: 200, text: "bigint 9007199254740993" };
    expect(await send(body, path)).toEqual(answer);
    expect(await send(gzipSync(body), path, { ...JSON_TYPE, "content-encoding": "gzip" })).toEqual(answer);
    expect((await send("{}", path)).status).toBe(422);
    expect((await send("{?}", path)).status).toBe(400);
    expect((await send(body.padEnd(1001), path)).status).toBe(413);
  });

  it("decodes bytes of another type only for a schema", async () => {
    const binary = { "content-type": "application/octet-stream" };
    expect((await send("{}", "upload", binary)).text).toBe("bytes");
    expect((await send('{"id": 1}', "raw", binary)).text).toBe("number 1");
  });

  it("does not decode a JSON string twice", async () => {
    expect((await send('"[1]"', "string")).text).toBe("[1]");
  });
});

describe("jsonBody", () => {
  const echo = (req, res) => res.send(`${typeof req.body?.id} ${req.body?.id}`);
  const { send } = useServer(() =>
    http.createServer(
      express()
        .set("env", "test")
        .use("/plain", jsonBody(), echo)
        .use("/schema", jsonBody({ schema }), echo)
        .use("/twice", jsonBody(), jsonBody(options), echo)
        .use("/after", express.json(), jsonBody({ schema }), echo)
        .use("/too-late", express.json(), express.urlencoded(), jsonBody(options), echo),
    ),
  );

  it("checks its options at once", () => {
    expect(() => jsonBody({ maxSize: "1mb" })).toThrow("option maxSize");
  });

  it("passes a request without a body, unless a schema needs one", async () => {
    const passed = { status: 200, text: "undefined undefined" };
    expect(await send("", "plain", {})).toEqual(passed);
    expect(await send("", "schema", {}, "GET")).toEqual(passed);
    expect((await send("", "schema")).status).toBe(400);
  });

  it("has its status, and no markup of the sender's, in Express's own error page", async () => {
    expect(await send("<b>", "plain")).toEqual({ status: 400, text: expect.stringContaining("&lt;b&gt;") });
    const chunked = { ...JSON_TYPE, "transfer-encoding": "chunked" };
    expect((await send(" ".repeat(3_000_000), "plain", chunked)).status).toBe(413);
  });

  it("applies its own options after another jsonBody", async () => {
    expect((await send('{"id": 9007199254740993}', "twice")).text).toBe("bigint 9007199254740993");
    expect((await send('{"id": 1}'.padEnd(1001), "twice")).status).toBe(413);
    expect((await send("{}", "twice")).status).toBe(422);
  });

  it("checks what another parser has read, and never passes over an option", async () => {
    expect((await send('{"id": 1}', "after")).text).toBe("number 1");
    expect((await send("{}", "after")).status).toBe(422);
    expect(await send("{}", "too-late")).toEqual({
      status: 500,
      text: expect.stringContaining("already been read"),
    });
    const form = { "content-type": "application/x-www-form-urlencoded" };
    expect((await send("id=1", "too-late", form)).text).toBe("string 1");
  });

  it("finds a body that no header announces, in HTTP/2", async () => {
    const middleware = jsonBody();
    const server = http2.createServer((req, res) =>
      middleware(req, res, (error) => res.end(`${error} ${req.body}`)),
    );
    await once(server.listen(0, "127.0.0.1"), "listening");
    const session = http2.connect(`http://127.0.0.1:${server.address().port}`);
    try {
      expect(await text(session.request({ ":method": "POST", ...JSON_TYPE }).end("7"))).toBe("undefined 7");
      expect(await text(session.request())).toBe("undefined undefined");
    } finally {
      session.destroy();
      server.close();
    }
  });
});

describe("Node's own server and clients", () => {
  const client = useServer(() =>
    http.createServer((req, res) => {
      if (req.method === "POST") return events.emit("request", req);
      res.setHeader("content-encoding", "gzip").end(gzipSync("[1]"));
    }),
  );

  it("inflate a response once, and measure its contents", async () => {
    expect(await readBody(fetch(client.url), { maxSize: 3 })).toEqual([1]);
    expect(await readBody(new Promise((resolve) => http.get(client.url, resolve)), { maxSize: 3 })).toEqual([
      1,
    ]);
    await expect(readBody(fetch(client.url), { maxSize: 2 })).rejects.toMatchObject({ status: 413 });
  });

  it("settle when the client went away before the read began", async () => {
    const request = client.open().on("error", () => {});
    request.write("1");
    const [received] = await once(events, "request");
    request.destroy();
    await new Promise((resolve) => received.on("close", resolve));
    await expect(readBody(received)).rejects.toMatchObject({ code: "ABORTED" });
  });
});

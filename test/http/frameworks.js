// Serves the framework that its argument names, and sends the parent the port.
import { createHmac } from "node:crypto";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { compileFunction } from "node:vm";
import { transformSync } from "esbuild";
import { stringify } from "jsonxs";
import { BodyError, jsonBody, jsonResponse, readBody } from "jsonxs/http";
import { JsonSchema } from "jsonxs/schema";

const schema = new JsonSchema({ type: "object", required: ["id"] });
const options = { schema, allowBignum: true, maxSize: 1000 };

const report = (request, ...event) => request.url.endsWith("?watched") && process.send(event);

async function readId(request) {
  report(request, "reading");
  try {
    return (await readBody(request, options)).id;
  } catch (error) {
    report(request, "failed", error.code);
    throw error;
  }
}

async function honoServer(requestOf) {
  const { Hono } = await import("hono");
  const { createAdaptorServer } = await import("@hono/node-server");
  return createAdaptorServer(new Hono().post("/", async (c) => jsonResponse(await readId(requestOf(c)))));
}

async function besideParsers(name) {
  const express = (await import(name)).default;
  const echo = ({ body }, res) => res.send(Buffer.isBuffer(body) ? "bytes" : `${typeof body.id} ${body.id}`);
  const type = "*/*";
  return createServer(
    express()
      .set("env", "test")
      .use("/first", jsonBody(options), express.json(), express.raw({ type }), echo)
      .use("/raw", express.raw({ type }), jsonBody(), jsonBody(options), echo)
      .use("/upload", express.raw(), jsonBody(), echo)
      .use("/text", express.text({ type }), jsonBody(options), echo)
      .use("/string", express.json({ strict: false }), jsonBody(), (req, res) => res.send(req.body)),
  );
}

/** Runs the example under a heading of the manual on `app`, in place of the one that it makes and starts. */
function follow(heading, app) {
  const page = readFileSync(new URL("../../docs/http.md", import.meta.url), "utf8");
  const section = page.split("\n### ").find((text) => text.startsWith(heading));
  const [, example] = /```ts\n(.*?)```/s.exec(section);
  const routes = example.replace(/^(import |export |const app = |(await )?app\.listen).*/gm, "");
  const scope = { BodyError, jsonBody, jsonResponse, JsonSchema, readBody, stringify, app };
  compileFunction(transformSync(routes, { loader: "ts" }).code, Object.keys(scope))(...Object.values(scope));
  return app;
}

function checkSignature(req, res) {
  const digest = createHmac("sha256", "secret")
    .update(req.rawBody ?? "")
    .digest("hex");
  res.sendStatus(req.get("x-signature") === digest ? 204 : 401);
}

async function expressRecipe(name) {
  const app = (await import(name)).default().post("/hook", jsonBody({ keepBytes: true }), checkSignature);
  return createServer(follow("Express", app));
}

async function fastifyRecipe() {
  const app = follow("Fastify", (await import("fastify")).default());
  const id = { type: "object", properties: { id: { type: "integer" } } };
  const echo = async (request) => request.body;
  app.addSchema({ $id: "shared", ...id });
  app.post("/small", { bodyLimit: 20 }, echo);
  app.post("/filtered", { schema: { body: { $ref: "shared#" }, response: { "2xx": id } } }, echo);
  app.post("/query", { schema: { querystring: id } }, async (request) => request.query);
  await app.ready();
  return app.server;
}

const FRAMEWORKS = {
  "the recipe for Express 4": () => expressRecipe("express-4"),
  "the recipe for Express 5": () => expressRecipe("express"),
  "the recipe for Fastify": fastifyRecipe,
  async "the recipe for Hono"() {
    const { Hono } = await import("hono");
    return (await import("@hono/node-server")).createAdaptorServer(follow("Hono", new Hono()));
  },
  "Express 4 with its parsers": () => besideParsers("express-4"),
  "Express 5 with its parsers": () => besideParsers("express"),
  async Express() {
    const app = (await import("express")).default();
    app.use((req, res, next) => (report(req, "reading"), next()));
    app.post("/", jsonBody(options), (req, res) => res.send(String(req.body.id)));
    app.use(async (error, req, res, _next) => {
      report(req, "failed", error.code);
      const answer = error.getResponse();
      res
        .status(answer.status)
        .setHeaders(answer.headers)
        .end(await answer.text());
    });
    return createServer(app);
  },
  Hono: () => honoServer((c) => c.req.raw),
  "Hono with Node's request": () => honoServer((c) => c.env.incoming),
  async Fastify() {
    const app = (await import("fastify")).default();
    app.removeAllContentTypeParsers();
    app.addContentTypeParser("*", (request) => readId(request.raw));
    await app.post("/", async (request) => jsonResponse(request.body)).ready();
    return app.server;
  },
};

const server = await FRAMEWORKS[process.argv[2]]();
server.listen(0, "127.0.0.1", () => process.send(server.address().port));
process.on("disconnect", () => process.exit());

// The `node:http` servers of the requests suite. Each export makes one, and is bundled without the others.
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { Ajv } from "ajv";
import { JSONParse, JSONStringify } from "json-with-bigint";
import { stringify } from "../../dist/index.js";
import { patch } from "../../dist/edit.js";
import { readBody, readBytes } from "../../dist/http.js";
import { pick } from "../../dist/pointer.js";
import { JsonSchema } from "../../dist/schema.js";
import { change, changesFor, PICKED, SCHEMA, summaryOf } from "./work.ts";

type Handler = (request: IncomingMessage) => Promise<string | Uint8Array>;

/** Prints its port. */
export function serve(handle: Handler): void {
  const server = createServer(async (request, response) => {
    const body = await handle(request);
    response.setHeader("content-type", "application/json").end(body);
  });
  server.listen(0, "127.0.0.1", () => console.log((server.address() as AddressInfo).port));
}

const collect = (request: IncomingMessage): Promise<Buffer> =>
  new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    request.on("data", (chunk: Buffer) => chunks.push(chunk));
    request.on("end", () => resolve(Buffer.concat(chunks))).on("error", reject);
  });

export const floor = (): Handler => async (request) => String((await collect(request)).length);

export const readRival = (): Handler => async (request) =>
  summaryOf(JSON.parse(String(await collect(request))));
export const readOurs = (): Handler => async (request) => summaryOf(await readBody(request));

export const answerRival = (): Handler => async (request) =>
  JSON.stringify(JSON.parse(String(await collect(request))));
export const answerOurs = (): Handler => async (request) => stringify(await readBody(request));

export const exactRival = (): Handler => async (request) =>
  JSONStringify(JSONParse(String(await collect(request))));
export const exactOurs = (): Handler => async (request) =>
  stringify(await readBody(request, { allowBignum: true }));

export function schemaRival(): Handler {
  const validate = new Ajv().compile(SCHEMA);
  return async (request) => {
    const value: unknown = JSON.parse(String(await collect(request)));
    return validate(value) ? summaryOf(value) : "refused";
  };
}

export function schemaOurs(): Handler {
  const schema = new JsonSchema(SCHEMA);
  return async (request) => summaryOf(await readBody(request, { schema }));
}

export const gatewayRival = (): Handler => async (request) =>
  JSON.stringify(change(JSON.parse(String(await collect(request)))));
export const gatewayOurs = (): Handler => async (request) => {
  const bytes = await readBytes(request);
  return patch(bytes, changesFor(pick(bytes, PICKED)));
};

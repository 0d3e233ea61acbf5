// The workers of the requests suite. Each export makes one, and is bundled without the others.
import { Validator } from "@cfworker/json-schema";
import { JSONParse, JSONStringify } from "json-with-bigint";
import { patch } from "../../dist/edit.js";
import { jsonResponse, readBody, readBytes } from "../../dist/http.js";
import { pick } from "../../dist/pointer.js";
import { JsonSchema } from "../../dist/schema.js";
import { change, changesFor, PICKED, SCHEMA, summaryOf } from "./work.ts";

type Handler = (request: Request) => Promise<Response>;

const AS_JSON = { headers: { "content-type": "application/json" } };

export const floor = (): Handler => async (request) =>
  new Response(String((await request.arrayBuffer()).byteLength));

export const readRival = (): Handler => async (request) => new Response(summaryOf(await request.json()));
export const readOurs = (): Handler => async (request) => new Response(summaryOf(await readBody(request)));

export const answerRival = (): Handler => async (request) => Response.json(await request.json());
export const answerOurs = (): Handler => async (request) => jsonResponse(await readBody(request));

export const exactRival = (): Handler => async (request) =>
  new Response(JSONStringify(JSONParse(await request.text())), AS_JSON);
export const exactOurs = (): Handler => async (request) =>
  jsonResponse(await readBody(request, { allowBignum: true }));

export function schemaRival(): Handler {
  const validator = new Validator(SCHEMA, "7");
  return async (request) => {
    const value: unknown = await request.json();
    return new Response(summaryOf(value), { status: validator.validate(value).valid ? 200 : 422 });
  };
}

export function schemaOurs(): Handler {
  const schema = new JsonSchema(SCHEMA);
  return async (request) => new Response(summaryOf(await readBody(request, { schema })));
}

export const gatewayRival = (): Handler => async (request) => Response.json(change(await request.json()));
export const gatewayOurs = (): Handler => async (request) => {
  const bytes = await readBytes(request);
  return new Response(patch(bytes, changesFor(pick(bytes, PICKED))), AS_JSON);
};

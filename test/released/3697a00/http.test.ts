import { gzipSync } from "node:zlib";
import { BodyError, jsonBody, jsonResponse, readBody } from "jsonxs/http";
import { JsonSchema } from "jsonxs/schema";
import { scratchServer } from "../../support/scratch.js";
import { pin } from "../pin.js";

const GZIP = { "content-encoding": "gzip" };
const ORDER = '{"id": 9007199254740993}';
const OVER_A_MEBIBYTE = `${" ".repeat(2 ** 20)}1`;
const schema = () => new JsonSchema({ properties: { id: { type: "integer" } } });

const posting = (body, headers) => ({
  method: "POST",
  headers: { "content-type": "application/json", ...headers },
  body,
  duplex: "half",
});
const request = (body, headers) => new Request("http://localhost/", posting(body, headers));
const summary = async (response) => [
  response.status,
  response.headers.get("content-type"),
  await response.text(),
];

/** The answer to a refused body, without its wording. */
async function problem(reading) {
  const error = await reading.catch((error) => error);
  const response = error.getResponse();
  const { type, status, code, path, line, column, offset, errors, title, detail } = await response.json();
  return [
    error instanceof BodyError,
    response.status,
    response.headers.get("content-type"),
    { type, status, code, path, line, column, offset, paths: errors?.map((each) => each.path) },
    [typeof title, typeof detail],
  ];
}

/** What `read` makes of a request as Node's server gives it. */
async function served(read, init) {
  let result;
  const address = await scratchServer(async (message, response) => {
    result = await read(message, response).catch((error) => error);
    response.end();
  });
  await fetch(address, init);
  return result;
}
const middleware = (options) => (message, response) =>
  new Promise((resolve) => jsonBody(options)(message, response, (error) => resolve(error ?? message.body)));

pin("3697a00/http", {
  "readBody of a request, a response and a promise": () =>
    Promise.all(
      [request(ORDER), new Response(ORDER), Promise.resolve(request(ORDER))].map((each) => readBody(each)),
    ),
  "readBody of Node's request": () =>
    served((message) => readBody(message, { allowBignum: true }), posting(ORDER)),
  "readBody with a schema": () => readBody(request(ORDER), { schema: schema(), allowBignum: true }),
  "readBody with another library's schema"() {
    const validate = async (value) => ({ value: [value] });
    return readBody(request("1"), { schema: { "~standard": { version: 1, vendor: "other", validate } } });
  },
  "readBody of gzip": () => readBody(request(gzipSync("[1]"), GZIP)),
  "readBody of a +json type": () =>
    readBody(request("1", { "content-type": "Application/LD+JSON; charset=utf-8" })),
  "a response has no limits": () =>
    Promise.all([OVER_A_MEBIBYTE, '{"__proto__": 1}'].map((body) => readBody(new Response(body)))),
  "a request past the default size": () => readBody(request(OVER_A_MEBIBYTE)),
  "a request with maxSize 0": () => readBody(request(OVER_A_MEBIBYTE), { maxSize: 0 }),
  "a request that inflates past maxSize": () =>
    readBody(request(gzipSync(OVER_A_MEBIBYTE), GZIP), { maxSize: 4096 }),
  "a request with __proto__": () => readBody(request('{"__proto__": 1}')),
  "an empty request": () => readBody(request("")),
  "another type": () => readBody(request("1", { "content-type": "text/html" })),
  "an unknown encoding": () => readBody(request("1", { "content-encoding": "unknown" })),
  "cut gzip": () => readBody(request(gzipSync("[1]").subarray(0, -4), GZIP)),
  "a request that breaks off": () =>
    readBody(request(new ReadableStream({ pull: (stream) => stream.error(new Error("reset")) }))),
  "a request that was read": async () => {
    const used = request("1");
    await used.text();
    return readBody(used);
  },
  "the answer to bad text": () => problem(readBody(request('{"id":\n ?}'))),
  "the answer to a schema's refusal": () => problem(readBody(request('{"id": "7"}'), { schema: schema() })),
  "a BodyError made by hand": () => new BodyError(415, "CONTENT_TYPE", "why"),
  jsonBody: () => served(middleware({ allowBignum: true }), posting(ORDER)),
  "jsonBody without a body": () => served(middleware()),
  "jsonBody with a schema that refuses": () =>
    served(middleware({ schema: schema() }), posting('{"id": "7"}')),
  jsonResponse: () => summary(jsonResponse({ id: 2n ** 64n, at: new Date(0) })),
  "jsonResponse with init and options": () =>
    summary(
      jsonResponse(
        ["é"],
        { status: 201, headers: { "content-type": "application/ld+json" } },
        { ascii: true },
      ),
    ),
});

import { decodeJson, encodeJson, fromJson, JsonXS, type Options, parse, stringify, toJson } from "jsonxs";
import {
  diff,
  type Edited,
  mergePatch,
  type Operation,
  patch,
  PatchError,
  type PatchErrorCode,
  remove,
  set,
} from "jsonxs/edit";
import { BodyError, type BodyOptions, jsonBody, jsonResponse, readBody } from "jsonxs/http";
import { jmespath } from "jsonxs/jmespath";
import { type Chain, chain } from "jsonxs/jq";
import { jsonpath } from "jsonxs/jsonpath";
import { pick, pointer, project } from "jsonxs/pointer";
import { rpath } from "jsonxs/rpath";
import { JsonSchema, type Violation } from "jsonxs/schema";
import { fromNdjson } from "jsonxs/stream";

type Row = { id: number };
type Bytes = Uint8Array<ArrayBuffer>;
declare const bytes: Bytes;
declare const request: Request;

const options: Options = {
  json5: true,
  allowPartial: true,
  protoKeys: "drop",
  space: 2,
  replacer: ["id"],
  dates: "date",
};
const coder = new JsonXS().json5().allowPartial().protoKeys("error").space("\t").replacer(["id"]);
[coder.getJson5(), coder.getAllowPartial()] satisfies boolean[];
[stringify(1, { space: 2 }), toJson(1, { ascii: 1 })] satisfies string[];
[stringify(1, { utf8: true }), encodeJson(1, options)] satisfies Bytes[];
[
  parse<Row>("{}", { reviver: (key, value) => (key.startsWith("_") ? undefined : value) }),
  fromJson<Row>("{}"),
  decodeJson<Row>(bytes, options),
  coder.decode<Row>("{}"),
  project<Row>("{}", ["/id"], { autoUnbox: true }),
  jmespath<Row>("{}", "@"),
  ...jsonpath<Row>("{}", "$"),
  ...rpath<Row>("{}", "/", { defaultAttributeSpace: "a" }),
] satisfies Row[];
[pointer<Row>("{}", ""), ...pick<Row>("{}", [""])] satisfies (Row | undefined)[];
project("{}", ["/id"], { as: "string" }) satisfies string | undefined;
fromNdjson<{ path: string }>("{}", { path: ["/a", "/b"], withPath: true })[0].path satisfies string;
chain().indexIf("a", 0).indexOf("a").lastIndexOf("a").join().has("a", "b").del(".a", ".b") satisfies Chain;

const operations: Operation[] = [{ op: "move", from: "/a", path: "/b" }, ...diff({}, "{}", options)];
[patch("{}", operations), mergePatch("{}", {}, options)] satisfies Edited<string>[] satisfies string[];
[set(bytes, "/a", 1), remove(bytes.buffer, "/a")] satisfies Bytes[];
const refusal = new PatchError("NOT_FOUND", "why", "/a", 1);
[refusal.code, refusal.path, refusal.index] satisfies [PatchErrorCode, string, number];

const schema = new JsonSchema({}, { draft: "openapi-3.0" });
const [{ schemaPath, closest }] = schema.validate("1").errors;
[schemaPath, closest] satisfies [string | undefined, readonly Violation[] | undefined];
schema["~standard"].version satisfies 1;

const reading: BodyOptions = { schema, maxSize: 9, allowBignum: true };
(await readBody<Row>(request, { schema })) satisfies Row;
(await readBody<Row>(Promise.resolve(new Response()), reading)) satisfies Row;
export const middleware = jsonBody(reading);
export function answer(error: unknown): Response {
  if (!(error instanceof BodyError)) return jsonResponse({}, { status: 500 }, { ascii: true });
  [error.status, error.statusCode] satisfies number[];
  return error.code === "SCHEMA" ? jsonResponse(null) : error.getResponse();
}

// Compiled, not run: see ../types.once.test.ts.
import {
  encodeJson,
  fromJson,
  JsonXS,
  minify,
  type Options,
  parse,
  prettify,
  raw,
  RawJson,
  stringify,
  toJson,
  validate,
} from "jsonxs";
import type { FromSchema } from "json-schema-to-ts";
import { readBody } from "jsonxs/http";
import { pick } from "jsonxs/pointer";
import { rpath } from "jsonxs/rpath";
import { JsonSchema } from "jsonxs/schema";
import { DecodeStream, EncodeStream, PartialJson } from "jsonxs/stream";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...proof: Same<Actual, Expected> extends true ? [] : [never]): void;
};
declare const options: Options;
declare const sometimes: boolean;
type Bytes = Uint8Array<ArrayBuffer>;

typeOf(toJson(1)).is<string>();
typeOf(toJson(1, { pretty: true })).is<string>();
typeOf(toJson(1, { utf8: true })).is<Bytes>();
typeOf(toJson(1, { utf8: false })).is<string>();
typeOf(toJson(1, options)).is<string | Bytes>();
typeOf(encodeJson(1)).is<Bytes>();
typeOf(new JsonXS().pretty().encode(1)).is<string>();
typeOf(new JsonXS({ utf8: true }).maxDepth(8).encode(1)).is<Bytes>();
typeOf(new JsonXS().utf8().canonical().incrText).is<Bytes>();
typeOf(new JsonXS().utf8().utf8(false).encode(1)).is<string>();
typeOf(new JsonXS().utf8(sometimes).encode(1)).is<string | Bytes>();
typeOf(new JsonXS().property("utf8", true).encode(1)).is<Bytes>();
typeOf(minify("1")).is<string>();
typeOf(prettify(new ArrayBuffer(1), { indentLength: 4 })).is<Bytes>();
typeOf(parse("1")).is<unknown>();
typeOf(new JsonXS().decodePrefix("1")[1]).is<number>();

typeOf(new JsonXS().getAscii()).is<boolean>();
typeOf(new JsonXS().getFinalNewline()).is<boolean>();
typeOf(new JsonXS().getMaxDepth()).is<number>();
typeOf(new JsonXS().getDigits()).is<number | undefined>();
typeOf(new JsonXS().getDates()).is<"iso" | "epoch" | "date" | undefined>();
typeOf(new JsonXS().property("duplicateKeys")).is<"last" | "first" | "error">();
new JsonXS(new JsonXS().property());

const result = validate("1");
if (!result.valid) typeOf(result.error.offset).is<number>();

class Tagged extends JsonXS {
  more(): void {}
}
new Tagged().ascii().tag("Date", Date).sortBy().booleanValues(0, 1).more();
new JsonXS()
  .filterJsonSingleKeyObject("date", (text: string) => new Date(text))
  .filterJsonObject((object) => object.a);
fromJson("1", { filterJsonSingleKeyObject: { n: (text: string) => BigInt(text) }, booleanValues: [0, 1] });
typeOf(parse<{ id: number }>("{}", { allowBignum: 1, reviver: (_key, value: number) => value })).is<{
  id: number;
}>();
typeOf(["1"].map(parse)).is<unknown[]>();
typeOf(toJson(1, { utf8: 1 })).is<Uint8Array<ArrayBuffer>>();
// @ts-expect-error: an unknown option
parse("1", { allowBigNum: true });
interface Order {
  id: number;
}
new JsonXS().filterJsonObject((order: Order) => order.id).filterJsonObject();
fromJson("1", { filterJsonObject: (order: { id: number }) => order.id });
stringify(raw("1"), (_key, value: number) => value + 1, 2);
new Response(encodeJson(1));

// @ts-expect-error: an unknown option
toJson(1, { prety: true });
// @ts-expect-error: an unknown option
new JsonXS({ allow_nonref: true });
// @ts-expect-error: not one of the choices
new JsonXS().duplicateKeys("both");
// @ts-expect-error: not a number
new JsonXS().property("maxDepth", "8");
// @ts-expect-error: half a pair
new JsonXS().booleanValues(0);
// @ts-expect-error: not input
fromJson(1);
// @ts-expect-error: only raw() checks the text
new RawJson("1");

rpath([], "//a", {
  namespaces: { tag: (node: { tag: string }) => node.tag },
  attributeSpaces: { html: (node: Record<string, string>, name) => node[name] },
  isLeaf: (node: { tag: string }) => node.tag === "nav",
});
new Blob([]).stream().pipeThrough(new DecodeStream()).pipeThrough(new EncodeStream());

// As other libraries' callbacks.
interface Context {
  issues: string[];
}
export const transform: (text: string, context: Context) => unknown = parse;
export const serialize: (value: unknown, context: Context, status?: number) => string = stringify;
// @ts-expect-error: not a flag
parse("1", { allowBignum: "yes" });

// A schema's type, inferred as docs/typescript.md shows.
const definition = {
  type: "object",
  properties: { id: { type: "integer" }, note: { type: "string" } },
  required: ["id"],
  additionalProperties: false,
} as const;
const orders = new JsonSchema<FromSchema<typeof definition>>(definition);
declare const request: Request;
typeOf(orders.decode("{}").id).is<number>();
typeOf((await readBody(request, { schema: orders })).note).is<string | undefined>();
typeOf(new JsonSchema({}).decode("1")).is<unknown>();
typeOf(await readBody<Date>(request, { schema: new JsonSchema({}) })).is<Date>();
export const anySchema: JsonSchema = orders;

typeOf(pick("{}", ["/a", "/b"])).is<[unknown, unknown]>();
typeOf(pick("{}", ["/a"], { as: "string" })).is<[string | undefined]>();
typeOf(pick("{}", ["/a"] as string[])).is<unknown[]>();
typeOf(pick<number>("{}", ["/a"])).is<(number | undefined)[]>();
export const inferred: (number | undefined)[] = pick("{}", ["/a", "/b"]);
// @ts-expect-error: only two were asked for
export const [, , third] = pick("{}", ["/a", "/b"]);

// A value so far may lack any member, and its strings and numbers may be cut short.
interface Plan {
  state: "open" | "done";
  steps: { id: bigint; rank: 1 | 20; note: string | null; isDone: boolean }[];
}
const answer = new PartialJson<Plan>().feed("{");
const step = answer.value?.steps?.[0];
typeOf(answer.value?.state).is<string | undefined>();
typeOf(step?.id).is<bigint | number | undefined>();
typeOf(step?.rank).is<number | undefined>();
typeOf(step?.note).is<string | null | undefined>();
typeOf(step?.isDone).is<boolean | undefined>();
export const justOpened: typeof answer.value = { steps: [{}] };
typeOf(answer.end()).is<Plan>();
typeOf(new PartialJson().value).is<unknown>();
// @ts-expect-error: it needs whole values
new PartialJson({ allowTags: true });

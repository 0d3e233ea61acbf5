import {
  jmespath,
  QueryError as JmespathError,
  type QueryErrorCode as JmespathCode,
  type QueryOptions as JmespathOptions,
} from "jsonxs/jmespath";
import {
  type Chain,
  chain,
  jq,
  type JqOptions,
  jqStream,
  type JqStreamOptions,
  QueryError as JqError,
  type QueryErrorCode as JqCode,
} from "jsonxs/jq";
import {
  jsonpath,
  type JsonPathOptions,
  type Match,
  QueryError as JsonPathError,
  type QueryErrorCode as JsonPathCode,
  type QueryOptions as JsonPathBase,
} from "jsonxs/jsonpath";
import { pick, pointer, QueryError, type QueryErrorCode, type QueryOptions } from "jsonxs/pointer";
import {
  type AttributeSpace,
  type Namespace,
  QueryError as RpathError,
  type QueryErrorCode as RpathCode,
  type QueryOptions as RpathBase,
  rpath,
  type RpathOptions,
} from "jsonxs/rpath";

const options: QueryOptions & JmespathOptions & JsonPathBase & RpathBase = {
  as: "value",
  objectNames: "sort",
  relaxed: true,
};
const withPaths: JsonPathOptions = { ...options, paths: true };
const tag: Namespace = (node: { tag?: string }) => node.tag;
const html: AttributeSpace = (node: Record<string, string>, name) => node[name];
const spaces: RpathOptions = {
  namespaces: { tag },
  attributeSpaces: { html },
  defaultNamespace: "tag",
  isLeaf: (_, key) => key === 0,
};

export const values: unknown[] = [
  pointer({}, "/a", options),
  jmespath("{}", "a", options),
  ...pick({}, ["/a"]),
  ...jsonpath({}, "$", withPaths),
  ...rpath({}, "/", spaces),
];
export const texts: string[] = [
  pointer({}, "/a", { as: "string" }) ?? "",
  pick({}, ["/a"], { as: "string" })[0] ?? "",
  jmespath({}, "a", { as: "string" }),
  ...jsonpath({}, "$", { as: "string" }),
  ...rpath({}, "/", { as: "string" }),
  ...(await jq({}, ".", { as: "string" })),
];
const matches: Match[] = jsonpath({}, "$", { paths: true });
texts.push(matches[0].path, jsonpath({}, "$", { paths: true, as: "string" })[0].value);

const running: JqOptions = { args: { a: 1 }, stream: false, sorted: true, color: false, seq: false };
const streaming: JqStreamOptions = { ...running, format: "ndjson", limit: 1, signal: AbortSignal.abort() };
(await jq<number>("1", ".", running)) satisfies number[];
for await (const output of jqStream<number>("1", ".", streaming)) output satisfies number;

const program: Chain = chain({}, running)
  .index("a", 0)
  .map(chain().plus(1))
  .has("a")
  .del(".a")
  .join(",")
  .range(1, 2)
  .test("a", "i")
  .format("@csv");
texts.push(program.peek(), await program.string(), await program.combine({ as: "string" }));
[await program.values<number>(), await program.combine<number>()] satisfies number[][];

export const classes: (typeof QueryError)[] = [JmespathError, JqError, JsonPathError, RpathError];
export const syntax: JmespathCode & JqCode & JsonPathCode & RpathCode = "SYNTAX";
export const describe = (error: QueryError): [QueryErrorCode, string, number] => [
  error.code,
  error.expression,
  error.position,
];

export { windowing } from "../../src/decode/input/windows.ts";
export * as edit from "../../src/edit/index.ts";
export * from "../../src/index.ts";
export { jmespath } from "../../src/query/jmespath/index.ts";
export { jsonpath } from "../../src/query/jsonpath/index.ts";
export { pointer, QueryError } from "../../src/query/pointer/index.ts";
export { rpath } from "../../src/query/rpath/index.ts";
export { JsonSchema } from "../../src/schema/index.ts";
export { decodeStream } from "../../src/stream/index.ts";

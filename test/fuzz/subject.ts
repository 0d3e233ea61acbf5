export { windowing } from "../../src/decode/input/windows.js";
export * as edit from "../../src/edit/index.js";
export * from "../../src/index.js";
export { jmespath } from "../../src/query/jmespath/index.js";
export { jsonpath } from "../../src/query/jsonpath/index.js";
export { pointer, QueryError } from "../../src/query/pointer/index.js";
export { rpath } from "../../src/query/rpath/index.js";
export { JsonSchema } from "../../src/schema/index.js";
export { decodeStream } from "../../src/stream/index.js";

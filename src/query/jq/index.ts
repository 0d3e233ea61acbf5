export { QueryError, type QueryErrorCode } from "../shared/error.js";
export { chain, type Chain } from "./chain.js";
export { jq, jqStream } from "./jq.js";
export type { JqOptions, JqStreamOptions } from "./options.js";

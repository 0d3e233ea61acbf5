// jq with its module as base64, which no bundler can lose. jq-wasm's own inline build does not export the bytes,
// which we need to give the module more memory, and cannot decode them in an older browser.
import { fromBase64 } from "../../values/base64.js";
import { JQ_BASE64 } from "../../generated/jq-text.js";

export { loadJq } from "jq-wasm";

export const wasmBinary: Uint8Array | undefined = fromBase64(JQ_BASE64);

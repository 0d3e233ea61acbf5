// jq for edge hosts, which compile no bytes. There jq-wasm imports its module as a file.
export { loadJq } from "jq-wasm";

export const wasmBinary: Uint8Array | undefined = undefined;

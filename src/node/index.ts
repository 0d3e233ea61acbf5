export { readJson, type ReadJsonOptions, writeJson } from "./json-files.js";
export { open, type OpenOptions } from "./open.js";

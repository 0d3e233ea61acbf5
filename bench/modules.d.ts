// The peers that have no types, or may not be installed.
declare module "json-bigint" {
  export function parse(text: string): unknown;
}
declare module "simdjson" {
  export function parse(text: string): unknown;
}
declare module "jmespath" {
  export function search(value: unknown, expression: string): unknown;
}

// bench/ is a package of its own, where Node cannot resolve "jsonxs". So the files name the built entries.
declare module "*/dist/index.js" {
  export * from "jsonxs/index";
}
declare module "*/dist/stream.js" {
  export * from "jsonxs/stream";
}
declare module "*/dist/http.js" {
  export * from "jsonxs/http";
}
declare module "*/dist/edit.js" {
  export * from "jsonxs/edit";
}
declare module "*/dist/pointer.js" {
  export * from "jsonxs/pointer";
}
declare module "*/dist/jsonpath.js" {
  export * from "jsonxs/jsonpath";
}
declare module "*/dist/jmespath.js" {
  export * from "jsonxs/jmespath";
}
declare module "*/dist/schema.js" {
  export * from "jsonxs/schema";
}

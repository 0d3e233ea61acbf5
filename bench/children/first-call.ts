// node first-call.ts FILE string|bytes jsonxs|JSON.parse|TextDecoder|Buffer#toString
// Prints the milliseconds of this process's first decode.
import { deepStrictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import { nativeFromBytes } from "../harness/decoding.ts";

const [file, form, name] = process.argv.slice(2);
const bytes = readFileSync(file);
const input = form === "string" ? bytes.toString() : bytes;
const native = (nativeFromBytes[name] ?? JSON.parse) as (input: string | Buffer) => unknown;
const decode = name === "jsonxs" ? (await import("../../dist/index.js")).parse : native;

// The first reading of the clock loads Node's code for it.
performance.now();
const start = performance.now();
const value = decode(input);
const elapsed = performance.now() - start;
deepStrictEqual(value, JSON.parse(bytes.toString()));
console.log(elapsed);

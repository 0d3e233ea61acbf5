// node first-bodies.ts FILE jsonxs|TextDecoder|Buffer#toString COUNT…
// Decodes the lines of FILE as bytes, round and round. Prints the milliseconds from before the first call
// until each count is reached.
import { deepStrictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import { nativeFromBytes } from "../harness/decoding.ts";

const [file, name, ...counts] = process.argv.slice(2);
const lines = readFileSync(file);
const bodies: Buffer[] = [];
for (let at = 0, end; (end = lines.indexOf("\n", at)) !== -1; at = end + 1)
  bodies.push(lines.subarray(at, end));
const decode = name === "jsonxs" ? (await import("../../dist/index.js")).parse : nativeFromBytes[name];

// The first reading of the clock loads Node's code for it.
performance.now();
const times = [];
let done = 0;
let value;
const start = performance.now();
for (const count of counts.map(Number)) {
  while (done < count) value = decode(bodies[done++ % bodies.length]);
  times.push(performance.now() - start);
}
deepStrictEqual(value, JSON.parse(bodies[(done - 1) % bodies.length].toString()));
console.log(JSON.stringify(times));

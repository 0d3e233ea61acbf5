// node import-time.ts FILE
// Prints the milliseconds that importing FILE takes, and those of the first `parse` of a small body.
import { pathToFileURL } from "node:url";

const url = pathToFileURL(process.argv[2]).href;
const body = Buffer.from('{"id":7,"tags":["a","b"]}');

// The first reading of the clock loads Node's code for it.
performance.now();
const start = performance.now();
const { parse } = await import(url);
const imported = performance.now();
parse(body);
const called = performance.now();
console.log(JSON.stringify({ importing: imported - start, calling: called - imported }));

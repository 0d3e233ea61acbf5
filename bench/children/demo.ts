// npm run demo [file]: decodes a JSON file, shows the start of it, and races JSON.parse on it.
import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { inspect, isDeepStrictEqual } from "node:util";
import { decodingComparisons } from "../harness/decoding.ts";
import { createDocument, type Document } from "../harness/document.ts";
import { measure } from "../harness/measure.ts";
import { formatRatio, formatSize, formatSpeed, ratioOf } from "../harness/report.ts";
import { FULL } from "../harness/timing.ts";

// Set before the import: backend "auto" may hand a call to the engine's JSON.
process.env.JSONXS_BACKEND ??= "wasm";
const { parse } = await import("../../dist/index.js");

const SHOWN_MEMBERS = 5;

/** The first members of the first levels, in a form that `inspect` prints with its control characters escaped. */
function abridge(value: unknown, depth: number): unknown {
  if (typeof value !== "object" || value === null) return value;
  const keys = Object.keys(value);
  const note = (text: string) => ({ [inspect.custom]: () => text });
  if (depth === 0 && keys.length > 0)
    return note(Array.isArray(value) ? `[… ${keys.length}]` : `{… ${keys.length}}`);
  const shown = keys
    .slice(0, SHOWN_MEMBERS)
    .map((key): [PropertyKey, unknown] => [key, abridge(Reflect.get(value, key), depth - 1)]);
  if (keys.length > shown.length) shown.push([Symbol.for("…"), note(`${keys.length - shown.length} more`)]);
  return Array.isArray(value) ? shown.map(([, member]) => member) : Object.fromEntries(shown);
}

function show(value: unknown) {
  const view = inspect(abridge(value, 2), {
    colors: process.stdout.isTTY,
    maxStringLength: 70,
    breakLength: 100,
  });
  console.log(`${view.replace(/\[?Symbol\(…\)\]?:/g, "…")}\n`);
}

async function showSpeed(document: Document) {
  const check = (result: unknown) => isDeepStrictEqual(result, document.value);
  for (const comparison of decodingComparisons((input) => parse(input))) {
    const table = await measure({ ...comparison, documents: [document], check }, { ...FULL, warmUpMs: 300 });
    const [row] = table.rows;
    const ratio = ratioOf(table, row, "jsonxs");
    const speed = (milliseconds: number) => `${formatSpeed(row.size, milliseconds).padStart(5)} MB/s`;
    const native = ratio && `JSON.parse ${speed(row.times.jsonxs * ratio)}   ${formatRatio(ratio)}`;
    console.log(`${table.title.padEnd(17)} jsonxs ${speed(row.times.jsonxs)}   ${native}`);
  }
}

function readsNatively(document: Document) {
  try {
    return document.value !== undefined;
  } catch {
    return false;
  }
}

const path = process.argv[2]
  ? resolve(process.env.INIT_CWD ?? ".", process.argv[2])
  : fileURLToPath(new URL("../../package-lock.json", import.meta.url));

try {
  const document = createDocument(basename(path), readFileSync(path));
  const value = parse(document.bytes);
  console.log(`${document.name} (${formatSize(document.bytes.length)}), decoded by jsonxs:\n`);
  show(value);
  if (readsNatively(document)) await showSpeed(document);
  else console.log("JSON.parse cannot read this file, so there is nothing to race.");
} catch (error) {
  console.error(`${basename(path)}: ${(error as Error).message}`);
  process.exitCode = 1;
}

// Bundled and run in a page by the engines suite.
import { fromJson } from "../../dist/index.js";
import { decodingComparisons, sameButForUnsafeIntegers } from "../harness/decoding.ts";
import { createDocument } from "../harness/document.ts";
import { generatedDocuments } from "../harness/generated.ts";
import { measure } from "../harness/measure.ts";
import type { Named, Table } from "../harness/measure.ts";
import type { Effort } from "../harness/timing.ts";

// A page has no JSONXS_BACKEND to point `parse` at WebAssembly. These options accept what `parse` accepts.
const OPTIONS = { backend: "wasm", invalidUnicode: "keep", maxDepth: 10_000 } as const;

async function load({ name, group }: Named, index: number) {
  if (group === "generated") return generatedDocuments((other) => other === name)[0];
  const response = await fetch(`/documents/${index}`);
  return createDocument(name, new Uint8Array(await response.arrayBuffer()), { group });
}

async function measureAll({ listing, effort }: { listing: Named[]; effort: Effort }) {
  const documents = await Promise.all(listing.map(load));
  const tables: Table[] = [];
  for (const comparison of decodingComparisons((input) => fromJson(input, OPTIONS))) {
    tables.push(await measure({ ...comparison, documents, check: sameButForUnsafeIntegers }, effort));
  }
  return tables;
}

Object.assign(globalThis, { measure: measureAll });

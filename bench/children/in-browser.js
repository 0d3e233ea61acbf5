// Bundled and run in a page by the engines suite.
import { fromJson } from "../../dist/index.js";
import { decodingComparisons, sameButForUnsafeIntegers } from "../harness/decoding.js";
import { createDocument } from "../harness/document.js";
import { generatedDocuments } from "../harness/generated.js";
import { measure } from "../harness/measure.js";

// A page has no JSONXS_BACKEND to point `parse` at WebAssembly. These options accept what `parse` accepts.
const OPTIONS = { backend: "wasm", invalidUnicode: "keep", maxDepth: 10_000 };

async function load({ name, group }, index) {
  if (group === "generated") return generatedDocuments((other) => other === name)[0];
  const response = await fetch(`/documents/${index}`);
  return createDocument(name, new Uint8Array(await response.arrayBuffer()), { group });
}

globalThis.measure = async ({ listing, effort }) => {
  const documents = await Promise.all(listing.map(load));
  const tables = [];
  for (const comparison of decodingComparisons((input) => fromJson(input, OPTIONS))) {
    tables.push(await measure({ ...comparison, documents, check: sameButForUnsafeIntegers }, effort));
  }
  return tables;
};

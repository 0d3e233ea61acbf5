// All that a suite needs. A suite is a script in ../suites/ that calls `compare` once for each table:
//
//   import { fromJson } from "../../dist/index.js";
//   import { compare, peer } from "../harness/index.js";
//
//   const json5 = await peer("json5");
//   await compare({
//     title: "Decode relaxed text",
//     baselines: { json5: json5 && ((text) => json5.default.parse(text)) },
//     contenders: { jsonxs: (text) => fromJson(text, { relaxed: true }) },
//   });
import { deepStrictEqual } from "node:assert";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { createDocument } from "./document.js";
import { generatedDocuments } from "./generated.js";
import { measure } from "./measure.js";
import { options } from "./options.js";
import { printComparison } from "./report.js";
import { FULL, QUICK } from "./timing.js";

export { createDocument } from "./document.js";
export { apiRecord, logRecord } from "./generated.js";
export { createRandom } from "./random.js";
export { formatRatio, formatSize, printTable } from "./report.js";
export { median } from "./timing.js";
export { options };

export const effort = { ...(options.quick ? QUICK : FULL), best: options.best };

const matches = (filters, text) =>
  filters.length === 0 || filters.some((filter) => text.toLowerCase().includes(filter.toLowerCase()));
export const isWanted = (group, name) => matches(options.only, `${group}/${name}`);

/** Whether `--table` lets this title through. `compare` asks by itself. */
export const wantsTable = (title) => matches(options.table, title);

/** The files with this extension in the folders of the command line. */
export const folderDocuments = (extension = ".json") =>
  options.folders.flatMap((folder) => {
    const group = basename(folder);
    return readdirSync(folder)
      .filter((name) => name.endsWith(extension) && isWanted(group, name))
      .sort()
      .map((name) => createDocument(name, readFileSync(join(folder, name)), { group }));
  });

let standard;

/** The folders' documents and the generated ones. Each has `name`, `text`, `bytes` and `value`. */
export const standardDocuments = () =>
  (standard ??= [...folderDocuments(), ...generatedDocuments((name) => isWanted("generated", name))]);

/** The default check: `JSON.parse`'s value, key order included. */
export function sameValue(result, document) {
  deepStrictEqual(result, document.value);
  return JSON.stringify(result) === JSON.stringify(document.value);
}

/** A peer's module, or `undefined` if it is not installed. */
export async function peer(specifier) {
  try {
    return await import(specifier);
  } catch (error) {
    if (error.code === "ERR_MODULE_NOT_FOUND") return undefined;
    throw error;
  }
}

/**
 * Checks and times functions side by side on each document, prints the table and returns it.
 *
 *   title       the heading
 *   baselines   { name: (input) => result }; each ratio is against the fastest of these
 *   contenders  the same, for the functions that get a ratio
 *   documents   default: `standardDocuments()`; make others with `createDocument(name, textOrBytes)`
 *   input       (document) => what the functions take; not timed; default: its text
 *   check       (result, document, name) => throws or returns false if wrong; default: `sameValue`
 *   effort      overrides such as `{ rounds: 3 }`, for slow work
 *
 * A function may be async. One that is `undefined` is reported as skipped. A wrong result ends the run
 * if the function's name starts with "jsonxs", and is otherwise marked in the table.
 */
export async function compare(comparison) {
  if (!wantsTable(comparison.title)) return undefined;
  const documents = (comparison.documents ?? standardDocuments()).filter(({ group, name }) =>
    isWanted(group, name),
  );
  if (documents.length === 0) return undefined;
  const table = await measure(
    { input: ({ text }) => text, check: sameValue, ...comparison, documents },
    effort,
  );
  printComparison(table);
  return table;
}

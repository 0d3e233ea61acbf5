// All that a suite needs. A suite is a script in ../suites/ that calls `compare` once for each table:
//
//   import { fromJson } from "../../dist/index.js";
//   import { compare, peer } from "../harness/index.ts";
//
//   const json5 = await peer(import("json5"));
//   await compare({
//     title: "Decode relaxed text",
//     baselines: { json5: json5 && ((text) => json5.default.parse(text)) },
//     contenders: { jsonxs: (text) => fromJson(text, { relaxed: true }) },
//   });
import { deepStrictEqual } from "node:assert";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { createDocument, type Document } from "./document.ts";
import { generatedDocuments } from "./generated.ts";
import { measure, type Comparison, type Subject, type Table } from "./measure.ts";
import { options } from "./options.ts";
import { printComparison } from "./report.ts";
import { FULL, QUICK } from "./timing.ts";

export { createDocument, type Document } from "./document.ts";
export { apiRecord, logRecord } from "./generated.ts";
export { createRandom, type Random } from "./random.ts";
export { formatRatio, formatSize, printTable } from "./report.ts";
export { typical } from "./timing.ts";
export { options };

export const effort = { ...(options.quick ? QUICK : FULL), best: options.best };

const matches = (filters: string[], text: string) =>
  filters.length === 0 || filters.some((filter) => text.toLowerCase().includes(filter.toLowerCase()));
export const isWanted = (group: string, name: string) => matches(options.only, `${group}/${name}`);

/** Whether `--table` lets this title through. `compare` asks by itself. */
export const wantsTable = (title: string) => matches(options.table, title);

/** The files with this extension in the folders of the command line. */
export const folderDocuments = (extension = ".json") =>
  options.folders.flatMap((folder) => {
    const group = basename(folder);
    return readdirSync(folder)
      .filter((name) => name.endsWith(extension) && isWanted(group, name))
      .sort()
      .map((name) => createDocument(name, readFileSync(join(folder, name)), { group }));
  });

let standard: Document[] | undefined;

/** The folders' documents and the generated ones. */
export const standardDocuments = () =>
  (standard ??= [...folderDocuments(), ...generatedDocuments((name) => isWanted("generated", name))]);

/** The default check: `JSON.parse`'s value, key order included. */
export function sameValue(result: unknown, document: Document) {
  deepStrictEqual(result, document.value);
  return JSON.stringify(result) === JSON.stringify(document.value);
}

/** A peer's module, or `undefined` if it is not installed. */
export async function peer<Module>(importing: Promise<Module>): Promise<Module | undefined> {
  try {
    return await importing;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_MODULE_NOT_FOUND") return undefined;
    throw error;
  }
}

/**
 * Checks and times functions side by side on each document, prints the table and returns it.
 *
 * By default the documents are `standardDocuments()`, the input is their text, and the check is `sameValue`.
 *
 * A function may be async. One that is `undefined` is reported as skipped. A wrong result ends the run
 * if the function's name starts with "jsonxs", and is otherwise marked in the table.
 */
export async function compare<Input = string, Doc extends Subject = Document>(
  given: Partial<Comparison<Input, Doc>> & Pick<Comparison<Input, Doc>, "title" | "baselines" | "contenders">,
): Promise<Table | undefined> {
  const defaults = { input: ({ text }: Document) => text, check: sameValue };
  const comparison = {
    ...defaults,
    ...given,
    documents: given.documents ?? standardDocuments(),
  } as Comparison<Input, Doc>;
  if (!wantsTable(comparison.title)) return undefined;
  const documents = comparison.documents.filter(({ group, name }) => isWanted(group, name));
  if (documents.length === 0) return undefined;
  const table = await measure({ ...comparison, documents }, effort);
  printComparison(table);
  return table;
}

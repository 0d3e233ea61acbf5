import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { entries, type Entry } from "./entries.ts";

const FOLDER = "dist/types";
const RELATIVE_IMPORT = /(?:from |import\()"(\.[^"]+)\.js"/g;

/** The text of each declaration file that the entries reach, by path. */
function readReachable(): Map<string, string> {
  const paths = new Set(entries.map(({ source }) => join(FOLDER, source.replace(/\.ts$/, ".d.ts"))));
  const files = new Map<string, string>();
  for (const path of paths) {
    const text = readFileSync(path, "utf8");
    files.set(path, text);
    for (const [, module] of text.matchAll(RELATIVE_IMPORT)) paths.add(join(dirname(path), `${module}.d.ts`));
  }
  return files;
}

/** Where a CommonJS project finds an entry's types. `typesVersions` needs them under the entry's own name. */
const commonJsTypesOf = ({ bundle }: Entry): string => `dist/${bundle}.d.cts`;

/** What `emitTypes` writes. */
export const typeFiles = (): string[] => [FOLDER, ...entries.map(commonJsTypesOf)];

/** Writes the declarations that the public types need, and no others, as ES modules and as CommonJS. */
export function emitTypes(): void {
  rmSync(FOLDER, { recursive: true, force: true });
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "--noCheck"], { stdio: "inherit" });
  const files = readReachable();
  rmSync(FOLDER, { recursive: true });
  for (const [path, text] of files) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    const twin = text.replace(RELATIVE_IMPORT, (found) => found.replace(/js"$/, 'cjs"'));
    writeFileSync(path.replace(/ts$/, "cts"), twin);
  }
  for (const entry of entries)
    writeFileSync(commonJsTypesOf(entry), `export * from "./types/${entry.source.replace(/ts$/, "cjs")}";\n`);
}

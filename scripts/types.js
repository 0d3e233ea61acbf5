import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { entries } from "./entries.js";

const FOLDER = "dist/types";
const RELATIVE_IMPORT = /(?:from |import\()"(\.[^"]+)\.js"/g;

/** The text of each declaration file that the entries reach, by path. */
function readReachable() {
  const paths = new Set(entries.map(({ source }) => join(FOLDER, source.replace(/\.ts$/, ".d.ts"))));
  const files = new Map();
  for (const path of paths) {
    const text = readFileSync(path, "utf8");
    files.set(path, text);
    for (const [, module] of text.matchAll(RELATIVE_IMPORT)) paths.add(join(dirname(path), `${module}.d.ts`));
  }
  return files;
}

/** Writes the declarations that the public types need, and no others. */
export function emitTypes() {
  rmSync(FOLDER, { recursive: true, force: true });
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "--noCheck"], { stdio: "inherit" });
  const files = readReachable();
  rmSync(FOLDER, { recursive: true });
  for (const [path, text] of files) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
}

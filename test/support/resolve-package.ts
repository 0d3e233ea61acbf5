// Tests run what ships. An entry, the command and any source of the core resolve to their files in dist/, which Node
// loads as they are. Any other source that a test names is compiled by Vitest, and uses that same core.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { entries } from "../../scripts/entries.ts";
import { COMMAND, EMBEDDED_WASM, LIBRARY } from "../../scripts/outputs.ts";

const inProject = (path) => resolve(import.meta.dirname, "../..", path);

/** An import with a query, such as `?source`, does not match, so it gets a copy of its own. */
export const BUILT = /\/dist\/[\w-]+\.js$/;

function builtFiles() {
  const core = JSON.parse(readFileSync(inProject("build/core-sources.json"), "utf8"));
  const files = [...Object.entries({ ...LIBRARY, ...COMMAND }), ...core.map((source) => ["core", source])];
  return new Map(files.map(([name, source]) => [inProject(source), inProject(`dist/${name}.js`)]));
}

/** A plug-in for Vitest. Unless `isBuilt`, everything resolves to its source. */
export function resolvePackage(isBuilt) {
  const named = new Map(entries.map(({ specifier, source }) => [specifier, source])).set(
    "#wasm",
    EMBEDDED_WASM,
  );
  const built = isBuilt ? builtFiles() : new Map();
  return {
    name: "resolve-package",
    enforce: "pre",
    resolveId(specifier, importer = "") {
      const [path, query = ""] = specifier.split(/(?=\?)/);
      const entry = named.has(path) ? inProject(named.get(path)) : undefined;
      const file = built.get(entry ?? resolve(importer, "..", path).replace(/\.js$/, ".ts")) ?? entry;
      return file && file + query;
    },
  };
}

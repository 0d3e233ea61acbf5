// A CommonJS twin of each file that the entries load, for loaders that cannot `require` an ES module, such as Jest's.
// It is converted file by file, so the entries still share their classes.
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "esbuild";
import { COMMON } from "./core.js";
import { entries } from "./entries.js";

/** Dependencies that come only as ES modules. They are copied into the twin that uses them. */
export const COPIED_PACKAGES = ["@hyperjump/json-schema-formats", "@hyperjump/uri"];

/** Jest's jsdom environment hides these two globals. A `require` of node:util would trip up a bundler. */
const TEXT_CODECS =
  'const { TextDecoder, TextEncoder } = globalThis.TextDecoder ? globalThis : (globalThis.process?.getBuiltinModule?.("node:util") ?? globalThis);';

const twinOf = (path) => path.replace(/\.js$/, ".cjs");

/** A plug-in that points each import of a file of ours at its twin, and adds the file to `files`. */
const importTwins = (files) => ({
  name: "import-twins",
  setup({ onResolve }) {
    onResolve({ filter: /./ }, ({ path, importer, resolveDir, kind }) => {
      if (kind === "entry-point" || COPIED_PACKAGES.includes(path)) return undefined;
      if (!path.startsWith(".")) return { path, external: true };
      if (!files.has(importer)) return undefined;
      files.add(resolve(resolveDir, path));
      return { path: twinOf(path), external: true };
    });
  },
});

export async function writeCommonJs() {
  const files = new Set(
    ["core", ...entries.map(({ bundle }) => bundle)].map((name) => resolve(`dist/${name}.js`)),
  );
  for (const file of files) {
    const { outputFiles } = await build({
      ...COMMON,
      entryPoints: [file],
      format: "cjs",
      // For the list of exports that Node reads when it imports a CommonJS file.
      platform: "node",
      sourcemap: false,
      keepNames: true,
      supported: { "dynamic-import": false },
      banner: { js: `"use strict";\n${TEXT_CODECS}` },
      plugins: [importTwins(files)],
    });
    writeFileSync(twinOf(file), outputFiles[0].text);
  }
}

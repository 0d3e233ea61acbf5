// Bundling turns the tape's tags into literals, keeps the hot loops in one module scope, and leaves an import few files to load.
import { chmodSync, copyFileSync, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { build } from "esbuild";
import { entries } from "./entries.js";

const COMMON = { bundle: true, format: "esm", target: "es2023", platform: "neutral", outdir: "dist" };

/**
 * esbuild puts two sources in one chunk if the same entries reach both. These count as entries too, so that
 * a chunk ends at each: a user's bundler can then drop the encoder or the class `JsonXS` as a whole file.
 * `sideEffects` in package.json lists the doors of the core, so that no chunk ends inside one of its folders.
 */
const CHUNK_BOUNDS = ["src/decode/index.ts", "src/encode/index.ts", "src/api/functions.ts"];

/** What `bundle` has written: all of dist/ but the types. */
export function bundledFiles() {
  const names = existsSync("dist") ? readdirSync("dist") : [];
  return names.filter((name) => name !== "types").map((name) => `dist/${name}`);
}

/** The one source of a chunk, or else the folders of its sources: `values-pointer`, `decode`, `backend-values`. */
function nameAfter(sources) {
  const paths = sources.map((source) => source.replace(/^src\/|(\/index)?\.ts$/g, "").split("/"));
  const words = paths.length === 1 ? paths[0] : paths.map(([folder]) => folder).sort();
  return [...new Set(words)].join("-") || "shared";
}

/** Pairs each chunk's hashed name with a readable one. */
function chunkNames({ outputs }) {
  const names = new Map();
  for (const [path, { inputs, entryPoint }] of Object.entries(outputs)) {
    if (!/^dist\/chunks\/.+\.js$/.test(path)) continue;
    const sources = Object.keys(inputs).filter((source) => /^src\/(?!generated)/.test(source));
    const stem = nameAfter(entryPoint ? [entryPoint] : sources);
    let name = `${stem}.js`;
    for (let count = 2; names.has(name); count++) name = `${stem}-${count}.js`;
    names.set(name, basename(path));
  }
  return Array.from(names, ([name, hashed]) => [hashed, name]);
}

async function bundleEntries() {
  const { outputFiles, metafile } = await build({
    ...COMMON,
    entryPoints: [
      ...entries.map((entry) => ({ in: entry.source, out: entry.bundle })),
      { in: "src/cli/main.ts", out: "cli" },
      ...CHUNK_BOUNDS.map((source) => ({ in: source, out: `unused/${source}` })),
    ],
    splitting: true,
    chunkNames: "chunks/[hash]",
    packages: "external",
    external: ["#wasm"],
    tsconfigRaw: {},
    sourcemap: true,
    // The bundles are readable, so a second copy of the code would only weigh on the package.
    sourcesContent: false,
    metafile: true,
    write: false,
  });
  const names = chunkNames(metafile);
  const rename = (text) => names.reduce((renamed, [hashed, name]) => renamed.replaceAll(hashed, name), text);
  for (const { path, text } of outputFiles) {
    if (/[\\/]dist[\\/]unused[\\/]/.test(path)) continue;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(rename(path), rename(text));
  }
  chmodSync("dist/cli.js", 0o755);
}

/** The two forms of `#wasm`, and the files that the second imports. */
async function bundleWasm(wasmFiles) {
  await build({
    ...COMMON,
    entryPoints: ["embedded", "imported"].map((name) => ({
      in: `src/backend/module/${name}.ts`,
      out: `wasm-${name}`,
    })),
    external: ["*.wasm"],
  });
  for (const [name, file] of Object.entries(wasmFiles)) copyFileSync(file, `dist/${name}.wasm`);
}

export async function bundle(wasmFiles) {
  for (const path of bundledFiles()) rmSync(path, { recursive: true });
  await bundleEntries();
  await bundleWasm(wasmFiles);
}

// Bundling turns the tape's tags into literals, keeps the hot loops in one module scope, and leaves an import few files to load.
import { chmodSync, copyFileSync, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { build } from "esbuild";
import { COPIED_PACKAGES, writeCommonJs } from "./commonjs.js";
import { bundleCore, bundleWasmImports, COMMON, leaveCoreOut, namesFromCore } from "./core.js";
import { entries } from "./entries.js";

/** What `bundle` has written: all of dist/ but the types. */
export function bundledFiles() {
  const names = existsSync("dist") ? readdirSync("dist") : [];
  return names.filter((name) => name !== "types" && !name.endsWith(".d.cts")).map((name) => `dist/${name}`);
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

/** Writes all but the core, and gives the names that it imports from there. */
async function bundleEntries(doors) {
  const options = {
    ...COMMON,
    packages: "external",
    external: ["#jq"],
    plugins: [await leaveCoreOut(doors)],
  };
  const [root, ...others] = entries.map((entry) => ({ in: entry.source, out: entry.bundle }));
  // Split with the others, the root would load a chunk of esbuild's helpers that it has no use for.
  const alone = await build({ ...options, entryPoints: [root] });
  const { outputFiles: split, metafile } = await build({
    ...options,
    entryPoints: [...others, { in: "src/cli/main.ts", out: "cli" }],
    splitting: true,
    chunkNames: "chunks/[hash]",
    metafile: true,
  });
  const outputFiles = [...alone.outputFiles, ...split];
  const names = chunkNames(metafile);
  const rename = (text) => names.reduce((renamed, [hashed, name]) => renamed.replaceAll(hashed, name), text);
  for (const { path, text } of outputFiles) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(rename(path), rename(text));
  }
  chmodSync("dist/cli.js", 0o755);
  return outputFiles.flatMap(({ text }) => namesFromCore(text));
}

/** The core holds AssemblyScript's loader, and the modules parts of its library. The loader's package has no licence text. */
function copyLicences() {
  const folder = "dist/licenses/assemblyscript";
  mkdirSync(folder, { recursive: true });
  for (const name of ["LICENSE", "NOTICE"])
    copyFileSync(`node_modules/assemblyscript/${name}`, `${folder}/${name}`);
  for (const name of COPIED_PACKAGES) {
    mkdirSync(`dist/licenses/${name}`, { recursive: true });
    copyFileSync(`node_modules/${name}/LICENSE`, `dist/licenses/${name}/LICENSE`);
  }
}

export async function bundle(wasmFiles) {
  for (const path of bundledFiles()) rmSync(path, { recursive: true });
  const doors = new Set();
  const names = await bundleEntries(doors);
  await bundleCore(doors, names);
  await bundleWasmImports();
  await writeCommonJs();
  for (const [name, file] of Object.entries(wasmFiles)) copyFileSync(file, `dist/${name}.wasm`);
  copyLicences();
}

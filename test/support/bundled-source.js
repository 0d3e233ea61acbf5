// Vitest reads every imported name through a getter, which slows the codec's inner loops many times over.
// This plug-in gives the tests src/ as esbuild bundles it, which Node loads as it is.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("../..", import.meta.url));
const sourceFolder = join(root, "src");

/** Matches the bundle's files. */
export const BUNDLED = /\/build\/tested-\w+\//;

/** The files of src/ that tests import by their path. */
function importedByPath() {
  const folders = readdirSync(join(root, "test"), { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && entry.name !== "runtimes")
    .map(({ name }) =>
      readdirSync(join(root, "test", name), { recursive: true }).map((file) => join(name, file)),
    );
  return [...readdirSync(join(root, "test")), ...folders.flat()]
    .filter((file) => file.endsWith(".ts"))
    .flatMap((file) => [
      ...readFileSync(join(root, "test", file), "utf8").matchAll(/"(?:\.\.\/)+(src\/[\w./-]+)\.js"/g),
    ])
    .map(([, path]) => join(root, `${path}.ts`));
}

/** Bundles `entries` and whatever else the tests import. An import that ends in `?source` is left alone. */
export async function bundledSource(entries, wasmModule) {
  mkdirSync(join(root, "build"), { recursive: true });
  const outdir = mkdtempSync(join(root, "build/tested-"));
  process.on("exit", () => rmSync(outdir, { recursive: true, force: true }));
  const sources = new Set([...entries, ...importedByPath()]);
  await build({
    entryPoints: [...sources],
    outbase: sourceFolder,
    outdir,
    bundle: true,
    splitting: true,
    sourcemap: true,
    format: "esm",
    target: "es2023",
    platform: "neutral",
    packages: "external",
    alias: { "#wasm": wasmModule },
    tsconfigRaw: {},
  });
  return {
    name: "bundled-source",
    enforce: "pre",
    resolveId(specifier, importer) {
      if (importer === undefined || resolve(importer).startsWith(sourceFolder)) return null;
      const source = resolve(importer, "..", specifier).replace(/\.js$/, ".ts");
      return sources.has(source)
        ? join(outdir, relative(sourceFolder, source).replace(/\.ts$/, ".js"))
        : null;
    },
  };
}

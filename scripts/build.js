// Builds dist/ from assembly/ and src/.
//   --debug    embed the module built with assertions
//   --no-types skip the declaration files
import {
  chmodSync,
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { whenChanged } from "./cache.js";
import { constructorsSource } from "./constructors.js";
import { embeddedSource } from "./embed.js";
import { entries } from "./entries.js";
import { optionHelpSource } from "./option-help.js";
import { emitTypes } from "./types.js";
import { SHORTENED } from "./short-names.js";
import { compileWasm } from "./wasm.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const wasmFile = await compileWasm(process.argv.includes("--debug") ? "debug" : "release");

function generateSources() {
  mkdirSync("src/generated", { recursive: true });
  writeFileSync("src/generated/constructors.ts", constructorsSource());
  writeFileSync("src/generated/option-help.ts", optionHelpSource());
  writeFileSync("src/generated/wasm-text.ts", embeddedSource(readFileSync(wasmFile)));
}

/**
 * Makes every feature import the root, so that the codec stays one file. Split by which entry needs what,
 * it would be a dozen, each of which a cold start has to find and load.
 */
const oneCodecChunk = {
  name: "one-codec-chunk",
  setup(builder) {
    builder.onLoad(
      { filter: /[\\/]src[\\/](cli|node|query|schema|stream|table)[\\/].*\.ts$/ },
      ({ path }) => ({
        contents: `${readFileSync(path, "utf8")}import ${JSON.stringify(resolve("src/index.ts"))};`,
        loader: "ts",
      }),
    );
  },
};

// Bundling turns the tape's tags into literals and keeps the hot loops in one module scope.
async function bundle() {
  const common = { bundle: true, format: "esm", target: "es2023", platform: "neutral", outdir: "dist" };
  // As a file of their own, the constructors come before the loader: see src/backend/generated.ts.
  const constructors = { source: "src/generated/constructors.ts", bundle: "chunks/constructors" };
  const sources = [...entries, { source: "src/cli/main.ts", bundle: "cli" }, constructors];
  await build({
    ...common,
    entryPoints: sources.map((entry) => ({ in: entry.source, out: entry.bundle })),
    splitting: true,
    mangleProps: SHORTENED,
    chunkNames: "chunks/[hash]",
    packages: "external",
    external: ["#wasm"],
    tsconfigRaw: {},
    plugins: [oneCodecChunk],
    // That import has no effect but on the split, which is the intent.
    logOverride: { "ignored-bare-import": "silent" },
  });
  await build({
    ...common,
    entryPoints: ["embedded", "imported"].map((name) => ({
      in: `src/backend/module/${name}.ts`,
      out: `wasm-${name}`,
    })),
    external: ["*.wasm"],
  });
  copyFileSync(wasmFile, "dist/jsonxs.wasm");
  chmodSync("dist/cli.js", 0o755);
}

generateSources();
const inputs = ["src", "assembly/shared", "package.json", "tsconfig.json"];
const bundled = () =>
  readdirSync("dist")
    .filter((name) => name !== "types")
    .map((name) => `dist/${name}`);
mkdirSync("dist", { recursive: true });
await whenChanged("bundle", { inputs, outputs: bundled }, () => {
  for (const path of bundled()) rmSync(path, { recursive: true });
  return bundle();
});
if (!process.argv.includes("--no-types"))
  await whenChanged("types", { inputs, outputs: () => ["dist/types"] }, emitTypes);

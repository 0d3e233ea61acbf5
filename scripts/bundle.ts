// Writes the files that outputs.ts lists. Bundling turns the tape's tags into literals, and keeps the hot loops in one scope.
import { chmodSync, cpSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { build, type OutputChunk, type OutputOptions, type Plugin } from "rolldown";
import { parseSync } from "rolldown/utils";
import {
  AS_WRITTEN,
  CORE,
  ENTRY_OUTPUTS,
  HOST_OUTPUTS,
  JQ_MODULE,
  type Output,
  ROOT,
  TESTED_NAMES,
} from "./outputs.ts";

const FORMATS: Record<"esm" | "cjs", OutputOptions> = {
  esm: {
    entryFileNames: "[name].js",
    chunkFileNames: "chunks/[name].js",
    sourcemap: true,
    // The bundles are readable, so a second copy of the code would only weigh on the package.
    sourcemapExcludeSources: true,
  },
  // For loaders that cannot `require` an ES module, such as Jest's.
  cjs: {
    entryFileNames: "[name].cjs",
    chunkFileNames: "chunks/[name].cjs",
    strict: true,
    esModule: true,
    dynamicImportInCjs: false,
    // Jest's jsdom environment hides these two globals. A `require` of node:util would trip up a bundler.
    intro:
      'const { TextDecoder, TextEncoder } = globalThis.TextDecoder ? globalThis : (globalThis.process?.getBuiltinModule?.("node:util") ?? globalThis);',
  },
};

/** The loader makes a UTF-16 `TextDecoder` as it loads, which throws in React Native. This one waits until it is used. */
const deferLoaderDecoder: Plugin = {
  name: "defer-loader-decoder",
  transform: {
    filter: { id: "**/@assemblyscript/loader/index.js" },
    handler: (code) => ({
      code: `${code}
        function TextDecoder(label, options) {
          this.decode = (units) => new globalThis.TextDecoder(label, options).decode(units);
        }`,
      map: null,
    }),
  },
};

const omitWasmFiles: Plugin = {
  name: "omit-wasm-files",
  load: {
    filter: { id: "**/*.wasm" },
    handler: () => ({ code: "export default undefined;", moduleType: "js" }),
  },
};

async function make(output: Output, plugin: Plugin, write = true): Promise<OutputChunk[]> {
  const { input, format = "esm", copies = [], alias = {}, omitsWasmFiles, options } = output;
  const included = [...copies, ...Object.keys(alias)];
  const { output: files } = await build({
    input,
    write,
    platform: "neutral",
    tsconfig: false,
    resolve: { alias, symlinks: false },
    external: (id, _, isResolved) =>
      (id.endsWith(".wasm") && !omitsWasmFiles) ||
      (!isResolved && /^[\w@#]/.test(id) && !included.includes(id) && !Object.values(input).includes(id)),
    makeAbsoluteExternalsRelative: false,
    // No file is imported for its effects, so the output has no bare `import`, of which users' bundlers warn.
    treeshake: { moduleSideEffects: false },
    plugins: [plugin, omitsWasmFiles && omitWasmFiles],
    onLog: (level, log, report) => report(level === "warn" ? "error" : level, log),
    output: {
      dir: "dist",
      format,
      // V8 folds the value of a `const`, but not of a `var`.
      topLevelVar: false,
      // One character beyond ASCII makes an engine hold the whole source at two bytes a character.
      charset: "ascii",
      comments: { legal: true, annotation: true, jsdoc: false },
      minify: false,
      minifyInternalExports: false,
      ...FORMATS[format],
      ...options,
    },
  });
  return files.filter((file) => file.type === "chunk");
}

/** The sources of the core, each with the names that it exports. */
async function readCore(): Promise<Map<string, string[]>> {
  const sources = new Map<string, string[]>();
  const listSources: Plugin = {
    name: "list-sources",
    moduleParsed({ id, exports }) {
      if (id.startsWith(resolve("src")) && id !== resolve(ROOT)) sources.set(id, exports);
    },
  };
  await make({ input: { index: ROOT, asWritten: AS_WRITTEN } }, listSources, false);
  return sources;
}

function namesFromCore({ fileName, code }: OutputChunk): string[] {
  const { staticImports, staticExports } = parseSync(fileName, code).module;
  const imported = staticImports.flatMap(({ moduleRequest, entries }) =>
    entries.map((entry) => ({ ...entry, moduleRequest })),
  );
  return [...imported, ...staticExports.flatMap(({ entries }) => entries)]
    .filter(({ moduleRequest }) => moduleRequest?.value === "#core")
    .flatMap(({ importName }) => importName.name ?? []);
}

/** Writes the entries, and then the source of a core that exports just what they import. */
async function bundleEntries(): Promise<void> {
  const core = await readCore();
  const used = new Set(
    [...core.keys()].filter((id) => core.get(id)!.some((name) => TESTED_NAMES.includes(name))),
  );
  const leaveCoreOut: Plugin = {
    name: "leave-core-out",
    resolveId(specifier, importer = "") {
      const source = resolve(importer, "..", specifier.replace(/\.js$/, ".ts"));
      if (!core.has(source)) return null;
      used.add(source);
      return { id: "#core", external: true, moduleSideEffects: false };
    },
  };
  const chunks = await Promise.all(ENTRY_OUTPUTS.map((output) => make(output, leaveCoreOut)));
  const names = new Set([...chunks.flat().flatMap(namesFromCore), ...TESTED_NAMES]);
  // The bundler fails if two sources export different things under one of the names.
  const everything = [...used].sort().map((id) => `export * from ${JSON.stringify(id)};\n`);
  writeFileSync("build/core-exports.js", everything.join(""));
  writeFileSync(CORE, `export { ${[...names].sort()} } from "./core-exports.js";\n`);
  writeFileSync("build/core-sources.json", JSON.stringify([...core.keys()]));
}

export async function bundle(wasmFiles: Record<string, string>): Promise<void> {
  await bundleEntries();
  await Promise.all(HOST_OUTPUTS.map((output) => make(output, deferLoaderDecoder)));
  chmodSync("dist/cli.js", 0o755);
  // In a clone, a bundler would obey the nearest tsconfig.json, whose `paths` send `#wasm` and `#jq` to the sources.
  writeFileSync("dist/tsconfig.json", "{}\n");
  for (const [name, file] of Object.entries({ ...wasmFiles, jq: JQ_MODULE }))
    cpSync(file, `dist/${name}.wasm`);
  // The core holds AssemblyScript's loader, whose own package has no licence text, and the modules parts of its library.
  const licences = [
    "assemblyscript/LICENSE",
    "assemblyscript/NOTICE",
    "jq-wasm/LICENSE",
    "@hyperjump/json-schema-formats/LICENSE",
    "@hyperjump/uri/LICENSE",
    "idn-hostname/LICENSE",
    "punycode/LICENSE-MIT.txt",
  ];
  for (const file of licences) cpSync(`node_modules/${file}`, `dist/licenses/${file}`);
  // jq-wasm has no notices for what is compiled into it. These are unchanged from jq 1.8.2, Oniguruma 6.9.10, and
  // Emscripten 4.0.9 with its C library, musl. Renew them with jq-wasm.
  cpSync("scripts/licenses", "dist/licenses", { recursive: true });
}

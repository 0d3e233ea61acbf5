// The core: all that the root entry runs, as one file, since each further file costs an import a millisecond or two.
// Every entry imports it as `#core`, so a process has one codec. Its top-level code must be pure, or a user's
// bundler cannot drop the parts that are not used: scripts/size.js shows it.
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "esbuild";

export const COMMON = {
  bundle: true,
  format: "esm",
  target: "es2023",
  platform: "neutral",
  outdir: "dist",
  tsconfigRaw: {},
  sourcemap: true,
  // The bundles are readable, so a second copy of the code would only weigh on the package.
  sourcesContent: false,
  preserveSymlinks: true,
  write: false,
};

/** The forms of `#core` in package.json. One embeds its WebAssembly, and the other imports it through `#wasm`. */
const FORMS = {
  core: { alias: { "#wasm": "./src/backend/module/embedded.ts" } },
  "core-edge": { external: ["#wasm"] },
};

/** The forms of `#wasm` in package.json, and what each host wants after the name of a `.wasm` file. */
const WASM_SUFFIXES = { "wasm-workerd": "", "wasm-edge-light": "?module" };

/**
 * The loader makes a UTF-16 `TextDecoder` as it loads, which throws in React Native, and needs it only for the
 * message of a failed assertion. This plug-in gives it one that waits until then.
 */
const deferLoaderDecoder = {
  name: "defer-loader-decoder",
  setup({ onLoad }) {
    onLoad({ filter: /@assemblyscript[\\/]loader[\\/]index\.js$/ }, ({ path }) => ({
      contents: `${readFileSync(path, "utf8")}
        function TextDecoder(label, options) {
          this.decode = (units) => new globalThis.TextDecoder(label, options).decode(units);
        }`,
    }));
  },
};

const LOADER_NOTICE =
  "/*! Includes @assemblyscript/loader, by the AssemblyScript Authors, under the Apache License 2.0: see licenses/assemblyscript/ in the jsonxs package's dist/ */";

/** A plug-in that turns each import of a source of the core into one of `#core`, and adds the source to `doors`. */
export async function leaveCoreOut(doors) {
  const root = "src/index.ts";
  const { metafile } = await build({
    ...COMMON,
    entryPoints: [root],
    packages: "external",
    external: ["#wasm"],
    metafile: true,
  });
  const inputs = Object.keys(metafile.inputs).filter((path) => path.startsWith("src/") && path !== root);
  const sources = new Set(inputs.map((path) => resolve(path)));
  return {
    name: "leave-core-out",
    setup({ onResolve }) {
      onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
        const source = resolve(resolveDir, path.replace(/\.js$/, ".ts"));
        if (!sources.has(source)) return undefined;
        doors.add(source);
        return { path: "#core", external: true, sideEffects: false };
      });
    },
  };
}

/** The names that a bundle imports from `#core`. */
export function namesFromCore(code) {
  const lists = Array.from(
    code.matchAll(/^(?:import|export) \{([^}]*)\} from "#core"/gm),
    ([, list]) => list,
  );
  return lists.flatMap((list) => list.match(/(?<=(?:^|,)\s*)[\w$]+/g) ?? []);
}

/** esbuild declares every top-level name with `var`, whose value V8 cannot fold. This puts `const` back. */
function restoreConstants(code) {
  const declaration = /^(?:export )?(?:abstract )?(const|class|let) [[{ ]*([\w$]+)/gm;
  let keywords = new Map();
  return code.replace(/^\/\/ (\S+\.[jt]s)$|^var (?=[[{ ]*([\w$]+))/gm, (match, source, name) => {
    // A comment names the source of the code below it.
    if (source !== undefined) {
      const declarations = readFileSync(source, "utf8").matchAll(declaration);
      keywords = new Map(Array.from(declarations, ([, keyword, declared]) => [declared, keyword]));
      return match;
    }
    // A name that two sources use gets a number.
    const keyword = keywords.get(name) ?? keywords.get(name.replace(/\d$/, ""));
    return keyword === "const" || keyword === "class" ? "const " : match;
  });
}

/** esbuild calls a class that refers to itself `_Name`, which would be its `name` too. */
function restoreClassNames(code) {
  const names = Array.from(code.matchAll(/^var (\w+) = class _\1\b/gm), ([, name]) => name);
  return names.reduce((text, name) => text.replace(new RegExp(`\\b_${name}\\b`, "g"), name), code);
}

/** One character beyond ASCII makes an engine hold the whole source at two bytes a character. esbuild escapes those in strings. */
const plainComments = (code) => code.replace(/^ *(\/\/|\/?\*).*$/gm, (line) => line.replaceAll("…", "..."));

/** Writes each form of the core. esbuild fails if two of `doors` export different things under one of `names`. */
export async function bundleCore(doors, names) {
  const exports = [...doors].sort().map((door) => `export * from ${JSON.stringify(door)};\n`);
  writeFileSync("build/doors.js", exports.join(""));
  writeFileSync("build/core.js", `export { ${[...new Set(names)].sort()} } from "./doors.js";\n`);
  for (const [out, form] of Object.entries(FORMS)) {
    const { outputFiles } = await build({
      ...COMMON,
      entryPoints: [{ in: "build/core.js", out }],
      ...form,
      plugins: [deferLoaderDecoder],
      banner: { js: LOADER_NOTICE },
    });
    for (const { path, text } of outputFiles)
      writeFileSync(
        path,
        path.endsWith(".js") ? plainComments(restoreConstants(restoreClassNames(text))) : text,
      );
  }
}

/** Writes each form of `#wasm`. */
export async function bundleWasmImports() {
  for (const [out, suffix] of Object.entries(WASM_SUFFIXES)) {
    const { outputFiles } = await build({
      ...COMMON,
      entryPoints: ["src/backend/module/imported.ts"],
      external: ["*.wasm"],
      sourcemap: false,
    });
    writeFileSync(`dist/${out}.js`, outputFiles[0].text.replaceAll('.wasm"', `.wasm${suffix}"`));
  }
}

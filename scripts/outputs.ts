// What goes into which file of dist/. bundle.ts does the work.
import { fileURLToPath } from "node:url";
import type { OutputOptions } from "rolldown";
import { entries } from "./entries.ts";

export interface Output {
  /** Sources by the name of their file. Code that several of them share goes into chunks/. */
  input: Record<string, string>;
  format?: "esm" | "cjs";
  /** The packages that are copied in. The others stay imports. */
  copies?: string[];
  alias?: Record<string, string>;
  /** An imported `.wasm` file becomes `undefined`, as the code is given the bytes. */
  omitsWasmFiles?: boolean;
  /** For `minify`, `codeSplitting` and the like. */
  options?: OutputOptions;
}

/** All that this source reaches is the core. It is one file, since each further one costs an import a millisecond or two. */
export const ROOT = "src/index.ts";
/** In the core too: it is a few lines, which would otherwise be a file that every server loads. */
export const AS_WRITTEN = "src/options/as-written.ts";
/** Generated: it exports what the other files import from the core. */
export const CORE = "build/core.js";
/** What the core exports for the tests, besides. */
export const TESTED_NAMES = ["encodeBytes", "encodeText", "memory", "registers", "windowing", "words"];

export const EMBEDDED_WASM = "src/backend/module/embedded.ts";
const IMPORTED_WASM = "src/backend/module/imported.ts";

export const LIBRARY = Object.fromEntries(entries.map(({ bundle, source }) => [bundle, source]));
/** The executable, and the same as a function, which tests call in their own process. */
export const COMMAND = { cli: "src/cli/main.ts", command: "src/cli/program.ts" };

/** The helpers that entries share are one file. Split by who uses what, they would be a dozen, which load far slower. */
const withHelpersJoined: OutputOptions = {
  codeSplitting: {
    groups: [{ name: "helpers", test: /src[\\/](values|query[\\/]shared)[\\/]/, minShareCount: 2 }],
  },
};

/** These import the core as `#core`, so a process has one codec. */
export const ENTRY_OUTPUTS: Output[] = [
  { input: { ...LIBRARY, ...COMMAND }, options: withHelpersJoined },
  { input: LIBRARY, format: "cjs", options: withHelpersJoined },
];

const withLoader = {
  copies: ["@assemblyscript/loader"],
  options: {
    banner:
      "/*! Includes @assemblyscript/loader, by the AssemblyScript Authors, under the Apache License 2.0: see licenses/assemblyscript/ in the jsonxs package's dist/ */",
  },
};
const embedded = { "#wasm": fileURLToPath(new URL(`../${EMBEDDED_WASM}`, import.meta.url)) };

export const JQ_MODULE = "node_modules/jq-wasm/dist/build/jq.wasm";
/** Of jq-wasm's builds, the one for edge hosts asks nothing of its host. It imports `./build/jq.wasm`. */
const withJq = {
  alias: { "jq-wasm": fileURLToPath(new URL("../node_modules/jq-wasm/dist/edge.mjs", import.meta.url)) },
  options: {
    banner:
      "/*! Includes jq-wasm by Owen Ou, with jq, Oniguruma, Emscripten and musl, under MIT, BSD and like licences: see licenses/ in the jsonxs package's dist/ */",
    paths: () => "./jq.wasm",
  },
};
const embeddedJq = { input: { "jq-embedded": "src/query/jq/embedded.ts" }, ...withJq, omitsWasmFiles: true };

/** The forms of `#core`, `#wasm` and `#jq`, among which the `imports` of package.json choose by host. */
export const HOST_OUTPUTS: Output[] = [
  { input: { core: CORE }, ...withLoader, alias: embedded },
  { input: { core: CORE }, ...withLoader, alias: embedded, format: "cjs" },
  { input: { "core-edge": CORE }, ...withLoader },
  { input: { "wasm-workerd": IMPORTED_WASM } },
  { input: { "wasm-edge-light": IMPORTED_WASM }, options: { paths: (file) => `${file}?module` } },
  embeddedJq,
  { ...embeddedJq, format: "cjs" },
  { input: { "jq-imported": "src/query/jq/imported.ts" }, ...withJq },
];

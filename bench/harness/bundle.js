import { buildSync } from "esbuild";

/** Bundles as a user would. The checkout's tsconfig.json is ignored: it points `#wasm` at the source. */
export const bundle = (entry, settings) =>
  buildSync({
    entryPoints: [entry],
    bundle: true,
    format: "esm",
    tsconfigRaw: {},
    logLevel: "error",
    ...settings,
  });

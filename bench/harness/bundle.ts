import { buildSync, type BuildOptions } from "esbuild";
import { inBench } from "./places.ts";

/** Bundles as a user would. The checkout's tsconfig.json is ignored: it points `#wasm` at the source. */
export const bundle = (entry: string, settings: BuildOptions) =>
  buildSync({
    entryPoints: [entry],
    bundle: true,
    format: "esm",
    tsconfigRaw: {},
    logLevel: "error",
    ...settings,
  });

/**
 * Turns a script such as "suites/decode" into one file of JavaScript, and gives its path. No loader then runs in
 * a process that is timed. The file is as deep in bench/ as its sources, so their relative paths still hold.
 */
export function compile(script: string): string {
  const outfile = inBench(`compiled/${script.replace("/", "-")}.js`);
  bundle(inBench(`${script}.ts`), {
    outfile,
    platform: "node",
    packages: "external",
    external: ["../../dist/*"],
  });
  return outfile;
}

import { readFileSync } from "node:fs";

const manifest = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));

/** The package's entries, read from its `exports`: import specifier, source file and bundle name. */
export const entries = Object.entries(manifest.exports)
  .filter(([, target]) => target.types)
  .map(([subpath, target]) => ({
    specifier: manifest.name + subpath.slice(1),
    source: target.types.replace("./dist/types/", "").replace(/\.d\.ts$/, ".ts"),
    bundle: target.default.replace("./dist/", "").replace(/\.js$/, ""),
  }));
